package dev.httputil.error;

import dev.httputil.status.StatusCode;
import org.jspecify.annotations.Nullable;

/** 415 Unsupported Media Type: the request's content has a type that is not served. */
public class UnsupportedMediaTypeException extends ClientErrorException {
    private static final long serialVersionUID = 1L;

    public UnsupportedMediaTypeException(@Nullable String detail) {
        super(StatusCode.UNSUPPORTED_MEDIA_TYPE.code(), detail);
    }

    public UnsupportedMediaTypeException(@Nullable String detail, @Nullable Throwable cause) {
        super(StatusCode.UNSUPPORTED_MEDIA_TYPE.code(), detail, cause);
    }
}
