package dev.httputil.error;

import dev.httputil.ValidationException;
import dev.httputil.header.HeaderBuilder;
import dev.httputil.header.Headers;
import java.net.URI;
import org.jspecify.annotations.Nullable;

/** Any 3xx status; another code is a {@link ValidationException}. */
public class RedirectException extends HttpStatusException {
    private static final long serialVersionUID = 1L;

    public RedirectException(int code, @Nullable String detail) {
        super(requireClass(3, code), detail);
    }

    /** Sets Location. */
    public RedirectException(int code, @Nullable String detail, URI location) {
        super(requireClass(3, code), detail, null, Headers.of(HeaderBuilder.location(location)));
    }
}
