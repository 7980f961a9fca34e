package dev.httputil.cookie;

import dev.httputil.internal.Ascii;
import dev.httputil.internal.Chars;
import dev.httputil.internal.Checks;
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
        boolean clean = PlainAscii.holdsFor(Checks.length("Cookie header", text));
        List<Cookie> cookies = new ArrayList<>(4);
        int end;
        for (int start = 0; start < text.length(); start = end + 1) {
            end = SetCookieParser.pieceEnd(text, start);
            int nameStart = Ascii.trimStart(text, start, end);
            int equals = SetCookieParser.nameEnd(text, nameStart, end);
            if (equals > nameStart && equals < end && (clean || Chars.indexOfControl(text, start, end) < 0)) {
                cookies.add(new Cookie(
                        Ascii.trim(text, nameStart, equals), Ascii.trim(text, equals + 1, end), Attributes.ROOT_PATH));
            }
        }
        return cookies;
    }
}
