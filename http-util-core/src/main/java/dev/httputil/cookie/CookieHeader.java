package dev.httputil.cookie;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.httputil.internal.Ascii;
import dev.httputil.internal.Chars;
import dev.httputil.internal.Checks;
import dev.httputil.internal.Octets;
import dev.httputil.internal.PlainAscii;
import java.util.ArrayList;
import java.util.List;

/**
 * Reads a request's Cookie header as browsers write it, which is far more than RFC 6265 §4.2 allows.
 *
 * <pre>
 * cookie-string = name "=" value *( ";" name "=" value )
 * </pre>
 */
final class CookieHeaderParser {
    private CookieHeaderParser() {}

    /** Skips a piece that has no name or holds a control character. */
    static List<Cookie> parse(String text) {
        return split(text, isPlain(text));
    }

    /** As {@link #parse}, for a character a byte. Each cookie is read as UTF-8 if it is valid as that. */
    static List<Cookie> parseBytes(String octets) {
        boolean plain = isPlain(octets);
        List<Cookie> cookies = split(octets, plain);
        if (!plain) {
            cookies.replaceAll(CookieHeaderParser::decoded);
        }
        return cookies;
    }

    private static boolean isPlain(String text) {
        return PlainAscii.holdsFor(Checks.length("Cookie header", text));
    }

    private static Cookie decoded(Cookie cookie) {
        String pair = cookie.name() + '=' + cookie.value();
        String text = Octets.fits(pair) ? Octets.decode(pair.getBytes(ISO_8859_1), UTF_8) : null;
        if (text == null || text.equals(pair)) {
            return cookie;
        }
        Attributes attributes = cookie.attributes().copy();
        attributes.utf8 = true;
        int equals = text.indexOf('=');
        return new Cookie(text.substring(0, equals), text.substring(equals + 1), attributes);
    }

    private static List<Cookie> split(String text, boolean clean) {
        List<Cookie> cookies = new ArrayList<>(4);
        int equals = -1;
        int end;
        for (int start = 0; start < text.length(); start = end + 1) {
            end = SetCookieParser.pieceEnd(text, start);
            int nameStart = Ascii.trimStart(text, start, end);
            // One search serves all the nameless pieces that it passes, so work stays linear.
            equals = equals >= start ? equals : text.indexOf('=', start);
            if (equals < 0) {
                break;
            }
            if (equals > nameStart && equals < end && (clean || Chars.indexOfControl(text, start, end) < 0)) {
                cookies.add(new Cookie(
                        Ascii.trim(text, nameStart, equals),
                        Ascii.trim(text, equals + 1, end),
                        Attributes.FROM_REQUEST));
            }
        }
        return cookies;
    }
}
