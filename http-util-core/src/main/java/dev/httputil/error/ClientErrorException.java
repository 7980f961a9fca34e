package dev.httputil.error;

import dev.httputil.ValidationException;
import dev.httputil.header.Headers;
import org.jspecify.annotations.Nullable;

/** Any 4xx status; another code is a {@link ValidationException}. */
public class ClientErrorException extends HttpStatusException {
    private static final long serialVersionUID = 1L;

    public ClientErrorException(int code, @Nullable String detail) {
        this(code, detail, null);
    }

    public ClientErrorException(int code, @Nullable String detail, @Nullable Throwable cause) {
        this(code, detail, cause, Headers.create());
    }

    ClientErrorException(int code, @Nullable String detail, @Nullable Throwable cause, Headers headers) {
        super(requireClass(4, code), detail, cause, headers);
    }
}
