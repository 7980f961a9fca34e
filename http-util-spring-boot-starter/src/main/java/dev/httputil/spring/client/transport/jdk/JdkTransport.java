package dev.httputil.spring.client.transport.jdk;

import static java.util.Objects.requireNonNull;

import dev.httputil.spring.client.blocking.Outgoing;
import dev.httputil.spring.client.blocking.Transport;
import dev.httputil.spring.client.call.Attempt;
import dev.httputil.spring.client.call.StockExceptions;
import dev.httputil.spring.client.settings.StockTimeouts;
import dev.httputil.spring.client.settings.StockTimeouts.Trait;
import dev.httputil.spring.internal.PrivateState;
import java.io.IOException;
import java.net.http.HttpClient;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.springframework.boot.http.client.JdkClientHttpRequestFactoryBuilder;
import org.springframework.http.client.ClientHttpRequestFactory;
import org.springframework.http.client.ClientHttpResponse;
import org.springframework.http.client.JdkClientHttpRequestFactory;

/** Calls run through a factory of their own, whose client is a twin of the stock one. */
public final class JdkTransport implements Transport {
    private final ClientHttpRequestFactory stock;

    private final ClientsByConnectTimeout twins;
    private final boolean compression;

    public JdkTransport(
            JdkClientHttpRequestFactoryBuilder builder,
            Function<Object, ClientHttpRequestFactory> build,
            StockTimeouts settings) {
        AtomicReference<HttpClient.Builder> customized = new AtomicReference<>();
        this.stock = build.apply(builder.withHttpClientCustomizer(customized::set));
        StockTimeouts timeouts = settings.withActualRead(PrivateState.JDK_FACTORY_TIMEOUT
                        .read(stock, Duration.class)
                        .orElse(null))
                .with(Trait.LIMITS_THE_WHOLE_CALL, Trait.FREES_AN_UNREAD_BODY);
        HttpClient.Builder clients = requireNonNull(customized.get());
        this.twins = new ClientsByConnectTimeout(
                clients,
                PrivateState.JDK_FACTORY_CLIENT.read(stock, HttpClient.class).orElseGet(clients::build),
                timeouts);
        this.compression =
                PrivateState.JDK_FACTORY_COMPRESSION.read(stock, Boolean.class).orElse(true);
    }

    @Override
    public ClientHttpRequestFactory stock() {
        return stock;
    }

    @Override
    public StockTimeouts timeouts() {
        return twins.timeouts();
    }

    @Override
    public ClientHttpResponse send(Attempt attempt, Outgoing request) throws IOException {
        var factory = new JdkClientHttpRequestFactory(twins.clientFor(attempt), twins.uploadExecutor());
        if (!compression) {
            factory.enableCompression(false);
        }
        return request.watchedBy(attempt).sendWith(factory);
    }

    @Override
    public void release() {
        twins.release();
    }

    @Override
    public StockExceptions exceptions() {
        // In the body, Spring closes the stream under its reader.
        return StockExceptions.of(
                ClientsByConnectTimeout::stockException, timeout -> new IOException(timeout.getMessage(), timeout));
    }
}
