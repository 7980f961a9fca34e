package dev.httputil.error;

import dev.httputil.status.StatusCode;
import org.jspecify.annotations.Nullable;

/** 408 Request Timeout: the client took too long to send its request. */
public class RequestTimeoutException extends ClientErrorException {
    private static final long serialVersionUID = 1L;

    public RequestTimeoutException(@Nullable String detail) {
        super(StatusCode.REQUEST_TIMEOUT.code(), detail);
    }

    public RequestTimeoutException(@Nullable String detail, @Nullable Throwable cause) {
        super(StatusCode.REQUEST_TIMEOUT.code(), detail, cause);
    }
}
