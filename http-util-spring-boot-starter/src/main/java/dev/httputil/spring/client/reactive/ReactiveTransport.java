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

/** A connector of WebClient that can make an {@link Attempt}. */
public interface ReactiveTransport {
    /** Returns the connector as it was built. */
    ClientHttpConnector stock();

    /** Returns the client's stock timeouts, as far as they are known. */
    StockTimeouts timeouts();

    /** Must not refer to the transport, since an idle connection may hold on to it. */
    StockExceptions exceptions();

    /** False for one that refuses every request with something to obey. */
    default boolean canEnforce() {
        return true;
    }

    /** Lets go of what the transport has made beside the stock client. A later call makes it anew. */
    default void release() {}

    /** Sends a request that has nothing to obey. */
    default Mono<ClientHttpResponse> connectAsStock(
            HttpMethod method, URI uri, Function<? super ClientHttpRequest, Mono<Void>> callback) {
        return stock().connect(method, uri, callback);
    }

    /**
     * Emits the final response once its headers have arrived. On the way it switches the stock timeouts off, reports its
     * progress, says how to abort, asks before it sends, and takes each hop's secrets from the attempt.
     */
    ExchangeGuard<ClientHttpResponse> connect(
            Attempt attempt, HttpMethod method, URI uri, Function<? super ClientHttpRequest, Mono<Void>> callback);
}
