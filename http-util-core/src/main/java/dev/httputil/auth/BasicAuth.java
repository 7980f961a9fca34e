package dev.httputil.auth;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.httputil.HeaderValue;
import dev.httputil.ValidationException;
import dev.httputil.internal.Ascii;
import dev.httputil.internal.Chars;
import dev.httputil.internal.Checks;
import dev.httputil.internal.Octets;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.Base64;
import org.jspecify.annotations.Nullable;

/**
 * A login and password for the Basic scheme (RFC 7617). Holding them proves nothing: the application must still verify
 * them. Two are equal if login and password are, whichever charset carries them.
 */
public final class BasicAuth implements HeaderValue {
    private final String login;
    private final String password;
    private final Charset charset;

    private BasicAuth(String login, String password, Charset charset) {
        this.login = withoutControls("Basic login", login);
        this.password = withoutControls("Basic password", password);
        this.charset = charset;
    }

    /** As {@link #of(String, String, Charset)} with ISO-8859-1. */
    public static BasicAuth of(String login, String password) {
        return of(login, password, ISO_8859_1);
    }

    /**
     * Takes credentials to be sent in the given charset.
     *
     * @throws ValidationException for a colon in the login, a control character, or one that the charset cannot hold
     */
    public static BasicAuth of(String login, String password, Charset charset) {
        int colon = login.indexOf(':');
        if (colon >= 0) {
            throw new ValidationException("Basic login has a colon at offset " + colon + ", which would end it");
        }
        return new BasicAuth(
                encodable("Basic login", login, charset), encodable("Basic password", password, charset), charset);
    }

    /**
     * Reads an Authorization value as UTF-8 if its bytes are valid UTF-8, and as ISO-8859-1 if not. The scheme may be
     * in any case and the Base64 padding may be missing.
     *
     * @throws ValidationException for another scheme or malformed credentials
     */
    public static BasicAuth decode(String value) {
        byte[] bytes = base64(value);
        String text = Octets.decode(bytes, UTF_8);
        return text != null ? split(text, UTF_8) : split(new String(bytes, ISO_8859_1), ISO_8859_1);
    }

    /** As {@link #decode(String)}, but the bytes must be valid in the given charset. */
    public static BasicAuth decode(String value, Charset charset) {
        String text = Octets.decode(base64(value), charset);
        if (text == null) {
            throw new ValidationException("Basic credentials are not valid " + charset.name());
        }
        return split(text, charset);
    }

    public String login() {
        return login;
    }

    public String password() {
        return password;
    }

    /** Compares both parts in constant time, so the time does not show which of them was wrong. */
    @SuppressWarnings("ShortCircuitBoolean")
    public boolean matches(String expectedLogin, String expectedPassword) {
        return Secrets.equal(login, expectedLogin) & Secrets.equal(password, expectedPassword);
    }

    /** Returns the Authorization value, secret included. */
    @Override
    public String encode() {
        return "Basic " + Base64.getEncoder().encodeToString((login + ':' + password).getBytes(charset));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof BasicAuth that && matches(that.login, that.password);
    }

    @Override
    public int hashCode() {
        return login.hashCode();
    }

    /** Hides the login too, since many APIs put their key there. */
    @Override
    public String toString() {
        return "Basic " + Checks.REDACTED;
    }

    private static byte[] base64(String value) {
        int start = AuthScheme.BASIC.credentialsStart(value);
        String encoded = Ascii.trim(value, start, value.length());
        for (int i = 0; i < encoded.length(); i++) {
            char c = encoded.charAt(i);
            if (!Chars.is(c, Chars.LETTER | Chars.DIGIT) && c != '+' && c != '/' && c != '=') {
                throw new ValidationException(Checks.unexpected("Authorization value", value, start + i, "Base64"));
            }
        }
        try {
            return Base64.getDecoder().decode(encoded);
        } catch (IllegalArgumentException e) {
            throw new ValidationException("Basic credentials are not Base64: their length or padding is wrong");
        }
    }

    private static BasicAuth split(String text, Charset charset) {
        int colon = text.indexOf(':');
        if (colon < 0) {
            throw new ValidationException("Basic credentials have no colon: expected login:password in Base64");
        }
        return new BasicAuth(text.substring(0, colon), text.substring(colon + 1), charset);
    }

    private static String withoutControls(String field, String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) < ' ' || text.charAt(i) == 0x7f) {
                throw new ValidationException(Checks.unexpected(field, text, i, "no control character"));
            }
        }
        return text;
    }

    private static String encodable(String field, String text, Charset charset) {
        if (!charset.canEncode()) {
            throw new ValidationException("Basic credentials cannot be written in " + charset.name());
        }
        CharBuffer chars = CharBuffer.wrap(Checks.length(field, text));
        try {
            charset.newEncoder().encode(chars);
            return text;
        } catch (CharacterCodingException e) {
            throw new ValidationException(field + " has a character at offset " + chars.position() + " that "
                    + charset.name() + " cannot hold: pass a charset that can, such as UTF-8");
        }
    }
}
