package dev.httputil.internal;

import java.util.HexFormat;

/** Writes text so that it stays text. */
public final class Quoting {
    private Quoting() {}

    /** Writes a parameter's value, in quotes only if it needs them. */
    public static String tokenOrQuoted(String value) {
        return Chars.isToken(value) ? value : quoted(value);
    }

    public static String quoted(String value) {
        return '"' + value.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
    }

    /** Escapes whatever could break a log line or steer a terminal. */
    public static String printable(String text) {
        StringBuilder safe = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (Character.isISOControl(c) || c == '\u2028' || c == '\u2029') {
                safe.append("\\u").append(hex(c));
            } else {
                safe.append(c);
            }
        }
        return safe.toString();
    }

    static String hex(char c) {
        return HexFormat.of().withUpperCase().toHexDigits(c);
    }
}
