package dev.httputil.spring.client.blocking;

import dev.httputil.spring.client.call.Attempt;
import dev.httputil.spring.client.call.StockExceptions;
import dev.httputil.spring.client.settings.StockTimeouts;
import java.io.IOException;
import org.springframework.http.client.ClientHttpRequestFactory;
import org.springframework.http.client.ClientHttpResponse;

/** A blocking HTTP client that can make an {@link Attempt}. */
public interface Transport {
    /** Returns the factory as it was built, for calls that have nothing to obey. */
    ClientHttpRequestFactory stock();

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

    /**
     * Returns once the final response's headers have arrived. On the way it switches the stock timeouts off, reports its
     * progress, says how to abort, asks before it sends, and takes each hop's secrets from the attempt.
     */
    ClientHttpResponse send(Attempt attempt, Outgoing request) throws IOException;
}
