package dev.httputil.spring.client.call;

import dev.httputil.cookie.CookieJar;
import dev.httputil.timeout.Deadline;
import dev.httputil.timeout.Timeout;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Begins the calls of all clients that share a configuration. */
public record CallFactory(ConfiguredLimits configured, ClientListener listener) {

    public static CallFactory ofClient(Timeout timeout) {
        return new CallFactory(ConfiguredLimits.ofClient(timeout), ClientListener.all(List.of()));
    }

    /**
     * Returns null for a request that has nothing to obey, which is left to the stock client. A call that comes back
     * {@linkplain Call#isTimedOut timed out} must not be sent.
     *
     * @param ambient the deadline of the request being served, which one among the attributes replaces
     */
    public @Nullable Call begin(URI uri, Map<String, Object> attributes, Deadline ambient, StockExceptions exceptions) {
        Deadline deadline = Objects.requireNonNullElse(CallAttributes.deadline(attributes), ambient);
        boolean tooLate = deadline.isExpired();
        Limits limits = Limits.of(uri, attributes, configured, deadline);
        CookieJar jar = CallAttributes.jar(attributes);
        if (jar == null && limits.statesNothing()) {
            return null;
        }
        Call call = new Call(uri, limits, jar, exceptions, listener);
        if (tooLate) {
            call.expire(Timeout.Limit.TOTAL);
        }
        return call;
    }
}
