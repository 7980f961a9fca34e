package dev.httputil.error;

import dev.httputil.status.StatusCode;
import org.jspecify.annotations.Nullable;

/** 410 Gone: the resource was removed for good. */
public class GoneException extends ClientErrorException {
    private static final long serialVersionUID = 1L;

    public GoneException(@Nullable String detail) {
        super(StatusCode.GONE.code(), detail);
    }

    public GoneException(@Nullable String detail, @Nullable Throwable cause) {
        super(StatusCode.GONE.code(), detail, cause);
    }
}
