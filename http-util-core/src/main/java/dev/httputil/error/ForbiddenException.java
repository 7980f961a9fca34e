package dev.httputil.error;

import dev.httputil.status.StatusCode;
import org.jspecify.annotations.Nullable;

/** 403 Forbidden: the caller is known, and not allowed. */
public class ForbiddenException extends ClientErrorException {
    private static final long serialVersionUID = 1L;

    public ForbiddenException(@Nullable String detail) {
        super(StatusCode.FORBIDDEN.code(), detail);
    }

    public ForbiddenException(@Nullable String detail, @Nullable Throwable cause) {
        super(StatusCode.FORBIDDEN.code(), detail, cause);
    }
}
