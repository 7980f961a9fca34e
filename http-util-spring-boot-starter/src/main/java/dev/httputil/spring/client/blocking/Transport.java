package dev.httputil.spring.client.blocking;

import dev.httputil.spring.client.call.Attempt;
import dev.httputil.spring.client.call.StockExceptions;
import org.springframework.http.client.ClientHttpRequestFactory;

/** One of Spring's request factories, with a way to make an {@link Attempt} on it. */
public interface Transport extends Sender {
    /** Returns the factory as it was built, for calls that have nothing to obey. */
    ClientHttpRequestFactory stock();

    /** Must not refer to the transport, since an idle connection may hold on to it. */
    StockExceptions exceptions();

    /** False for one that refuses every request with something to obey. */
    default boolean canEnforce() {
        return true;
    }

    /** Lets go of what the transport has made beside the stock client. A later call makes it anew. */
    default void release() {}
}
