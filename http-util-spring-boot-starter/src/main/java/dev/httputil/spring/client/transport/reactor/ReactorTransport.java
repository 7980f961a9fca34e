package dev.httputil.spring.client.transport.reactor;

import dev.httputil.spring.client.blocking.Outgoing;
import dev.httputil.spring.client.blocking.Transport;
import dev.httputil.spring.client.call.Attempt;
import dev.httputil.spring.client.call.StockExceptions;
import dev.httputil.spring.client.reactive.ExchangeGuard;
import dev.httputil.spring.client.settings.StockTimeouts;
import dev.httputil.timeout.CallTimeoutException;
import java.io.IOException;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.http.client.ReactorClientHttpRequestFactoryBuilder;
import org.springframework.http.client.ClientHttpRequestFactory;
import org.springframework.http.client.ClientHttpResponse;
import reactor.core.publisher.Mono;
import reactor.netty.http.client.HttpClientConfig;

/** Calls run on the stock factory, whose client has the {@link ReactorHooks}. */
public final class ReactorTransport implements Transport {

    /** Carries an attempt through Spring's request, which subscribes on the caller's thread without a context. */
    private static final ThreadLocal<@Nullable Attempt> STARTING = new ThreadLocal<>();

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
            Attempt attempt = STARTING.get();
            return attempt == null
                    ? exchange
                    : new ExchangeGuard<>(exchange, attempt, new ReactorAttempt(attempt, ReactorAttempt.Reader.STREAM));
        });
    }

    /** Runs within the guard's subscription, before any connection is sought. */
    private void adoptTimeouts(HttpClientConfig config) {
        Attempt attempt = STARTING.get();
        if (attempt != null) {
            STARTING.set(null); // a call that a hook makes on the way is not this one
            StockTimeouts timeouts = actual;
            if (timeouts == null) {
                timeouts = ReactorHooks.timeouts(settings, config);
                actual = timeouts;
            }
            attempt.adopt(timeouts);
        }
    }

    /** Reactor allows this only for a whole client. It repeats nothing but a request that has not left. */
    public static ReactorClientHttpRequestFactoryBuilder withoutOwnRetry(
            ReactorClientHttpRequestFactoryBuilder builder) {
        return builder.withHttpClientCustomizer(client -> client.disableRetry(true));
    }

    @Override
    public ClientHttpRequestFactory stock() {
        return stock;
    }

    @Override
    public StockTimeouts timeouts() {
        return Objects.requireNonNullElse(actual, settings);
    }

    @Override
    public ClientHttpResponse send(Attempt attempt, Outgoing request) throws IOException {
        STARTING.set(attempt);
        try {
            return request.sendWith(stock);
        } finally {
            STARTING.set(null);
        }
    }

    @Override
    public StockExceptions exceptions() {
        // Spring's stream throws Netty's unchecked exception as it is.
        return StockExceptions.of(ReactorTransport::asChecked, ReactorHooks::stockException);
    }

    private static Exception asChecked(CallTimeoutException timeout) {
        Exception stockException = ReactorHooks.stockException(timeout);
        return stockException instanceof IOException
                ? stockException
                : new IOException(timeout.getMessage(), stockException);
    }
}
