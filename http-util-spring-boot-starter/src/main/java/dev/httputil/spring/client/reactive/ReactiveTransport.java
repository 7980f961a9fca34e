package dev.httputil.spring.client.reactive;

import dev.httputil.spring.client.call.Call;
import dev.httputil.spring.client.call.StockExceptions;
import dev.httputil.spring.client.call.StockTimeouts;
import java.net.URI;
import java.util.function.Function;
import org.springframework.http.HttpMethod;
import org.springframework.http.client.reactive.ClientHttpConnector;
import org.springframework.http.client.reactive.ClientHttpRequest;
import org.springframework.http.client.reactive.ClientHttpResponse;
import reactor.core.publisher.Mono;

/** A connector of WebClient that can run a {@link Call}. */
public interface ReactiveTransport extends StockExceptions {

    /** Returns the connector as Boot built it. */
    ClientHttpConnector stock();

    /** Returns the client's stock timeouts, as far as they are known before its first call. */
    StockTimeouts timeouts();

    /** False for one that refuses every request with something to obey. */
    default boolean canEnforce() {
        return true;
    }

    /** Sends a request that has nothing to obey. */
    default Mono<ClientHttpResponse> connectAsStock(
            HttpMethod method, URI uri, Function<? super ClientHttpRequest, Mono<Void>> callback) {
        return stock().connect(method, uri, callback);
    }

    /**
     * Emits the final response once its headers have arrived. On the way it has the call {@linkplain Call#adopt adopt}
     * the stock timeouts, reports its progress, says how to abort, and takes each hop's secrets from the call.
     */
    ExchangeGuard<ClientHttpResponse> connect(
            Call call, HttpMethod method, URI uri, Function<? super ClientHttpRequest, Mono<Void>> callback);
}
