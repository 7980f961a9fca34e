package dev.httputil.spring.client.httpcomponents;

import dev.httputil.spring.client.call.Call;
import dev.httputil.spring.client.call.StockTimeouts;
import dev.httputil.spring.client.call.StockTimeouts.Trait;
import dev.httputil.spring.client.reactive.ExchangeGuard;
import dev.httputil.spring.client.reactive.ReactiveTransport;
import dev.httputil.spring.client.reactive.WatchedRequest;
import dev.httputil.timeout.CallTimeoutException;
import java.net.URI;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.apache.hc.client5.http.ConnectTimeoutException;
import org.apache.hc.client5.http.async.AsyncExecChainHandler;
import org.apache.hc.client5.http.config.ConnectionConfig;
import org.apache.hc.client5.http.impl.ChainElement;
import org.apache.hc.client5.http.impl.async.HttpAsyncClientBuilder;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.http.client.reactive.HttpComponentsClientHttpConnectorBuilder;
import org.springframework.http.HttpMethod;
import org.springframework.http.client.reactive.ClientHttpConnector;
import org.springframework.http.client.reactive.ClientHttpRequest;
import org.springframework.http.client.reactive.ClientHttpResponse;
import reactor.core.publisher.Mono;

/** Calls run on the stock client, which follows redirects and retries by its own rules. Interceptors see each attempt. */
public final class HttpComponentsReactiveTransport implements ReactiveTransport {
    /** Spring copies a request's attributes into the client's context. */
    private static final String ATTRIBUTE = AsyncAttempts.class.getName();

    private static final ExchangeGuard.Hooks HOOKS = new ExchangeGuard.Hooks() {
        @Override
        public boolean isConnectTimeout(Throwable failure) {
            return failure instanceof ConnectTimeoutException;
        }
    };

    private final ClientHttpConnector stock;
    private final StockTimeouts timeouts;

    public HttpComponentsReactiveTransport(
            HttpComponentsClientHttpConnectorBuilder builder,
            Function<Object, ClientHttpConnector> build,
            StockTimeouts settings) {
        AtomicReference<@Nullable ConnectionConfig> connections = new AtomicReference<>();
        var hooked = builder.withHttpClientCustomizer(HttpComponentsReactiveTransport::intercept);
        this.stock = build.apply(
                Hops.showsConnectionConfig(hooked)
                        ? hooked.withConnectionConfigCustomizer(config -> connections.set(config.build()))
                        : hooked);
        this.timeouts = Hops.withActual(settings, connections.get()).with(Trait.FREES_AN_UNREAD_BODY);
    }

    @Override
    public ClientHttpConnector stock() {
        return stock;
    }

    @Override
    public StockTimeouts timeouts() {
        return timeouts;
    }

    @Override
    public ExchangeGuard<ClientHttpResponse> connect(
            Call call, HttpMethod method, URI uri, Function<? super ClientHttpRequest, Mono<Void>> callback) {
        Mono<ClientHttpResponse> exchange = stock.connect(method, uri, request -> {
            request.getAttributes().put(ATTRIBUTE, new AsyncAttempts(call, timeouts));
            return callback.apply(new WatchedRequest(request, call));
        });
        return new ExchangeGuard<>(exchange, call, HOOKS);
    }

    @Override
    public Exception beforeResponse(CallTimeoutException timeout) {
        return Hops.stockException(timeout);
    }

    private static void intercept(HttpAsyncClientBuilder client) {
        client.addExecInterceptorFirst("http-util-call", step(attempts -> attempts::run))
                .addExecInterceptorBefore(
                        ChainElement.CONNECT.name(), "http-util-connect", step(attempts -> attempts::connect))
                .addExecInterceptorBefore(
                        ChainElement.MAIN_TRANSPORT.name(), "http-util-exchange", step(attempts -> attempts::exchange));
    }

    private static AsyncExecChainHandler step(Function<AsyncAttempts, AsyncExecChainHandler> ofCall) {
        return (request, body, scope, chain, callback) -> {
            if (scope.clientContext.getAttribute(ATTRIBUTE) instanceof AsyncAttempts attempts) {
                ofCall.apply(attempts).execute(request, body, scope, chain, callback);
            } else {
                chain.proceed(request, body, scope, callback);
            }
        };
    }
}
