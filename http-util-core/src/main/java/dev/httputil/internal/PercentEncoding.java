package dev.httputil.internal;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Writes and reads bytes as a URI has them (RFC 3986 §2.1). */
public final class PercentEncoding {
    private static final HexFormat HEX = HexFormat.of().withUpperCase();

    private PercentEncoding() {}

    /** Takes bytes as a character each, and escapes those beyond ASCII. */
    public static String escape(String octets) {
        return escape(octets, index -> false);
    }

    /** As {@link #escape(String)}, and also escapes the byte at each index that {@code alsoAt} picks. */
    public static String escape(String octets, IntPredicate alsoAt) {
        StringBuilder escaped = new StringBuilder(octets.length());
        for (int i = 0; i < octets.length(); i++) {
            char c = octets.charAt(i);
            if (c > 0x7f || alsoAt.test(i)) {
                escaped.append('%').append(HEX.toHexDigits((byte) c));
            } else {
                escaped.append(c);
            }
        }
        return escaped.toString();
    }

    /** Undoes the escapes of text with a character for each byte. Null if it is no such text, or has a stray percent sign. */
    public static byte @Nullable [] unescape(String octets) {
        byte[] bytes = new byte[octets.length()];
        int size = 0;
        int i = 0;
        while (i < octets.length()) {
            if (isEscapeAt(octets, i)) {
                bytes[size++] = (byte) HexFormat.fromHexDigits(octets, i + 1, i + 3);
                i += 3;
            } else if (octets.charAt(i) == '%' || octets.charAt(i) > 0xff) {
                return null;
            } else {
                bytes[size++] = (byte) octets.charAt(i++);
            }
        }
        return Arrays.copyOf(bytes, size);
    }

    /** Tells whether a percent sign and two hexadecimal digits start at the index. */
    public static boolean isEscapeAt(String text, int index) {
        return text.charAt(index) == '%'
                && index + 2 < text.length()
                && HexFormat.isHexDigit(text.charAt(index + 1))
                && HexFormat.isHexDigit(text.charAt(index + 2));
    }
}
