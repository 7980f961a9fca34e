package dev.httputil.error;

import dev.httputil.status.StatusCode;
import org.jspecify.annotations.Nullable;

/** 406 Not Acceptable: nothing on offer suits the Accept headers. */
public class NotAcceptableException extends ClientErrorException {
    private static final long serialVersionUID = 1L;

    public NotAcceptableException(@Nullable String detail) {
        super(StatusCode.NOT_ACCEPTABLE.code(), detail);
    }

    public NotAcceptableException(@Nullable String detail, @Nullable Throwable cause) {
        super(StatusCode.NOT_ACCEPTABLE.code(), detail, cause);
    }
}
