package dev.httputil.spring.client.call;

import dev.httputil.timeout.Timeout;
import java.time.Duration;
import java.util.List;

/** Hears of what happens to the enforced clients. Its methods must not block. */
public interface ClientListener {

    enum RetryResult {
        RETRIED,
        /** The last attempt failed too. */
        EXHAUSTED,
        NO_TIME,
        NO_BUDGET
    }

    /** A client was built with a read timeout of its own. */
    default void builtWithReadTimeout(Duration readTimeout) {}

    /** The application learns that a limit ended its call. The source is one of a bounded number of names. */
    default void timedOut(Timeout.Limit limit, String source) {}

    /** An attempt was worth another. The reason is a status or one of a few words. */
    default void retry(String upstream, String reason, RetryResult result) {}

    static ClientListener all(List<ClientListener> listeners) {
        return new ClientListener() {
            @Override
            public void builtWithReadTimeout(Duration readTimeout) {
                listeners.forEach(listener -> listener.builtWithReadTimeout(readTimeout));
            }

            @Override
            public void timedOut(Timeout.Limit limit, String source) {
                listeners.forEach(listener -> listener.timedOut(limit, source));
            }

            @Override
            public void retry(String upstream, String reason, RetryResult result) {
                listeners.forEach(listener -> listener.retry(upstream, reason, result));
            }
        };
    }
}
