package dev.httputil.error;

import dev.httputil.ValidationException;
import dev.httputil.header.Headers;
import org.jspecify.annotations.Nullable;

/** Any 5xx status; another code is a {@link ValidationException}. */
public class ServerErrorException extends HttpStatusException {
    private static final long serialVersionUID = 1L;

    public ServerErrorException(int code, @Nullable String detail) {
        this(code, detail, null);
    }

    public ServerErrorException(int code, @Nullable String detail, @Nullable Throwable cause) {
        this(code, detail, cause, Headers.create());
    }

    ServerErrorException(int code, @Nullable String detail, @Nullable Throwable cause, Headers headers) {
        super(requireClass(5, code), detail, cause, headers);
    }
}
