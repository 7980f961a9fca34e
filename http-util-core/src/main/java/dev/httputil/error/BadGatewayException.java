package dev.httputil.error;

import dev.httputil.status.StatusCode;
import org.jspecify.annotations.Nullable;

/** 502 Bad Gateway: another server gave a bad answer. */
public class BadGatewayException extends ServerErrorException {
    private static final long serialVersionUID = 1L;

    public BadGatewayException(@Nullable String detail) {
        super(StatusCode.BAD_GATEWAY.code(), detail);
    }

    public BadGatewayException(@Nullable String detail, @Nullable Throwable cause) {
        super(StatusCode.BAD_GATEWAY.code(), detail, cause);
    }
}
