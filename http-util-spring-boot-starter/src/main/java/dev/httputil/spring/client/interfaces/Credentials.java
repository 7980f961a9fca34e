package dev.httputil.spring.client.interfaces;

import dev.httputil.ValidationException;
import dev.httputil.auth.BasicAuth;
import dev.httputil.auth.BearerAuth;

/** Credentials go out in a header or not at all, since a URL ends up in logs. */
final class Credentials {
    private Credentials() {}

    static boolean isType(Class<?> type) {
        return type == BasicAuth.class || type == BearerAuth.class;
    }

    static ValidationException outsideHeader(Class<?> type) {
        return new ValidationException("A " + type.getSimpleName() + " is only sent in a header. Use @RequestHeader, or"
                + " pass the secret as a String if the server really wants it in the URL, a form or a cookie.");
    }
}
