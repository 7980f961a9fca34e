package dev.httputil.timeout;

import com.fasterxml.jackson.annotation.JsonValue;
import dev.httputil.internal.Causes;
import java.net.SocketTimeoutException;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A call outlasted one of its limits. Clients wrap it in their own exceptions, so look for it with {@link #find}. */
public final class CallTimeoutException extends SocketTimeoutException {
    private static final long serialVersionUID = 1L;

    private final Timeout.Limit limit;
    private final Duration value;
    private final String host;
    private final @Nullable String source;

    public CallTimeoutException(Timeout.Limit limit, Duration value, String host) {
        this(limit, value, host, null);
    }

    /** Also takes the {@link #source}. With {@code "deadline"}, the message names the deadline instead of the limit. */
    public CallTimeoutException(Timeout.Limit limit, Duration value, String host, @Nullable String source) {
        super("Call to " + host + " exceeded its "
                + ("deadline".equals(source)
                        ? "deadline, which left it " + Timeout.describe(value.truncatedTo(ChronoUnit.MILLIS))
                        : limit + " timeout of " + Timeout.describe(value)));
        this.limit = limit;
        this.value = value;
        this.host = host;
        this.source = source;
    }

    /** Returns {@code throwable} itself or the nearest of its causes that is a call timeout. */
    public static Optional<CallTimeoutException> find(@Nullable Throwable throwable) {
        return Causes.find(throwable, CallTimeoutException.class);
    }

    public Timeout.Limit limit() {
        return limit;
    }

    /** Returns what the limit was set to, or the time that a deadline left the call, and not how long the call took. */
    public Duration value() {
        return value;
    }

    public String host() {
        return host;
    }

    /** Returns the setting that the limit came from, such as {@code http-util.timeout.total} or {@code deadline}. */
    public Optional<String> source() {
        return Optional.ofNullable(source);
    }

    /** What any Jackson mapper writes in place of the host, the cause and the stack trace. */
    @JsonValue
    @SuppressWarnings("UnusedMethod")
    private Map<String, Object> toJson() {
        return new TreeMap<>(Map.of("title", "Gateway Timeout", "status", 504));
    }
}
