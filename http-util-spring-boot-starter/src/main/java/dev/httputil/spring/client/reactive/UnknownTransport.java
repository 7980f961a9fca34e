package dev.httputil.spring.client.reactive;

import dev.httputil.spring.client.call.Attempt;
import dev.httputil.spring.client.call.StockExceptions;
import dev.httputil.spring.client.settings.StockTimeouts;
import java.net.URI;
import java.util.function.Function;
import org.springframework.http.HttpMethod;
import org.springframework.http.client.reactive.ClientHttpConnector;
import org.springframework.http.client.reactive.ClientHttpRequest;
import org.springframework.http.client.reactive.ClientHttpResponse;
import reactor.core.publisher.Mono;

/** A connector that we know nothing about. Cancelling is the only abort, and closes whatever the connector closes. */
public record UnknownTransport(ClientHttpConnector stock) implements ReactiveTransport {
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
        attempt.sendUnseen();
        return new ExchangeGuard<>(
                stock.connect(
                        method,
                        uri,
                        request ->
                                WatchedRequest.withHeadersOf(request, attempt).writtenBy(callback)),
                attempt,
                ExchangeGuard.Hooks.NONE);
    }
}
