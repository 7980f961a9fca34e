package dev.httputil.error;

import com.fasterxml.jackson.annotation.JsonValue;
import dev.httputil.internal.Causes;
import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A response had a larger body than its call allows. Clients wrap it in their own exceptions, so look for it with {@link #find}. */
public final class ResponseTooLargeException extends IOException {

    private static final long serialVersionUID = 1L;

    private final long maxBytes;
    private final String host;

    public ResponseTooLargeException(long maxBytes, String host) {
        super("The response from " + host + " exceeded its size limit of " + maxBytes + " bytes");
        this.maxBytes = maxBytes;
        this.host = host;
    }

    /** Returns {@code throwable} itself or the nearest of its causes that is of this class. */
    public static Optional<ResponseTooLargeException> find(@Nullable Throwable throwable) {
        return Causes.find(throwable, ResponseTooLargeException.class);
    }

    /** Returns the limit. How large the body would have been is not known, since it was not read to its end. */
    public long maxBytes() {
        return maxBytes;
    }

    public String host() {
        return host;
    }

    /** What any Jackson mapper writes in place of the host, the cause and the stack trace. */
    @JsonValue
    @SuppressWarnings("UnusedMethod")
    private Map<String, Object> toJson() {
        return new TreeMap<>(Map.of("title", "Bad Gateway", "status", 502));
    }
}
