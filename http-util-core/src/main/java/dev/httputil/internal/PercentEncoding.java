package dev.httputil.internal;

import java.util.HexFormat;
import java.util.function.IntPredicate;

/** Writes bytes as a URI has them (RFC 3986 §2.1). */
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
}
