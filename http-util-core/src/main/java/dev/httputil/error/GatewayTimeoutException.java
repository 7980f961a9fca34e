package dev.httputil.error;

import dev.httputil.status.StatusCode;
import org.jspecify.annotations.Nullable;

/** 504 Gateway Timeout: another server did not answer in time. */
public class GatewayTimeoutException extends ServerErrorException {
    private static final long serialVersionUID = 1L;

    public GatewayTimeoutException(@Nullable String detail) {
        super(StatusCode.GATEWAY_TIMEOUT.code(), detail);
    }

    public GatewayTimeoutException(@Nullable String detail, @Nullable Throwable cause) {
        super(StatusCode.GATEWAY_TIMEOUT.code(), detail, cause);
    }
}
