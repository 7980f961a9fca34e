package dev.httputil.cookie;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.httputil.ValidationException;
import dev.httputil.internal.Chars;
import dev.httputil.internal.Checks;
import dev.httputil.internal.Octets;
import dev.httputil.internal.PercentEncoding;
import java.util.Objects;

/** Any text as a cookie's value, escaped as JavaScript's {@code encodeURIComponent} does. */
final class CookieText {
    private static final String UNESCAPED_MARKS = "-_.!~*'()";

    private CookieText() {}

    static String escape(String name, String text) {
        checkWellFormed(name, text);
        String octets = Octets.ofUtf8(text);
        String value = PercentEncoding.escape(octets, index -> !isUnescaped(octets.charAt(index)));
        CookieSyntax.checkSize(name, value, "together once escaped");
        return value;
    }

    /** Returns the value itself if an escape is broken, or if the bytes are not UTF-8. */
    static String unescape(String value) {
        byte[] bytes = value.indexOf('%') < 0 ? null : PercentEncoding.unescape(Octets.ofUtf8(value));
        return bytes == null ? value : Objects.requireNonNullElse(Octets.decode(bytes, UTF_8), value);
    }

    private static boolean isUnescaped(char c) {
        return Chars.is(c, Chars.LETTER | Chars.DIGIT) || UNESCAPED_MARKS.indexOf(c) >= 0;
    }

    /** UTF-8 has no bytes for half a surrogate pair, and the JDK would write a question mark. */
    private static void checkWellFormed(String name, String text) {
        int offset = 0;
        while (offset < text.length()) {
            int codePoint = text.codePointAt(offset);
            if (Character.getType(codePoint) == Character.SURROGATE) {
                throw new ValidationException(
                        Checks.unexpected("Text of cookie " + name, text, offset, "both halves of a surrogate pair"));
            }
            offset += Character.charCount(codePoint);
        }
    }
}
