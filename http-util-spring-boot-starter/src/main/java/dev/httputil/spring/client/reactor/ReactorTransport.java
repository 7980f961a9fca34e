package dev.httputil.spring.client.reactor;

import dev.httputil.spring.client.blocking.Outgoing;
import dev.httputil.spring.client.blocking.Transport;
import dev.httputil.spring.client.call.Call;
import dev.httputil.spring.client.call.StockTimeouts;
import dev.httputil.spring.client.reactive.ExchangeGuard;
import dev.httputil.timeout.CallTimeoutException;
import java.io.IOException;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.http.client.ReactorClientHttpRequestFactoryBuilder;
import org.springframework.http.client.ClientHttpRequestFactory;
import org.springframework.http.client.ClientHttpResponse;
import reactor.core.publisher.Mono;
import reactor.netty.http.client.HttpClientConfig;

/** Calls run on the stock factory, whose client has the {@link ReactorHooks}. */
public final class ReactorTransport implements Transport {

    /** Carries a call through Spring's request, which subscribes on the caller's thread without a context. */
    private static final ThreadLocal<@Nullable Call> STARTING = new ThreadLocal<>();

    private final StockTimeouts settings;
    private final ClientHttpRequestFactory stock;

    /** The factory changes its client after our customizer has seen it, so only a request shows the last word. */
    private volatile @Nullable StockTimeouts actual;

    public ReactorTransport(
            ReactorClientHttpRequestFactoryBuilder builder,
            Function<Object, ClientHttpRequestFactory> build,
            StockTimeouts settings) {
        this.settings = settings;
        this.stock = build.apply(builder.withHttpClientCustomizer(client -> ReactorHooks.addTo(client)
                .doOnConnect(this::adoptTimeouts)
                .mapConnect(ReactorTransport::guardIfStarting)));
    }

    private static <T> Mono<T> guardIfStarting(Mono<T> exchange) {
        return Mono.defer(() -> {
            Call call = STARTING.get();
            return call == null
                    ? exchange
                    : new ExchangeGuard<>(exchange, call, new ReactorCall(call, ReactorCall.Reader.STREAM));
        });
    }

    /** Runs within the guard's subscription, before any connection is sought. */
    private void adoptTimeouts(HttpClientConfig config) {
        Call call = STARTING.get();
        if (call != null) {
            STARTING.set(null); // a call that a hook makes on the way is not this one
            StockTimeouts timeouts = actual;
            if (timeouts == null) {
                timeouts = ReactorHooks.timeouts(settings, config);
                actual = timeouts;
            }
            call.adopt(timeouts);
        }
    }

    @Override
    public ClientHttpRequestFactory stock() {
        return stock;
    }

    @Override
    public StockTimeouts timeouts() {
        return settings;
    }

    @Override
    public ClientHttpResponse send(Call call, Outgoing request) throws IOException {
        STARTING.set(call);
        try {
            return request.sendWith(stock);
        } finally {
            STARTING.set(null);
        }
    }

    @Override
    public Exception beforeResponse(CallTimeoutException timeout) {
        Exception stockException = ReactorHooks.stockException(timeout);
        return stockException instanceof IOException
                ? stockException
                : new IOException(timeout.getMessage(), stockException);
    }

    /** Spring's stream throws Netty's unchecked exception as it is. */
    @Override
    public Exception inBody(CallTimeoutException timeout) {
        return ReactorHooks.stockException(timeout);
    }
}
