package dev.httputil.spring.client.reactor;

import static java.util.Objects.requireNonNull;

import dev.httputil.spring.client.call.Call;
import dev.httputil.spring.client.call.StockTimeouts;
import dev.httputil.spring.client.reactive.ExchangeGuard;
import dev.httputil.spring.client.reactive.ReactiveTransport;
import dev.httputil.timeout.CallTimeoutException;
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
        return stock.connect(method, uri, callback).contextWrite(context -> context.delete(ReactorCall.class));
    }

    @Override
    public ExchangeGuard<ClientHttpResponse> connect(
            Call call, HttpMethod method, URI uri, Function<? super ClientHttpRequest, Mono<Void>> callback) {
        call.adopt(timeouts);
        return new ExchangeGuard<>(
                stock.connect(method, uri, callback), call, new ReactorCall(call, ReactorCall.Reader.SUBSCRIBER));
    }

    @Override
    public Exception beforeResponse(CallTimeoutException timeout) {
        return ReactorHooks.stockException(timeout);
    }
}
