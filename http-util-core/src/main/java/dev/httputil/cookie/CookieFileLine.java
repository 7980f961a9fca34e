package dev.httputil.cookie;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.httputil.ValidationException;
import dev.httputil.internal.Ascii;
import dev.httputil.internal.Chars;
import dev.httputil.internal.Checks;
import dev.httputil.internal.Cursor;
import dev.httputil.internal.Octets;
import dev.httputil.internal.Quoting;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One cookie in the Netscape cookies.txt format: seven fields with tabs between them.
 *
 * <pre>
 * [ "#HttpOnly_" ] domain  subdomains  path  secure  expiry  name  value
 * </pre>
 */
final class CookieFileLine {
    static final String HTTP_ONLY = "#HttpOnly_";

    /**
     * A comment before a line whose bytes are valid UTF-8 but were held a character each, as HTTP clients hand them
     * over. With it, a saved value loads as the same string.
     */
    static final String BYTES_FOLLOW = "# bytes";

    private static final int FIELDS = 7;

    private CookieFileLine() {}

    static void checkFits(Cookie cookie) {
        if (cookie.domain().isEmpty()) {
            throw cannotHold(cookie, "it has no domain");
        }
        if (cookie.name().indexOf('\t') >= 0 || cookie.path().orElse("/").indexOf('\t') >= 0) {
            throw cannotHold(cookie, "its name or path has a tab");
        }
    }

    /**
     * Returns the line of a cookie that {@linkplain #checkFits fits} as bytes, a character each, with {@link
     * #BYTES_FOLLOW} before it if it needs that.
     */
    static String encode(StoredCookie stored) {
        Cookie cookie = stored.cookie;
        String text = String.join(
                "\t",
                (cookie.httpOnly() ? HTTP_ONLY : "")
                        + (cookie.hostOnly() ? "" : ".")
                        + cookie.domain().orElseThrow(),
                cookie.hostOnly() ? "FALSE" : "TRUE",
                cookie.path().orElse("/"),
                cookie.secure() ? "TRUE" : "FALSE",
                stored.expiry == StoredCookie.NEVER ? "0" : Long.toString(Math.max(stored.expiry / 1000, 1)),
                cookie.name(),
                cookie.value());
        String bytes = cookie.onWire(text);
        String reread = Octets.decode(bytes.getBytes(ISO_8859_1), UTF_8);
        return reread == null || reread.equals(text) ? bytes : BYTES_FOLLOW + '\n' + bytes;
    }

    private static ValidationException cannotHold(Cookie cookie, String reason) {
        return new ValidationException(
                "A cookie file cannot hold cookie " + Quoting.printable(cookie.name()) + ": " + reason);
    }

    /**
     * Reads a line that is no comment. No message quotes a field, since on a damaged line any of them may be the value.
     *
     * @param attributes receives the line's attributes
     * @return a cookie that must pass {@link #whyRefused} before it is used
     * @throws ValidationException for a damaged line
     */
    static Cookie parse(String line, Attributes attributes) {
        // A crash leaves zeros in place of what was being written, and they may hide whole lines.
        int zero = line.indexOf('\0');
        if (zero >= 0) {
            throw new ValidationException(Checks.unexpected("it", line, zero, "text"));
        }
        attributes.httpOnly = Ascii.startsWithIgnoreCase(line, HTTP_ONLY);
        List<String> fields = split(attributes.httpOnly ? line.substring(HTTP_ONLY.length()) : line);
        attributes.domain = domain(PythonHosts.withoutSuffixOfIpv6(fields.get(0)));
        attributes.hostOnly = !flag("second", fields.get(1));
        attributes.path = path(fields.get(2));
        attributes.secure = flag("fourth", fields.get(3));
        attributes.expires = CookieFileExpiry.parse(fields.get(4));
        String name = fields.get(5);
        String value = fields.size() == FIELDS ? fields.get(6) : "";
        if (name.indexOf('=') >= 0 || name.indexOf(';') >= 0) {
            throw new ValidationException("the sixth field must be a name without = or ;");
        }
        return new Cookie(name, value, attributes);
    }

    /** Other programs keep cookies that this jar would not take from a server. Returns the reason for one, or null. */
    static @Nullable String whyRefused(String line, Cookie cookie) {
        int control = Chars.indexOfControl(line, 0, line.length());
        if (control >= 0) {
            return Checks.unexpected("it", line, control, "no control character");
        }
        if (cookie.name().isEmpty()) {
            return "the cookie has no name";
        }
        if (cookie.value().indexOf(';') >= 0) {
            return "expected a value without ;";
        }
        return CookieSyntax.isTooLarge(cookie.name(), cookie.value())
                ? "name and value are over the limit of " + CookieSyntax.MAX_PAIR_BYTES + " bytes"
                : null;
    }

    /** Falls back to runs of blanks, for an editor that replaced tabs. The value is the rest, and may be missing. */
    private static List<String> split(String line) {
        String[] pieces = line.split("\t", FIELDS);
        List<String> fields =
                new ArrayList<>(Arrays.stream(pieces).map(Ascii::trim).toList());
        boolean aligned = fields.size() >= FIELDS - 1 && isFlag(fields.get(1)) && isFlag(fields.get(3));
        if (!aligned || (pieces[pieces.length - 1].contains("\t") && isShifted(fields.get(4), fields.get(5)))) {
            fields = splitAtBlanks(Ascii.trim(line), FIELDS);
        } else if (fields.size() < FIELDS) {
            fields.addAll(splitAtBlanks(fields.remove(FIELDS - 2), 2));
        }
        if (fields.size() < FIELDS - 1) {
            throw new ValidationException(
                    "expected 7 fields (domain, subdomains, path, secure, expiry, name, value), found "
                            + fields.size());
        }
        return fields;
    }

    /** A doubled tab leaves a field empty, and moves what should stand there into the next. */
    private static boolean isShifted(String expiry, String name) {
        return name.isEmpty() || (expiry.isEmpty() && (name.equals("-1") || Chars.is(name.charAt(0), Chars.DIGIT)));
    }

    private static List<String> splitAtBlanks(String line, int limit) {
        List<String> fields = new ArrayList<>();
        Cursor cursor = new Cursor(line);
        while (!cursor.atEnd() && fields.size() < limit) {
            int start = cursor.position();
            fields.add(line.substring(start, fields.size() == limit - 1 ? line.length() : cursor.skipTo(' ', '\t')));
            cursor.skipBlanks();
        }
        return fields;
    }

    /** wget appends a port to the host, which cookies do not heed. */
    private static String domain(String field) {
        String whole = Hosts.canonicalDomain(field);
        String domain = whole != null ? whole : Hosts.canonicalDomain(Hosts.withoutPort(field));
        if (domain == null) {
            throw new ValidationException("the first field must be a host name or address");
        }
        return domain;
    }

    /** curl writes a Path as the server sent it, but uses it without quotes, and as the root if it has no slash. */
    private static String path(String field) {
        boolean quoted = field.length() > 1 && field.startsWith("\"") && field.endsWith("\"");
        String path = quoted ? field.substring(1, field.length() - 1) : field;
        return path.startsWith("/") ? path : "/";
    }

    private static boolean isFlag(String field) {
        return Ascii.equalsIgnoreCase(field, "TRUE") || Ascii.equalsIgnoreCase(field, "FALSE");
    }

    private static boolean flag(String position, String field) {
        if (!isFlag(field)) {
            throw new ValidationException("the " + position + " field must be TRUE or FALSE");
        }
        return Ascii.equalsIgnoreCase(field, "TRUE");
    }
}
