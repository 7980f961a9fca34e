package dev.httputil.spring.client.transport.jdk;

import static java.util.Objects.requireNonNull;

import dev.httputil.spring.client.call.Attempt;
import dev.httputil.spring.client.call.StockExceptions;
import dev.httputil.spring.client.reactive.ExchangeGuard;
import dev.httputil.spring.client.reactive.ReactiveTransport;
import dev.httputil.spring.client.reactive.WatchedRequest;
import dev.httputil.spring.client.settings.StockTimeouts;
import dev.httputil.spring.client.settings.StockTimeouts.Trait;
import dev.httputil.spring.internal.PrivateState;
import java.net.URI;
import java.net.http.HttpClient;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.springframework.boot.http.client.reactive.JdkClientHttpConnectorBuilder;
import org.springframework.core.io.buffer.DataBufferFactory;
import org.springframework.http.HttpMethod;
import org.springframework.http.ResponseCookie;
import org.springframework.http.client.reactive.ClientHttpConnector;
import org.springframework.http.client.reactive.ClientHttpRequest;
import org.springframework.http.client.reactive.ClientHttpResponse;
import org.springframework.http.client.reactive.JdkClientHttpConnector;
import reactor.core.publisher.Mono;

/** Each attempt runs through a connector of its own, whose client gets hold of the exchange. */
public final class JdkReactiveTransport implements ReactiveTransport {
    private final ClientHttpConnector stock;
    private final AttemptClients clients;
    private final Optional<DataBufferFactory> bufferFactory;

    /** Its type is missing from Spring 6. */
    private final Optional<Object> cookieParser;

    private JdkReactiveTransport(ClientHttpConnector stock, AttemptClients clients) {
        this.stock = stock;
        this.clients = clients;
        this.bufferFactory = PrivateState.JDK_CONNECTOR_BUFFERS.read(stock, DataBufferFactory.class);
        this.cookieParser = PrivateState.JDK_CONNECTOR_COOKIES.read(stock, Object.class);
    }

    public static ReactiveTransport build(
            JdkClientHttpConnectorBuilder builder,
            Function<Object, ClientHttpConnector> build,
            StockTimeouts settings) {
        AtomicReference<HttpClient.Builder> customized = new AtomicReference<>();
        ClientHttpConnector stock = build.apply(builder.withHttpClientCustomizer(customized::set));
        HttpClient.Builder twins = requireNonNull(customized.get());
        HttpClient client =
                PrivateState.JDK_CONNECTOR_CLIENT.read(stock, HttpClient.class).orElseGet(twins::build);
        return new JdkReactiveTransport(stock, new ClientsByConnectTimeout(twins, client, timeoutsOf(stock, settings)));
    }

    public static Optional<ReactiveTransport> around(ClientHttpConnector stock) {
        return PrivateState.JDK_CONNECTOR_CLIENT
                .read(stock, HttpClient.class)
                .map(client -> new JdkReactiveTransport(
                        stock, new AttemptClients.Foreign(client, timeoutsOf(stock, StockTimeouts.NONE))));
    }

    private static StockTimeouts timeoutsOf(ClientHttpConnector stock, StockTimeouts settings) {
        return settings.withActualRead(PrivateState.JDK_CONNECTOR_TIMEOUT
                        .read(stock, Duration.class)
                        .orElse(null))
                .with(Trait.ENDS_WITH_THE_HEADERS);
    }

    @Override
    public ClientHttpConnector stock() {
        return stock;
    }

    @Override
    public StockTimeouts timeouts() {
        return clients.timeouts();
    }

    @Override
    public ExchangeGuard<ClientHttpResponse> connect(
            Attempt attempt, HttpMethod method, URI uri, Function<? super ClientHttpRequest, Mono<Void>> callback) {
        JdkClientHttpConnector connector = new JdkClientHttpConnector(clients.clientFor(attempt));
        bufferFactory.ifPresent(connector::setBufferFactory);
        cookieParser.ifPresent(parser -> connector.setCookieParser((ResponseCookie.Parser) parser));
        return new ExchangeGuard<>(
                connector.connect(method, uri, request -> new WatchedRequest(request, attempt).writtenBy(callback)),
                attempt,
                ExchangeGuard.Hooks.NONE);
    }

    @Override
    public void release() {
        clients.release();
    }

    @Override
    public StockExceptions exceptions() {
        return ClientsByConnectTimeout::stockException;
    }
}
