package dev.httputil.spring.client.transport.reactor;

import dev.httputil.spring.client.blocking.Outgoing;
import dev.httputil.spring.client.blocking.Transport;
import dev.httputil.spring.client.call.Attempt;
import dev.httputil.spring.client.call.StockExceptions;
import dev.httputil.spring.client.reactive.ExchangeGuard;
import dev.httputil.spring.client.settings.StockTimeouts;
import dev.httputil.spring.internal.PrivateState;
import dev.httputil.timeout.CallTimeoutException;
import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.http.client.ReactorClientHttpRequestFactoryBuilder;
import org.springframework.http.client.ClientHttpRequest;
import org.springframework.http.client.ClientHttpRequestFactory;
import org.springframework.http.client.ClientHttpResponse;
import org.springframework.http.client.ReactorClientHttpRequestFactory;
import reactor.core.publisher.Mono;
import reactor.netty.http.client.HttpClient;
import reactor.netty.http.client.HttpClientConfig;

/** Calls run on a factory whose client has the {@link ReactorHooks}. */
public final class ReactorTransport implements Transport {
    /** Carries an attempt through Spring's request, which subscribes on the caller's thread without a context. */
    private static final ThreadLocal<@Nullable Attempt> STARTING = new ThreadLocal<>();

    private final ClientHttpRequestFactory stock;
    private final ClientHttpRequestFactory hooked;
    private final ActualTimeouts timeouts;

    private ReactorTransport(ClientHttpRequestFactory stock, ClientHttpRequestFactory hooked, ActualTimeouts timeouts) {
        this.stock = stock;
        this.hooked = hooked;
        this.timeouts = timeouts;
    }

    /** Reactor's own retry can be turned off only for a whole client. It repeats nothing but a request that has not left. */
    public static Transport build(
            ReactorClientHttpRequestFactoryBuilder builder,
            Function<Object, ClientHttpRequestFactory> build,
            StockTimeouts settings,
            boolean ownRetry) {
        ActualTimeouts timeouts = new ActualTimeouts(settings);
        ClientHttpRequestFactory stock = build.apply(builder.withHttpClientCustomizer(
                client -> hook(ownRetry ? client : client.disableRetry(true), timeouts)));
        return new ReactorTransport(stock, stock, timeouts);
    }

    /** Only a request shows the factory's client, which it may make late and change. */
    public static Optional<Transport> around(ClientHttpRequestFactory stock) {
        if (!PrivateState.REACTOR_REQUEST_CLIENT.require()) {
            return Optional.empty();
        }
        ActualTimeouts timeouts = new ActualTimeouts(StockTimeouts.NONE);
        HookedCopy<HttpClient> clients = new HookedCopy<>(client -> hook(client, timeouts));
        ClientHttpRequestFactory hooked = (uri, method) -> {
            ClientHttpRequest own = stock.createRequest(uri, method);
            var factory = new ReactorClientHttpRequestFactory(clients.of(PrivateState.REACTOR_REQUEST_CLIENT
                    .read(own, HttpClient.class)
                    .orElseThrow()));
            PrivateState.REACTOR_REQUEST_EXECUTOR.read(own, Executor.class).ifPresent(factory::setExecutor);
            return factory.createRequest(uri, method);
        };
        return Optional.of(new ReactorTransport(stock, hooked, timeouts));
    }

    private static HttpClient hook(HttpClient client, ActualTimeouts timeouts) {
        return ReactorHooks.addTo(client)
                .doOnConnect(timeouts::giveToAttempt)
                .mapConnect(ReactorTransport::guardIfStarting);
    }

    private static <T> Mono<T> guardIfStarting(Mono<T> exchange) {
        return Mono.defer(() -> {
            Attempt attempt = STARTING.get();
            return attempt == null
                    ? exchange
                    : new ExchangeGuard<>(exchange, attempt, new ReactorAttempt(attempt, ReactorAttempt.Reader.STREAM));
        });
    }

    @Override
    public ClientHttpRequestFactory stock() {
        return stock;
    }

    @Override
    public StockTimeouts timeouts() {
        return timeouts.known;
    }

    @Override
    public ClientHttpResponse send(Attempt attempt, Outgoing request) throws IOException {
        STARTING.set(attempt);
        try {
            return request.sendWith(hooked);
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

    /** The factory changes its client after our customizer has seen it, so only a request shows the last word. */
    private static final class ActualTimeouts {
        private volatile StockTimeouts known;
        private volatile boolean isFinal;

        ActualTimeouts(StockTimeouts settings) {
            this.known = settings;
        }

        /** Runs within the guard's subscription, before any connection is sought. */
        void giveToAttempt(HttpClientConfig config) {
            Attempt attempt = STARTING.get();
            if (attempt != null) {
                STARTING.set(null); // a call that a hook makes on the way is not this one
                if (!isFinal) {
                    known = ReactorHooks.timeouts(known, config);
                    isFinal = true;
                }
                attempt.adopt(known);
            }
        }
    }
}
