package dev.httputil.error;

import dev.httputil.status.StatusCode;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** 429 Too Many Requests: the caller is over a rate limit. */
public class TooManyRequestsException extends ClientErrorException {
    private static final long serialVersionUID = 1L;

    public TooManyRequestsException(@Nullable String detail) {
        super(StatusCode.TOO_MANY_REQUESTS.code(), detail);
    }

    public TooManyRequestsException(@Nullable String detail, @Nullable Throwable cause) {
        super(StatusCode.TOO_MANY_REQUESTS.code(), detail, cause);
    }

    /** Sets Retry-After, rounded up to whole seconds. A wait that is over already is zero. */
    public TooManyRequestsException(@Nullable String detail, Duration retryAfter) {
        super(StatusCode.TOO_MANY_REQUESTS.code(), detail, null, StatusExceptions.retryAfter(retryAfter));
    }
}
