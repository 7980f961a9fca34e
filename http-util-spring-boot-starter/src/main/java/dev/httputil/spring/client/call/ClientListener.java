package dev.httputil.spring.client.call;

import dev.httputil.spring.internal.CallReport;
import dev.httputil.timeout.Timeout;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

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

    /** The application learns that its call has failed, by that time limit if there is one. */
    default void failed(CallReport report, Timeout.@Nullable Limit limit) {}

    /** An attempt was worth another. The reason is a status or one of a few words. */
    default void retry(String upstream, String reason, RetryResult result) {}

    static ClientListener all(List<ClientListener> listeners) {
        return new ClientListener() {
            @Override
            public void builtWithReadTimeout(Duration readTimeout) {
                listeners.forEach(listener -> listener.builtWithReadTimeout(readTimeout));
            }

            @Override
            public void failed(CallReport report, Timeout.@Nullable Limit limit) {
                listeners.forEach(listener -> listener.failed(report, limit));
            }

            @Override
            public void retry(String upstream, String reason, RetryResult result) {
                listeners.forEach(listener -> listener.retry(upstream, reason, result));
            }
        };
    }
}
