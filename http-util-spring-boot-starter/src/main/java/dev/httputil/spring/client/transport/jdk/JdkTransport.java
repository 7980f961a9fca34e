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
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.springframework.boot.http.client.JdkClientHttpRequestFactoryBuilder;
import org.springframework.core.task.SimpleAsyncTaskExecutor;
import org.springframework.http.client.ClientHttpRequestFactory;
import org.springframework.http.client.ClientHttpResponse;
import org.springframework.http.client.JdkClientHttpRequestFactory;

/** Each attempt runs through a factory of its own, whose client gets hold of the exchange. */
public final class JdkTransport implements Transport {
    private final ClientHttpRequestFactory stock;
    private final AttemptClients clients;
    private final Executor uploads;
    private final boolean compression;

    private JdkTransport(ClientHttpRequestFactory stock, AttemptClients clients) {
        this.stock = stock;
        this.clients = clients;
        this.uploads =
                PrivateState.JDK_FACTORY_EXECUTOR.read(stock, Executor.class).orElseGet(SimpleAsyncTaskExecutor::new);
        this.compression =
                PrivateState.JDK_FACTORY_COMPRESSION.read(stock, Boolean.class).orElse(true);
    }

    public static Transport build(
            JdkClientHttpRequestFactoryBuilder builder,
            Function<Object, ClientHttpRequestFactory> build,
            StockTimeouts settings) {
        AtomicReference<HttpClient.Builder> customized = new AtomicReference<>();
        ClientHttpRequestFactory stock = build.apply(builder.withHttpClientCustomizer(customized::set));
        HttpClient.Builder twins = requireNonNull(customized.get());
        HttpClient client =
                PrivateState.JDK_FACTORY_CLIENT.read(stock, HttpClient.class).orElseGet(twins::build);
        return new JdkTransport(stock, new ClientsByConnectTimeout(twins, client, timeoutsOf(stock, settings)));
    }

    public static Optional<Transport> around(ClientHttpRequestFactory stock) {
        return PrivateState.JDK_FACTORY_CLIENT
                .read(stock, HttpClient.class)
                .map(client -> new JdkTransport(
                        stock, new AttemptClients.Foreign(client, timeoutsOf(stock, StockTimeouts.NONE))));
    }

    private static StockTimeouts timeoutsOf(ClientHttpRequestFactory stock, StockTimeouts settings) {
        return settings.withActualRead(PrivateState.JDK_FACTORY_TIMEOUT
                        .read(stock, Duration.class)
                        .orElse(null))
                .with(Trait.LIMITS_THE_WHOLE_CALL, Trait.FREES_AN_UNREAD_BODY);
    }

    @Override
    public ClientHttpRequestFactory stock() {
        return stock;
    }

    @Override
    public StockTimeouts timeouts() {
        return clients.timeouts();
    }

    @Override
    public ClientHttpResponse send(Attempt attempt, Outgoing request) throws IOException {
        var factory = new JdkClientHttpRequestFactory(clients.clientFor(attempt), uploads);
        if (!compression) {
            factory.enableCompression(false);
        }
        return request.watchedBy(attempt).sendWith(factory);
    }

    @Override
    public void release() {
        clients.release();
    }

    @Override
    public StockExceptions exceptions() {
        // In the body, Spring closes the stream under its reader.
        return StockExceptions.of(
                ClientsByConnectTimeout::stockException, timeout -> new IOException(timeout.getMessage(), timeout));
    }
}
