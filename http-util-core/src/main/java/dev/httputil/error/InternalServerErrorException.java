package dev.httputil.error;

import dev.httputil.status.StatusCode;
import org.jspecify.annotations.Nullable;

/** 500 Internal Server Error: the server failed. */
public class InternalServerErrorException extends ServerErrorException {
    private static final long serialVersionUID = 1L;

    public InternalServerErrorException(@Nullable String detail) {
        super(StatusCode.INTERNAL_SERVER_ERROR.code(), detail);
    }

    public InternalServerErrorException(@Nullable String detail, @Nullable Throwable cause) {
        super(StatusCode.INTERNAL_SERVER_ERROR.code(), detail, cause);
    }
}
