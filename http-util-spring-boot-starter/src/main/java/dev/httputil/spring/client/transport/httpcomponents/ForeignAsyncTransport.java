package dev.httputil.spring.client.transport.httpcomponents;

import dev.httputil.spring.client.call.Attempt;
import dev.httputil.spring.client.call.StockExceptions;
import dev.httputil.spring.client.reactive.ExchangeGuard;
import dev.httputil.spring.client.reactive.ReactiveTransport;
import dev.httputil.spring.client.reactive.WatchedRequest;
import dev.httputil.spring.client.settings.StockTimeouts;
import dev.httputil.spring.internal.PrivateState;
import java.net.URI;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.apache.hc.client5.http.ConnectTimeoutException;
import org.apache.hc.client5.http.config.RequestConfig;
import org.apache.hc.client5.http.impl.async.CloseableHttpAsyncClient;
import org.apache.hc.client5.http.protocol.HttpClientContext;
import org.apache.hc.core5.http.EndpointDetails;
import org.apache.hc.core5.util.Timeout;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Subscription;
import org.springframework.core.io.buffer.DataBufferFactory;
import org.springframework.http.HttpMethod;
import org.springframework.http.client.reactive.ClientHttpConnector;
import org.springframework.http.client.reactive.ClientHttpRequest;
import org.springframework.http.client.reactive.ClientHttpResponse;
import org.springframework.http.client.reactive.HttpComponentsClientHttpConnector;
import reactor.core.publisher.Mono;

/**
 * A connector that the application has built. Cancelling an exchange closes its connection only if that is new, and
 * even then not always. So the socket also gets a timeout that closes it soon after the call's end.
 */
public final class ForeignAsyncTransport implements ReactiveTransport {
    private static final Duration SLACK = Duration.ofMillis(200);

    private final ClientHttpConnector stock;
    private final CloseableHttpAsyncClient client;
    private final BiFunction<HttpMethod, URI, HttpClientContext> contexts;
    private final Optional<DataBufferFactory> bufferFactory;

    /** Ours would replace it, and so must not be longer. Only a connection shows it. */
    private volatile @Nullable Timeout ownSocketTimeout;

    private ForeignAsyncTransport(
            ClientHttpConnector stock,
            CloseableHttpAsyncClient client,
            BiFunction<HttpMethod, URI, HttpClientContext> contexts) {
        this.stock = stock;
        this.client = client;
        this.contexts = contexts;
        this.bufferFactory = PrivateState.APACHE_CONNECTOR_BUFFERS.read(stock, DataBufferFactory.class);
    }

    @SuppressWarnings("unchecked") // the field has the type that the connector's constructor takes
    public static Optional<ReactiveTransport> around(ClientHttpConnector connector) {
        return PrivateState.APACHE_CONNECTOR_CLIENT
                .read(connector, CloseableHttpAsyncClient.class)
                .flatMap(client -> PrivateState.APACHE_CONNECTOR_CONTEXTS
                        .read(connector, BiFunction.class)
                        .map(contexts -> new ForeignAsyncTransport(connector, client, contexts)));
    }

    @Override
    public ClientHttpConnector stock() {
        return stock;
    }

    @Override
    public StockTimeouts timeouts() {
        return StockTimeouts.NONE;
    }

    @Override
    public StockExceptions exceptions() {
        return StockExceptions.NONE;
    }

    @Override
    public ExchangeGuard<ClientHttpResponse> connect(
            Attempt attempt, HttpMethod method, URI uri, Function<? super ClientHttpRequest, Mono<Void>> callback) {
        AttemptContext context =
                new AttemptContext(contexts.apply(method, uri), attempt, config -> endingInTime(config, attempt));
        HttpComponentsClientHttpConnector connector = new HttpComponentsClientHttpConnector(
                new CancellableClient(client, attempt, exchange -> attempt.onAbort(() -> cancel(exchange, context))),
                (any, same) -> context);
        bufferFactory.ifPresent(connector::setBufferFactory);
        Mono<ClientHttpResponse> exchange = connector
                .connect(
                        method,
                        uri,
                        request -> WatchedRequest.withHeadersOf(request, attempt)
                                .writtenBy(callback)
                                .doOnSuccess(ready -> attempt.progress().connectingAndHandshaking()))
                .doOnNext(response -> learnSocketTimeout(context));
        return new ExchangeGuard<>(exchange, attempt, new ExchangeGuard.Hooks() {
            /** Cancelling would only drop a response that comes late, and its connection with it. The guard releases that. */
            @Override
            public void cancel(Subscription exchange) {
                if (!context.hasBegun()) {
                    exchange.cancel();
                }
            }

            @Override
            public boolean isConnectTimeout(Throwable failure) {
                return failure instanceof ConnectTimeoutException;
            }
        });
    }

    /** The client loses track of a socket that is cancelled while it connects. */
    private static void cancel(Future<?> exchange, AttemptContext context) {
        if (context.hasBegun()) {
            exchange.cancel(true);
        }
    }

    private RequestConfig endingInTime(RequestConfig config, Attempt attempt) {
        Timeout own = config.getResponseTimeout() != null ? config.getResponseTimeout() : ownSocketTimeout;
        Timeout ours = attempt.timeLeft()
                .map(left -> ExecSteps.timeout(left.plus(SLACK)))
                .orElse(null);
        return ours != null && own != null && (own.isDisabled() || ours.compareTo(own) < 0)
                ? RequestConfig.copy(config).setResponseTimeout(ours).build()
                : config;
    }

    private void learnSocketTimeout(AttemptContext context) {
        EndpointDetails endpoint = context.getEndpointDetails();
        if (ownSocketTimeout == null && endpoint != null) {
            ownSocketTimeout = endpoint.getSocketTimeout();
        }
    }
}
