package dev.httputil.link;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.httputil.internal.Ascii;
import dev.httputil.internal.Chars;
import dev.httputil.internal.Octets;
import dev.httputil.internal.PercentEncoding;
import org.jspecify.annotations.Nullable;

/**
 * The value of a starred parameter (RFC 8187 §3.2).
 *
 * <pre>
 * ext-value = charset "'" [ language ] "'" *( pct-encoded / attr-char )
 * </pre>
 */
final class ExtendedValue {
    private ExtendedValue() {}

    static String encode(String text) {
        String octets = Octets.ofUtf8(text);
        return "UTF-8''" + PercentEncoding.escape(octets, index -> !isAttributeCharacter(octets.charAt(index)));
    }

    /** Reads UTF-8, and the ISO-8859-1 that RFC 5987 also allowed. Null for anything else. */
    static @Nullable String decode(String value) {
        int charsetEnd = value.indexOf('\'');
        int languageEnd = value.indexOf('\'', charsetEnd + 1);
        byte[] bytes = languageEnd < 0 ? null : PercentEncoding.unescape(value.substring(languageEnd + 1));
        if (bytes == null) {
            return null;
        }
        if (Ascii.regionEquals(value, 0, charsetEnd, "UTF-8")) {
            return Octets.decode(bytes, UTF_8);
        }
        return Ascii.regionEquals(value, 0, charsetEnd, "ISO-8859-1") ? new String(bytes, ISO_8859_1) : null;
    }

    private static boolean isAttributeCharacter(char c) {
        return Chars.is(c, Chars.TOKEN) && c != '*' && c != '\'' && c != '%';
    }
}
