package dev.httputil.internal;

/** A position in a header value, with the steps that the grammars of RFC 9110 §5.6 have in common. It never throws. */
public final class Cursor {
    private final String text;
    private int position;

    public Cursor(String text) {
        this.text = text;
    }

    public int position() {
        return position;
    }

    public void moveTo(int position) {
        this.position = position;
    }

    public boolean atEnd() {
        return position >= text.length();
    }

    public boolean at(char c) {
        return position < text.length() && text.charAt(position) == c;
    }

    /** Steps over {@code c} if it is next. */
    public boolean take(char c) {
        boolean found = at(c);
        if (found) {
            position++;
        }
        return found;
    }

    public void skipBlanks() {
        position = Ascii.trimStart(text, position, text.length());
    }

    /** Steps over a run of one {@linkplain Chars class}, and returns the position after it. */
    public int skip(int charClass) {
        position = Chars.span(text, position, text.length(), charClass);
        return position;
    }

    /** Stops before the next {@code a} or {@code b}, or at the end, and returns that position. */
    public int skipTo(char a, char b) {
        int i = position;
        while (i < text.length() && text.charAt(i) != a && text.charAt(i) != b) {
            i++;
        }
        position = i;
        return i;
    }

    /** As {@link #skipTo}, but a delimiter inside a quoted string does not count. A quote within a word starts none. */
    public int skipToUnquoted(char a, char b) {
        while (!atEnd() && !at(a) && !at(b)) {
            if (at('"') && (position == 0 || " \t,;=/([{:".indexOf(text.charAt(position - 1)) >= 0)) {
                skipQuotedString();
            } else {
                position++;
            }
        }
        return position;
    }

    /** Reads a token, which is empty if none is next. */
    public String token() {
        int start = position;
        return text.substring(start, skip(Chars.TOKEN));
    }

    /** Steps over the quoted string that starts here, and tells whether it was closed before the text ended. */
    public boolean skipQuotedString() {
        position++;
        while (skipTo('"', '\\') < text.length()) {
            if (take('"')) {
                return true;
            }
            position = Math.min(position + 2, text.length());
        }
        return false;
    }

    /** Reads the quoted string that starts here and undoes its escapes. An unclosed one runs to the end. */
    public String quotedString() {
        int start = position + 1;
        int end = skipQuotedString() ? position - 1 : position;
        String raw = text.substring(start, end);
        if (raw.indexOf('\\') < 0) {
            return raw;
        }
        StringBuilder value = new StringBuilder(end - start);
        for (int i = start; i < end; i++) {
            if (text.charAt(i) == '\\' && i + 1 < end) {
                i++;
            }
            value.append(text.charAt(i));
        }
        return value.toString();
    }

    /** Reads a parameter's value: a quoted string, or else the trimmed text before the next delimiter. */
    public String valueBefore(char a, char b) {
        skipBlanks();
        int start = position;
        return at('"') ? quotedString() : Ascii.trim(text, start, skipTo(a, b));
    }
}
