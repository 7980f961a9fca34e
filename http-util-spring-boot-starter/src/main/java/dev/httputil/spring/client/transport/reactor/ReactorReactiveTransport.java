package dev.httputil.spring.client.transport.reactor;

import static java.util.Objects.requireNonNull;

import dev.httputil.spring.client.call.Attempt;
import dev.httputil.spring.client.call.StockExceptions;
import dev.httputil.spring.client.reactive.ExchangeGuard;
import dev.httputil.spring.client.reactive.ReactiveTransport;
import dev.httputil.spring.client.reactive.UnknownTransport;
import dev.httputil.spring.client.settings.StockTimeouts;
import dev.httputil.spring.internal.PrivateState;
import java.net.URI;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.Supplier;
import org.springframework.boot.http.client.reactive.ReactorClientHttpConnectorBuilder;
import org.springframework.http.HttpMethod;
import org.springframework.http.client.reactive.ClientHttpConnector;
import org.springframework.http.client.reactive.ClientHttpRequest;
import org.springframework.http.client.reactive.ClientHttpResponse;
import org.springframework.http.client.reactive.ReactorClientHttpConnector;
import reactor.core.publisher.Mono;
import reactor.netty.http.client.HttpClient;
import reactor.netty.http.client.HttpClientConfig;

/** Calls run on a connector whose client has the {@link ReactorHooks}. */
public final class ReactorReactiveTransport implements ReactiveTransport {
    private final ClientHttpConnector stock;
    private final Supplier<Optional<Hooked>> hooked;

    private record Hooked(ClientHttpConnector connector, StockTimeouts timeouts) {}

    private ReactorReactiveTransport(ClientHttpConnector stock, Supplier<Optional<Hooked>> hooked) {
        this.stock = stock;
        this.hooked = hooked;
    }

    /** See {@link ReactorTransport#build}. */
    public static ReactiveTransport build(
            ReactorClientHttpConnectorBuilder builder,
            Function<Object, ClientHttpConnector> build,
            StockTimeouts settings,
            boolean ownRetry) {
        AtomicReference<HttpClientConfig> customized = new AtomicReference<>();
        ClientHttpConnector stock = build.apply(builder.withHttpClientCustomizer(client -> {
            customized.set(client.configuration());
            return ReactorHooks.addTo(ownRetry ? client : client.disableRetry(true));
        }));
        Optional<Hooked> hooked =
                Optional.of(new Hooked(stock, ReactorHooks.timeouts(settings, requireNonNull(customized.get()))));
        return new ReactorReactiveTransport(stock, () -> hooked);
    }

    /** A connector with a resource factory has no client before its first call, or while that factory is stopped. */
    public static Optional<ReactiveTransport> around(ClientHttpConnector stock) {
        HookedCopy<Hooked> copies = new HookedCopy<>(client -> new Hooked(
                new ReactorClientHttpConnector(ReactorHooks.addTo(client)),
                ReactorHooks.timeouts(StockTimeouts.NONE, client.configuration())));
        return Optional.of(new ReactorReactiveTransport(
                stock,
                () -> PrivateState.REACTOR_CONNECTOR_CLIENT
                        .read(stock, HttpClient.class)
                        .map(copies::of)));
    }

    @Override
    public ClientHttpConnector stock() {
        return stock;
    }

    @Override
    public StockTimeouts timeouts() {
        return hooked.get().map(Hooked::timeouts).orElse(StockTimeouts.NONE);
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
        Optional<Hooked> known = hooked.get().or(() -> {
            Mono<ClientHttpResponse> unused = stock.connect(method, uri, callback); // which makes it, and sends nothing
            return hooked.get();
        });
        if (known.isEmpty()) {
            return new UnknownTransport(stock).connect(attempt, method, uri, callback);
        }
        attempt.adopt(known.get().timeouts());
        return new ExchangeGuard<>(
                known.get().connector().connect(method, uri, callback),
                attempt,
                new ReactorAttempt(attempt, ReactorAttempt.Reader.SUBSCRIBER));
    }

    @Override
    public StockExceptions exceptions() {
        return ReactorHooks::stockException;
    }
}
