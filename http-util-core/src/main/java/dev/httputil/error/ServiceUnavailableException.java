package dev.httputil.error;

import dev.httputil.status.StatusCode;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** 503 Service Unavailable: the server is overloaded or down for a while. */
public class ServiceUnavailableException extends ServerErrorException {
    private static final long serialVersionUID = 1L;

    public ServiceUnavailableException(@Nullable String detail) {
        super(StatusCode.SERVICE_UNAVAILABLE.code(), detail);
    }

    public ServiceUnavailableException(@Nullable String detail, @Nullable Throwable cause) {
        super(StatusCode.SERVICE_UNAVAILABLE.code(), detail, cause);
    }

    /** Sets Retry-After, rounded up to whole seconds. A wait that is over already is zero. */
    public ServiceUnavailableException(@Nullable String detail, Duration retryAfter) {
        super(StatusCode.SERVICE_UNAVAILABLE.code(), detail, null, StatusExceptions.retryAfter(retryAfter));
    }
}
