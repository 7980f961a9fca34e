package dev.httputil.error;

import dev.httputil.status.StatusCode;
import org.jspecify.annotations.Nullable;

/** 501 Not Implemented: the server does not have the feature. */
public class NotImplementedException extends ServerErrorException {
    private static final long serialVersionUID = 1L;

    public NotImplementedException(@Nullable String detail) {
        super(StatusCode.NOT_IMPLEMENTED.code(), detail);
    }

    public NotImplementedException(@Nullable String detail, @Nullable Throwable cause) {
        super(StatusCode.NOT_IMPLEMENTED.code(), detail, cause);
    }
}
