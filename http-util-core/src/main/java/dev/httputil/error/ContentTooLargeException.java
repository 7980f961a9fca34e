package dev.httputil.error;

import dev.httputil.status.StatusCode;
import org.jspecify.annotations.Nullable;

/** 413 Content Too Large: the request's content is over a limit. */
public class ContentTooLargeException extends ClientErrorException {
    private static final long serialVersionUID = 1L;

    public ContentTooLargeException(@Nullable String detail) {
        super(StatusCode.CONTENT_TOO_LARGE.code(), detail);
    }

    public ContentTooLargeException(@Nullable String detail, @Nullable Throwable cause) {
        super(StatusCode.CONTENT_TOO_LARGE.code(), detail, cause);
    }
}
