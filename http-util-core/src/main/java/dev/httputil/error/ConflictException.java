package dev.httputil.error;

import dev.httputil.status.StatusCode;
import org.jspecify.annotations.Nullable;

/** 409 Conflict: the request clashes with the resource's state. */
public class ConflictException extends ClientErrorException {
    private static final long serialVersionUID = 1L;

    public ConflictException(@Nullable String detail) {
        super(StatusCode.CONFLICT.code(), detail);
    }

    public ConflictException(@Nullable String detail, @Nullable Throwable cause) {
        super(StatusCode.CONFLICT.code(), detail, cause);
    }
}
