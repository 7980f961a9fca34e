package dev.httputil.spring.client.blocking;

import dev.httputil.spring.client.call.Call;
import dev.httputil.spring.client.call.StockExceptions;
import dev.httputil.spring.client.call.StockTimeouts;
import java.io.IOException;
import org.springframework.http.client.ClientHttpRequestFactory;
import org.springframework.http.client.ClientHttpResponse;

/** A blocking HTTP client that can run a {@link Call}. */
public interface Transport extends StockExceptions {

    /** Returns the factory as Boot built it, for calls that have nothing to obey. */
    ClientHttpRequestFactory stock();

    /** Returns the client's stock timeouts, as far as they are known before its first call. */
    StockTimeouts timeouts();

    /** False for one that refuses every request with something to obey. */
    default boolean canEnforce() {
        return true;
    }

    /**
     * Returns once the final response's headers have arrived. On the way it has the call {@linkplain Call#adopt adopt}
     * the stock timeouts, reports its progress, says how to abort, and takes each hop's secrets from the call.
     */
    ClientHttpResponse send(Call call, Outgoing request) throws IOException;
}
