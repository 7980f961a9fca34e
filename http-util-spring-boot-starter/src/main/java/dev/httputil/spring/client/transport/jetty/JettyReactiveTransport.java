package dev.httputil.spring.client.transport.jetty;

import static java.util.Objects.requireNonNull;

import dev.httputil.spring.client.call.Attempt;
import dev.httputil.spring.client.call.StockExceptions;
import dev.httputil.spring.client.reactive.ExchangeGuard;
import dev.httputil.spring.client.reactive.ReactiveTransport;
import dev.httputil.spring.client.reactive.WatchedRequest;
import dev.httputil.spring.client.settings.StockTimeouts;
import dev.httputil.spring.internal.PrivateState;
import java.net.URI;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.eclipse.jetty.client.HttpClient;
import org.eclipse.jetty.client.Request;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Publisher;
import org.springframework.boot.http.client.reactive.JettyClientHttpConnectorBuilder;
import org.springframework.core.io.buffer.DataBuffer;
import org.springframework.http.HttpMethod;
import org.springframework.http.client.reactive.ClientHttpConnector;
import org.springframework.http.client.reactive.ClientHttpRequest;
import org.springframework.http.client.reactive.ClientHttpRequestDecorator;
import org.springframework.http.client.reactive.ClientHttpResponse;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;

/** Calls run on the stock connector, whose request shows Jetty's before it is sent. */
public final class JettyReactiveTransport implements ReactiveTransport {
    private final ClientHttpConnector stock;

    /** Null for a client that a customizer has started, which serves only requests with nothing to obey. */
    private final @Nullable HookedClient hooked;

    private JettyReactiveTransport(ClientHttpConnector stock, @Nullable HookedClient hooked) {
        this.stock = stock;
        this.hooked = hooked;
    }

    public static ReactiveTransport build(
            JettyClientHttpConnectorBuilder builder,
            Function<Object, ClientHttpConnector> build,
            StockTimeouts settings,
            boolean hasLimits) {
        AtomicReference<HttpClient> customized = new AtomicReference<>();
        ClientHttpConnector stock = build.apply(builder.withHttpClientCustomizer(customized::set));
        HttpClient client = requireNonNull(customized.get());
        if (client.isStarted() && hasLimits) {
            throw HookedClient.startedTooEarly();
        }
        return new JettyReactiveTransport(stock, client.isStarted() ? null : new HookedClient(client, settings));
    }

    public static Optional<ReactiveTransport> around(ClientHttpConnector stock) {
        return PrivateState.JETTY_CONNECTOR_CLIENT
                .read(stock, HttpClient.class)
                .map(client -> new JettyReactiveTransport(stock, new HookedClient(client, StockTimeouts.NONE)));
    }

    @Override
    public ClientHttpConnector stock() {
        return stock;
    }

    @Override
    public StockTimeouts timeouts() {
        return hooked == null ? StockTimeouts.NONE : hooked.timeouts();
    }

    @Override
    public boolean canEnforce() {
        return hooked != null;
    }

    @Override
    public ExchangeGuard<ClientHttpResponse> connect(
            Attempt attempt, HttpMethod method, URI uri, Function<? super ClientHttpRequest, Mono<Void>> callback) {
        HookedClient client = hooked;
        if (client == null) {
            throw HookedClient.startedTooEarly();
        }
        Mono<ClientHttpResponse> exchange = stock.connect(method, uri, request -> {
            client.enforce(attempt, request.getNativeRequest());
            return new WatchedRequest(attempt.excludesOwnRetries() ? new LazyBody(request) : request, attempt)
                    .writtenBy(callback)
                    .doOnSuccess(written -> Conversation.keepSecretsOf(request.getNativeRequest()));
        });
        return new ExchangeGuard<>(exchange, attempt, new ExchangeGuard.Hooks() {
            @Override
            public boolean isConnectTimeout(Throwable failure) {
                return HookedClient.isConnectTimeout(attempt, failure);
            }
        });
    }

    @Override
    public StockExceptions exceptions() {
        return HookedClient::stockException;
    }

    /** Jetty would read the body before it has a connection, and a failed connect could then not be tried again. */
    private static final class LazyBody extends ClientHttpRequestDecorator {
        LazyBody(ClientHttpRequest request) {
            super(request);
        }

        @Override
        public Mono<Void> writeWith(Publisher<? extends DataBuffer> body) {
            Sinks.Empty<Void> begun = Sinks.empty();
            this.<Request>getNativeRequest().onRequestBegin(request -> begun.tryEmitEmpty());
            return super.writeWith(begun.asMono().thenMany(body));
        }
    }
}
