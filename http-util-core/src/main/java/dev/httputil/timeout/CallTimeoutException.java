package dev.httputil.timeout;

import java.net.SocketTimeoutException;
import java.time.Duration;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A call outlasted one of its limits. Clients wrap it in their own exceptions, so look for it with {@link #find}. */
public final class CallTimeoutException extends SocketTimeoutException {
    private static final long serialVersionUID = 1L;

    private final Timeout.Limit limit;
    private final Duration value;
    private final String host;

    public CallTimeoutException(Timeout.Limit limit, Duration value, String host) {
        super("Call to " + host + " exceeded its " + limit + " timeout of " + Timeout.describe(value));
        this.limit = limit;
        this.value = value;
        this.host = host;
    }

    /** Returns {@code throwable} itself or the nearest of its causes that is a call timeout. */
    public static Optional<CallTimeoutException> find(@Nullable Throwable throwable) {
        Set<Throwable> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        for (Throwable cause = throwable; cause != null && seen.add(cause); cause = cause.getCause()) {
            if (cause instanceof CallTimeoutException timeout) {
                return Optional.of(timeout);
            }
        }
        return Optional.empty();
    }

    public Timeout.Limit limit() {
        return limit;
    }

    /** Returns what the limit was set to, not how long the call took. */
    public Duration value() {
        return value;
    }

    public String host() {
        return host;
    }
}
