package dev.httputil.cookie;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.httputil.ValidationException;
import dev.httputil.internal.Ascii;
import dev.httputil.internal.Chars;
import dev.httputil.internal.Checks;
import dev.httputil.internal.Octets;

/** The strict grammar for cookies that we write (RFC 6265 §4.1.1), and the size limits of RFC 6265bis. */
final class CookieSyntax {
    static final int MAX_PAIR_BYTES = 4096;
    static final int MAX_ATTRIBUTE_BYTES = 1024;

    private CookieSyntax() {}

    // cookie-value = *cookie-octet / ( DQUOTE *cookie-octet DQUOTE )
    static String checkValue(String name, String value) {
        checkSize(name, value, "together");
        int quote = value.length() >= 2 && value.startsWith("\"") && value.endsWith("\"") ? 1 : 0;
        int offset = Chars.span(value, quote, value.length() - quote, Chars.COOKIE_OCTET);
        if (offset < value.length() - quote) {
            throw new ValidationException(Checks.unexpected(
                    "Value of cookie " + name,
                    value,
                    offset,
                    "visible ASCII without \" , ; \\ (Cookie.textBuilder takes any text)"));
        }
        return value;
    }

    /** Takes ASCII. */
    static void checkSize(String name, String value, String counted) {
        int bytes = name.length() + value.length();
        if (bytes > MAX_PAIR_BYTES) {
            throw new ValidationException("Cookie name and value have " + bytes + " bytes " + counted
                    + ", over the limit of " + MAX_PAIR_BYTES);
        }
    }

    /** For deleting a cookie, which a script may have set under any name that a Cookie header can carry. */
    static String checkReceivedName(String name) {
        if (!isReceivedName(name)) {
            throw new ValidationException("Cookie name must not be empty or hold =, ; or a control character");
        }
        return name;
    }

    static boolean isReceivedName(String name) {
        return !Ascii.trim(name).isEmpty()
                && name.chars().noneMatch(c -> c == '=' || c == ';' || Chars.isControl((char) c));
    }

    static String checkPath(String path) {
        if (path.length() > MAX_ATTRIBUTE_BYTES) {
            throw new ValidationException("Cookie path is over the limit of " + MAX_ATTRIBUTE_BYTES + " bytes");
        }
        if (!path.startsWith("/")) {
            throw new ValidationException(Checks.unexpected("Cookie path", path, 0, "a leading slash"));
        }
        int semicolon = path.indexOf(';');
        int offset = Chars.span(path, 0, semicolon < 0 ? path.length() : semicolon, Chars.VISIBLE);
        if (offset < path.length()) {
            throw new ValidationException(
                    Checks.unexpected("Cookie path", path, offset, "visible ASCII without a semicolon"));
        }
        return path;
    }

    static String checkDomain(String domain) {
        String host = Hosts.canonicalDomain(domain);
        if (host == null) {
            throw new ValidationException(
                    "Cookie domain is no host name or address: expected one like example.com, without scheme or port");
        }
        return host;
    }

    /** Counts a character up to U+00FF as the one byte that a client got it from, and others as UTF-8. */
    static boolean exceeds(String text, int from, int to, int maxBytes) {
        int length = to - from;
        if (length > maxBytes || length <= maxBytes / 3) {
            return length > maxBytes;
        }
        String part = text.substring(from, to);
        return !Octets.fits(part) && part.getBytes(UTF_8).length > maxBytes;
    }

    static boolean isTooLarge(String name, String value) {
        int length = name.length() + value.length();
        return length > MAX_PAIR_BYTES / 3 && exceeds(name + value, 0, length, MAX_PAIR_BYTES);
    }
}
