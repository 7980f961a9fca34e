package dev.httputil.spring.client.transport.httpcomponents;

import dev.httputil.spring.client.call.Attempt;
import dev.httputil.spring.client.call.StockExceptions;
import dev.httputil.spring.client.reactive.ExchangeGuard;
import dev.httputil.spring.client.reactive.ReactiveTransport;
import dev.httputil.spring.client.reactive.WatchedRequest;
import dev.httputil.spring.client.settings.StockTimeouts;
import dev.httputil.spring.client.settings.StockTimeouts.Trait;
import dev.httputil.spring.internal.PrivateState;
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

/** Calls run on the stock client, which follows redirects and retries by its own rules. Interceptors see each hop. */
public final class HttpComponentsReactiveTransport implements ReactiveTransport {
    /** Spring copies a request's attributes into the client's context. */
    private static final String ATTRIBUTE = AsyncExec.class.getName();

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
                ExecSteps.showsConnectionConfig(hooked)
                        ? hooked.withConnectionConfigCustomizer(config -> connections.set(config.build()))
                        : hooked);
        this.timeouts = ExecSteps.withActual(settings, connections.get()).with(Trait.FREES_AN_UNREAD_BODY);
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
            Attempt attempt, HttpMethod method, URI uri, Function<? super ClientHttpRequest, Mono<Void>> callback) {
        Mono<ClientHttpResponse> exchange = stock.connect(method, uri, request -> {
            request.getAttributes().put(ATTRIBUTE, new AsyncExec(attempt, timeouts));
            return new WatchedRequest(request, attempt).writtenBy(callback);
        });
        return new ExchangeGuard<>(exchange, attempt, HOOKS);
    }

    @Override
    public StockExceptions exceptions() {
        return ExecSteps::stockException;
    }

    private static void intercept(HttpAsyncClientBuilder client) {
        OwnRetries.install(client, PrivateState.APACHE_ASYNC_RETRY, client::setRetryStrategy);
        client.addExecInterceptorFirst("http-util-call", step(attempts -> attempts::run))
                .addExecInterceptorBefore(
                        ChainElement.CONNECT.name(), "http-util-connect", step(attempts -> attempts::connect))
                .addExecInterceptorBefore(
                        ChainElement.MAIN_TRANSPORT.name(), "http-util-exchange", step(attempts -> attempts::exchange));
    }

    private static AsyncExecChainHandler step(Function<AsyncExec, AsyncExecChainHandler> ofCall) {
        return (request, body, scope, chain, callback) -> {
            if (scope.clientContext.getAttribute(ATTRIBUTE) instanceof AsyncExec attempts) {
                ofCall.apply(attempts).execute(request, body, scope, chain, callback);
            } else {
                chain.proceed(request, body, scope, callback);
            }
        };
    }
}
