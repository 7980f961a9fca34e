package dev.httputil.error;

import dev.httputil.status.StatusCode;
import org.jspecify.annotations.Nullable;

/** 422 Unprocessable Content: the content is well-formed, and wrong. */
public class UnprocessableContentException extends ClientErrorException {
    private static final long serialVersionUID = 1L;

    public UnprocessableContentException(@Nullable String detail) {
        super(StatusCode.UNPROCESSABLE_CONTENT.code(), detail);
    }

    public UnprocessableContentException(@Nullable String detail, @Nullable Throwable cause) {
        super(StatusCode.UNPROCESSABLE_CONTENT.code(), detail, cause);
    }
}
