package dev.httputil.cookie;

import dev.httputil.internal.Ascii;
import dev.httputil.internal.Chars;
import dev.httputil.internal.Checks;
import dev.httputil.internal.Dates;
import dev.httputil.internal.Seconds;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * RFC 6265 §5.2, with the control-character and size rules of RFC 6265bis. Quotes mean nothing here.
 *
 * <pre>
 * set-cookie = name "=" value *( ";" attribute-name [ "=" attribute-value ] )
 * </pre>
 */
final class SetCookieParser {
    private SetCookieParser() {}

    static @Nullable Cookie parse(String text) {
        if (Checks.isTooLong(text) || Chars.indexOfControl(text, 0, text.length()) >= 0) {
            return null;
        }
        int end = pieceEnd(text, 0);
        int equals = text.indexOf('=');
        if (equals < 0 || equals > end) {
            return null;
        }
        String name = Ascii.trim(text, 0, equals);
        String value = Ascii.trim(text, equals + 1, end);
        if (name.isEmpty() || CookieSyntax.isTooLarge(name, value)) {
            return null;
        }
        Attributes attributes = new Attributes();
        while (end < text.length()) {
            int start = end + 1;
            end = pieceEnd(text, start);
            attribute(text, start, end, attributes);
        }
        return new Cookie(name, value, attributes);
    }

    /** Explains a null from {@link #parse} without quoting the text. */
    static String whyRefused(String text) {
        if (Checks.isTooLong(text)) {
            return Checks.tooLong("Set-Cookie", text);
        }
        int control = Chars.indexOfControl(text, 0, text.length());
        if (control >= 0) {
            return Checks.unexpected("Set-Cookie", text, control, "no control character");
        }
        int equals = text.indexOf('=');
        if (equals < 0
                || equals > pieceEnd(text, 0)
                || Ascii.trim(text, 0, equals).isEmpty()) {
            return "Set-Cookie has no name at offset 0: expected name=value";
        }
        return "Set-Cookie name and value are over the limit of " + CookieSyntax.MAX_PAIR_BYTES + " bytes";
    }

    static int pieceEnd(String text, int from) {
        int semicolon = text.indexOf(';', from);
        return semicolon < 0 ? text.length() : semicolon;
    }

    /** Returns the index of the first {@code =} in the piece, or {@code to}. It looks no further, so work stays linear. */
    private static int nameEnd(String text, int from, int to) {
        while (from < to && text.charAt(from) != '=') {
            from++;
        }
        return from;
    }

    private static void attribute(String text, int from, int to, Attributes attributes) {
        int nameStart = Ascii.trimStart(text, from, to);
        int equals = nameEnd(text, nameStart, to);
        int nameEnd = Ascii.trimEnd(text, nameStart, equals);
        int start = Ascii.trimStart(text, Math.min(equals + 1, to), to);
        int end = Ascii.trimEnd(text, start, to);
        if (CookieSyntax.exceeds(text, start, end, CookieSyntax.MAX_ATTRIBUTE_BYTES)) {
            return;
        }
        if (Ascii.regionEquals(text, nameStart, nameEnd, "path")) {
            attributes.path = path(text, start, end);
        } else if (Ascii.regionEquals(text, nameStart, nameEnd, "domain")) {
            attributes.domain = start == end ? attributes.domain : domain(text, start, end);
        } else if (Ascii.regionEquals(text, nameStart, nameEnd, "expires")) {
            long second = Dates.cookie(text, start, end);
            attributes.expires = second == Dates.INVALID ? attributes.expires : Instant.ofEpochSecond(second);
        } else if (Ascii.regionEquals(text, nameStart, nameEnd, "max-age")) {
            long seconds = Seconds.parseSigned(text, start, end);
            attributes.maxAge = seconds < 0 ? attributes.maxAge : seconds;
        } else if (Ascii.regionEquals(text, nameStart, nameEnd, "samesite")) {
            attributes.sameSite = SameSite.NAMES.get(text, start, end);
        } else {
            attributes.secure |= Ascii.regionEquals(text, nameStart, nameEnd, "secure");
            attributes.httpOnly |= Ascii.regionEquals(text, nameStart, nameEnd, "httponly");
            attributes.partitioned |= Ascii.regionEquals(text, nameStart, nameEnd, "partitioned");
        }
    }

    private static @Nullable String path(String text, int from, int to) {
        if (from == to || text.charAt(from) != '/') {
            return null;
        }
        return to - from == 1 ? "/" : text.substring(from, to);
    }

    private static @Nullable String domain(String text, int from, int to) {
        int start = text.charAt(from) == '.' ? from + 1 : from;
        return start == to ? null : Ascii.toLowerCase(text.substring(start, to));
    }
}
