package dev.httputil.spring.client.transport.reactor;

import static java.util.Objects.requireNonNull;

import dev.httputil.spring.client.call.Attempt;
import dev.httputil.spring.client.call.StockExceptions;
import dev.httputil.spring.client.reactive.ExchangeGuard;
import dev.httputil.spring.client.reactive.ReactiveTransport;
import dev.httputil.spring.client.settings.StockTimeouts;
import java.net.URI;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.springframework.boot.http.client.reactive.ReactorClientHttpConnectorBuilder;
import org.springframework.http.HttpMethod;
import org.springframework.http.client.reactive.ClientHttpConnector;
import org.springframework.http.client.reactive.ClientHttpRequest;
import org.springframework.http.client.reactive.ClientHttpResponse;
import reactor.core.publisher.Mono;
import reactor.netty.http.client.HttpClientConfig;

/** Calls run on the stock connector, whose client has the {@link ReactorHooks}. */
public final class ReactorReactiveTransport implements ReactiveTransport {
    private final ClientHttpConnector stock;
    private final StockTimeouts timeouts;

    public ReactorReactiveTransport(
            ReactorClientHttpConnectorBuilder builder,
            Function<Object, ClientHttpConnector> build,
            StockTimeouts settings) {
        AtomicReference<HttpClientConfig> customized = new AtomicReference<>();
        this.stock = build.apply(builder.withHttpClientCustomizer(client -> {
            customized.set(client.configuration());
            return ReactorHooks.addTo(client);
        }));
        this.timeouts = ReactorHooks.timeouts(settings, requireNonNull(customized.get()));
    }

    /** Reactor allows this only for a whole client. It repeats nothing but a request that has not left. */
    public static ReactorClientHttpConnectorBuilder withoutOwnRetry(ReactorClientHttpConnectorBuilder builder) {
        return builder.withHttpClientCustomizer(client -> client.disableRetry(true));
    }

    @Override
    public ClientHttpConnector stock() {
        return stock;
    }

    @Override
    public StockTimeouts timeouts() {
        return timeouts;
    }

    /** A request that is made for another one's body inherits its context. */
    @Override
    public Mono<ClientHttpResponse> connectAsStock(
            HttpMethod method, URI uri, Function<? super ClientHttpRequest, Mono<Void>> callback) {
        return stock.connect(method, uri, callback).contextWrite(context -> context.delete(ReactorAttempt.class));
    }

    @Override
    public ExchangeGuard<ClientHttpResponse> connect(
            Attempt attempt, HttpMethod method, URI uri, Function<? super ClientHttpRequest, Mono<Void>> callback) {

        return new ExchangeGuard<>(
                stock.connect(method, uri, callback),
                attempt,
                new ReactorAttempt(attempt, ReactorAttempt.Reader.SUBSCRIBER));
    }

    @Override
    public StockExceptions exceptions() {
        return ReactorHooks::stockException;
    }
}
