package dev.httputil.error;

import dev.httputil.auth.Challenge;
import dev.httputil.header.HeaderBuilder;
import dev.httputil.header.Headers;
import dev.httputil.status.StatusCode;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** 401 Unauthorized: credentials are missing or wrong. */
public class UnauthorizedException extends ClientErrorException {
    private static final long serialVersionUID = 1L;

    public UnauthorizedException(@Nullable String detail) {
        super(StatusCode.UNAUTHORIZED.code(), detail);
    }

    public UnauthorizedException(@Nullable String detail, @Nullable Throwable cause) {
        super(StatusCode.UNAUTHORIZED.code(), detail, cause);
    }

    /** Sets WWW-Authenticate, a line for each challenge. */
    public UnauthorizedException(@Nullable String detail, Challenge challenge, Challenge... more) {
        super(StatusCode.UNAUTHORIZED.code(), detail, null, headersFor(challenge, more));
    }

    private static Headers headersFor(Challenge challenge, Challenge... more) {
        Headers headers = Headers.allowingDuplicates().add(HeaderBuilder.wwwAuthenticate(challenge));
        Arrays.stream(more).map(HeaderBuilder::wwwAuthenticate).forEach(headers::add);
        return headers;
    }
}
