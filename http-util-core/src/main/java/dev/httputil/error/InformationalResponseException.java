package dev.httputil.error;

import dev.httputil.ValidationException;
import org.jspecify.annotations.Nullable;

/** Any 1xx status; another code is a {@link ValidationException}. No server can send it as a final answer. */
public class InformationalResponseException extends HttpStatusException {
    private static final long serialVersionUID = 1L;

    public InformationalResponseException(int code, @Nullable String detail) {
        super(requireClass(1, code), detail);
    }
}
