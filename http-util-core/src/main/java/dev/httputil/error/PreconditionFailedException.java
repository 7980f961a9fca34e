package dev.httputil.error;

import dev.httputil.status.StatusCode;
import org.jspecify.annotations.Nullable;

/** 412 Precondition Failed: a condition such as If-Match does not hold. */
public class PreconditionFailedException extends ClientErrorException {
    private static final long serialVersionUID = 1L;

    public PreconditionFailedException(@Nullable String detail) {
        super(StatusCode.PRECONDITION_FAILED.code(), detail);
    }

    public PreconditionFailedException(@Nullable String detail, @Nullable Throwable cause) {
        super(StatusCode.PRECONDITION_FAILED.code(), detail, cause);
    }
}
