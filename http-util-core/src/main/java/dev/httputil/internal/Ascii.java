package dev.httputil.internal;

/** Case folding and trimming that know only ASCII. The JDK's would let the Kelvin sign pass for a {@code k}. */
public final class Ascii {
    private Ascii() {}

    public static char toLowerCase(char c) {
        return c >= 'A' && c <= 'Z' ? (char) (c | 0x20) : c;
    }

    public static String toLowerCase(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (toLowerCase(text.charAt(i)) != text.charAt(i)) {
                char[] chars = text.toCharArray();
                for (int j = i; j < chars.length; j++) {
                    chars[j] = toLowerCase(chars[j]);
                }
                return new String(chars);
            }
        }
        return text;
    }

    public static boolean equalsIgnoreCase(String a, String b) {
        return regionEquals(a, 0, a.length(), b);
    }

    public static boolean startsWithIgnoreCase(String text, String prefix) {
        return text.length() >= prefix.length() && regionEquals(text, 0, prefix.length(), prefix);
    }

    /** Tells whether {@code [from, to)} of the text is {@code expected} in any case. */
    public static boolean regionEquals(String text, int from, int to, String expected) {
        if (to - from != expected.length()) {
            return false;
        }
        for (int i = 0; i < expected.length(); i++) {
            char a = text.charAt(from + i);
            char b = expected.charAt(i);
            if (a != b && toLowerCase(a) != toLowerCase(b)) {
                return false;
            }
        }
        return true;
    }

    /** Strips spaces and tabs. Line breaks stay, so that validation sees them. */
    public static String trim(String text) {
        boolean trimmed = text.isEmpty() || (text.charAt(0) > ' ' && text.charAt(text.length() - 1) > ' ');
        return trimmed ? text : trim(text, 0, text.length());
    }

    public static String trim(String text, int from, int to) {
        int start = trimStart(text, from, to);
        return text.substring(start, trimEnd(text, start, to));
    }

    public static int trimStart(String text, int from, int to) {
        while (from < to && Chars.isBlank(text.charAt(from))) {
            from++;
        }
        return from;
    }

    public static int trimEnd(String text, int from, int to) {
        while (to > from && Chars.isBlank(text.charAt(to - 1))) {
            to--;
        }
        return to;
    }
}
