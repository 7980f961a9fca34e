package dev.httputil.auth;

import dev.httputil.HeaderValue;
import dev.httputil.ValidationException;
import dev.httputil.internal.Ascii;
import dev.httputil.internal.Chars;
import dev.httputil.internal.Checks;
import org.jspecify.annotations.Nullable;

/**
 * A Bearer token (RFC 6750). Holding one proves nothing: the application must still verify it.
 *
 * <p>A token is any visible ASCII. That is more than the RFC allows, because real API keys hold colons and the like.
 */
public final class BearerAuth implements HeaderValue {
    private final String token;

    // Validates here, since a JSON mapper finds even a private constructor.
    private BearerAuth(String token) {
        if (token.isEmpty()) {
            throw new ValidationException("Bearer token is empty");
        }
        this.token = Checks.all("Bearer token", token, Chars.VISIBLE, "visible ASCII");
    }

    /** Throws a {@link ValidationException} for an empty token, or one with a space, a control or non-ASCII. */
    public static BearerAuth of(String token) {
        return new BearerAuth(token);
    }

    /**
     * Reads an Authorization value, with the scheme in any case.
     *
     * @throws ValidationException for another scheme or a malformed token
     */
    public static BearerAuth decode(String value) {
        return of(Ascii.trim(value, AuthScheme.BEARER.credentialsStart(value), value.length()));
    }

    public String token() {
        return token;
    }

    /** Compares the token in constant time. */
    public boolean matches(String expected) {
        return Secrets.equal(token, expected);
    }

    /** Returns the Authorization value, secret included. */
    @Override
    public String encode() {
        return "Bearer " + token;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof BearerAuth that && matches(that.token);
    }

    @Override
    public int hashCode() {
        return token.hashCode();
    }

    @Override
    public String toString() {
        return "Bearer " + Checks.REDACTED;
    }
}
