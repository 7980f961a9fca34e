package dev.httputil.error;

import dev.httputil.status.StatusCode;
import org.jspecify.annotations.Nullable;

/** 400 Bad Request: the request is malformed. */
public class BadRequestException extends ClientErrorException {
    private static final long serialVersionUID = 1L;

    public BadRequestException(@Nullable String detail) {
        super(StatusCode.BAD_REQUEST.code(), detail);
    }

    public BadRequestException(@Nullable String detail, @Nullable Throwable cause) {
        super(StatusCode.BAD_REQUEST.code(), detail, cause);
    }
}
