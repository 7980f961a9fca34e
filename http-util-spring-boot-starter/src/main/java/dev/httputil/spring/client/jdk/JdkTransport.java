package dev.httputil.spring.client.jdk;

import static java.util.Objects.requireNonNull;

import dev.httputil.spring.client.blocking.Outgoing;
import dev.httputil.spring.client.blocking.Transport;
import dev.httputil.spring.client.call.Call;
import dev.httputil.spring.client.call.StockTimeouts;
import dev.httputil.spring.client.call.StockTimeouts.Trait;
import dev.httputil.spring.internal.SpringFields;
import dev.httputil.timeout.CallTimeoutException;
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
    private final StockTimeouts timeouts;
    private final Twins twins;
    private final boolean compression;

    public JdkTransport(
            JdkClientHttpRequestFactoryBuilder builder,
            Function<Object, ClientHttpRequestFactory> build,
            StockTimeouts settings) {
        AtomicReference<HttpClient.Builder> customized = new AtomicReference<>();
        this.stock = build.apply(builder.withHttpClientCustomizer(customized::set));
        this.timeouts = settings.withActualRead(
                        SpringFields.read(stock, "readTimeout", Duration.class).orElse(null))
                .with(Trait.LIMITS_THE_WHOLE_CALL, Trait.FREES_AN_UNREAD_BODY);
        this.twins = new Twins(requireNonNull(customized.get()), timeouts);
        this.compression =
                SpringFields.read(stock, "compression", Boolean.class).orElse(true);
    }

    @Override
    public ClientHttpRequestFactory stock() {
        return stock;
    }

    @Override
    public StockTimeouts timeouts() {
        return timeouts;
    }

    @Override
    public ClientHttpResponse send(Call call, Outgoing request) throws IOException {
        var factory = new JdkClientHttpRequestFactory(twins.clientFor(call), twins.uploadExecutor());
        if (!compression) {
            factory.enableCompression(false);
        }
        return request.watchedBy(call).sendWith(factory);
    }

    @Override
    public Exception beforeResponse(CallTimeoutException timeout) {
        return Twins.stockException(timeout);
    }

    /** Spring closes the stream under its reader. */
    @Override
    public Exception inBody(CallTimeoutException timeout) {
        return new IOException(timeout.getMessage(), timeout);
    }
}
