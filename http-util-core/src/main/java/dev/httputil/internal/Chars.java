package dev.httputil.internal;

/** The character classes of the HTTP grammars, as bits in one table. Nothing above U+00FF is in any class. */
public final class Chars {
    /** {@code tchar}, RFC 9110 §5.6.2. */
    public static final int TOKEN = 1;

    /** What a field value may hold: tab, space, visible ASCII and {@code obs-text}, RFC 9110 §5.5. */
    public static final int FIELD_VALUE = 1 << 1;

    /** {@code VCHAR}: ASCII without controls and space. */
    public static final int VISIBLE = 1 << 2;

    /** {@code cookie-octet}, RFC 6265 §4.1.1. */
    public static final int COOKIE_OCTET = 1 << 3;

    /** {@code token68} without its padding, RFC 9110 §11.2. */
    public static final int TOKEN68 = 1 << 4;

    public static final int DIGIT = 1 << 5;
    public static final int LETTER = 1 << 6;

    /** Visible ASCII and the space. */
    public static final int PRINTABLE = 1 << 7;

    /** What stands for itself in a URI's path and query, RFC 3986 §3.3 and §3.4. */
    public static final int URI_PLAIN = 1 << 8;

    /** What follows the first character of a {@code key}, RFC 9651 §3.1.2. */
    public static final int STRUCTURED_KEY = 1 << 9;

    /** What follows the first character of an {@code sf-token}, RFC 9651 §3.3.4. */
    public static final int STRUCTURED_TOKEN = 1 << 10;

    private static final short[] CLASSES = new short[256];

    static {
        for (char c = 0; c < CLASSES.length; c++) {
            boolean visible = c > ' ' && c < 0x7f;
            boolean digit = c >= '0' && c <= '9';
            boolean letter = (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
            mark(c, TOKEN, digit || letter || "!#$%&'*+-.^_`|~".indexOf(c) >= 0);
            mark(c, FIELD_VALUE, !isControl(c));
            mark(c, VISIBLE, visible);
            mark(c, COOKIE_OCTET, visible && "\",;\\".indexOf(c) < 0);
            mark(c, TOKEN68, digit || letter || "-._~+/".indexOf(c) >= 0);
            mark(c, DIGIT, digit);
            mark(c, LETTER, letter);
            mark(c, PRINTABLE, visible || c == ' ');
            mark(c, URI_PLAIN, digit || letter || "-._~!$&'()*+,;=:@/?".indexOf(c) >= 0);
            mark(c, STRUCTURED_KEY, digit || (letter && c >= 'a') || "_-.*".indexOf(c) >= 0);
            mark(c, STRUCTURED_TOKEN, is(c, TOKEN) || c == ':' || c == '/');
        }
    }

    private Chars() {}

    private static void mark(char c, int charClass, boolean member) {
        if (member) {
            CLASSES[c] = (short) (CLASSES[c] | charClass);
        }
    }

    public static boolean is(char c, int charClass) {
        return c < 256 && (CLASSES[c] & charClass) != 0;
    }

    /** Space or tab. */
    public static boolean isBlank(char c) {
        return c == ' ' || c == '\t';
    }

    /** An ASCII control other than tab. */
    public static boolean isControl(char c) {
        return (c < ' ' && c != '\t') || c == 0x7f;
    }

    /** Returns the index of the first character in {@code [from, to)} outside the class, or {@code to}. */
    public static int span(String text, int from, int to, int charClass) {
        for (int i = from; i < to; i++) {
            if (!is(text.charAt(i), charClass)) {
                return i;
            }
        }
        return to;
    }

    public static boolean all(String text, int charClass) {
        return span(text, 0, text.length(), charClass) == text.length();
    }

    public static boolean isToken(String text) {
        return !text.isEmpty() && all(text, TOKEN);
    }

    /** Returns the index of the first {@linkplain #isControl control} in {@code [from, to)}, or -1. */
    public static int indexOfControl(String text, int from, int to) {
        int i = span(text, from, to, FIELD_VALUE);
        while (i < to && text.charAt(i) > 0xff) {
            i = span(text, i + 1, to, FIELD_VALUE);
        }
        return i < to ? i : -1;
    }

    /** Reads {@code [from, to)} as a decimal number that stops growing at {@code max}; -1 unless it is all digits. */
    public static long decimal(String text, int from, int to, long max) {
        long value = from < to ? 0 : -1;
        for (int i = from; i < to; i++) {
            int digit = text.charAt(i) - '0';
            if (digit < 0 || digit > 9) {
                return -1;
            }
            value = value > (Long.MAX_VALUE - 9) / 10 ? max : value * 10 + digit;
        }
        return Math.min(value, max);
    }
}
