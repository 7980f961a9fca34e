package dev.httputil.error;

import dev.httputil.status.StatusCode;
import org.jspecify.annotations.Nullable;

/** 404 Not Found: there is no such resource. */
public class NotFoundException extends ClientErrorException {
    private static final long serialVersionUID = 1L;

    public NotFoundException(@Nullable String detail) {
        super(StatusCode.NOT_FOUND.code(), detail);
    }

    public NotFoundException(@Nullable String detail, @Nullable Throwable cause) {
        super(StatusCode.NOT_FOUND.code(), detail, cause);
    }
}
