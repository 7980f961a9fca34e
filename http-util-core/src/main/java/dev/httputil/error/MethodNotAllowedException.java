package dev.httputil.error;

import dev.httputil.header.HeaderBuilder;
import dev.httputil.header.Headers;
import dev.httputil.protocol.HttpMethod;
import dev.httputil.status.StatusCode;
import org.jspecify.annotations.Nullable;

/** 405 Method Not Allowed: the resource does not support the method. */
public class MethodNotAllowedException extends ClientErrorException {
    private static final long serialVersionUID = 1L;

    /** Sets Allow, which a 405 must have (RFC 9110 §15.5.6). Without methods it says that none is allowed for now. */
    public MethodNotAllowedException(@Nullable String detail, HttpMethod... allowed) {
        super(StatusCode.METHOD_NOT_ALLOWED.code(), detail, null, Headers.of(HeaderBuilder.allow(allowed)));
    }

    public MethodNotAllowedException(@Nullable String detail, @Nullable Throwable cause) {
        super(StatusCode.METHOD_NOT_ALLOWED.code(), detail, cause);
    }
}
