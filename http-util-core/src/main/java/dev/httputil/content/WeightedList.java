package dev.httputil.content;

import dev.httputil.internal.Ascii;
import dev.httputil.internal.Chars;
import dev.httputil.internal.Checks;
import dev.httputil.internal.Cursor;
import java.util.ArrayList;
import java.util.List;

/**
 * Steps through an Accept or Accept-Encoding value in place, an element at a time.
 *
 * <pre>
 * list    = #( token [ "/" token ] *( OWS ";" OWS name "=" value ) )
 * weight  = "q=" ( "0" [ "." 0*3DIGIT ] / "1" [ "." 0*3"0" ] )
 * </pre>
 */
final class WeightedList {
    /** Weights are in thousandths. */
    static final int FULL_WEIGHT = 1000;

    /** One parameter of an element. Those after the weight were extensions in RFC 7231, and so may mean nothing. */
    record Parameter(String name, String value, boolean afterWeight) {}

    private final String text;
    private final Cursor cursor;
    private int start;
    private int slash;
    private int end;
    private int weight;
    private List<Parameter> parameters = List.of();

    WeightedList(String field, String text) {
        this.text = Checks.length(field, text);
        this.cursor = new Cursor(text);
    }

    /** Moves to the next readable element, and returns false if there is none. */
    boolean next() {
        while (!cursor.atEnd()) {
            cursor.skipBlanks();
            start = cursor.position();
            slash = cursor.skip(Chars.TOKEN);
            end = cursor.take('/') ? cursor.skip(Chars.TOKEN) : slash;
            weight = -1;
            parameters = List.of();
            boolean readable = slash > start && end != slash + 1;
            if (!cursor.atEnd() && !cursor.take(',')) {
                readable &= readUsualWeight() || readParameters();
            }
            if (readable) {
                return true;
            }
        }
        return false;
    }

    int start() {
        return start;
    }

    /** Equal to {@link #end} if the element has no slash. */
    int slash() {
        return slash;
    }

    int end() {
        return end;
    }

    int weight() {
        return weight < 0 ? FULL_WEIGHT : weight;
    }

    List<Parameter> parameters() {
        return parameters;
    }

    boolean isStar(int from, int to) {
        return to - from == 1 && text.charAt(from) == '*';
    }

    /** Steps over {@code ;q=0.8} and its comma, which is all that most elements have, and declines anything else. */
    private boolean readUsualWeight() {
        int digit = end + ";q=0.".length();
        boolean usual = digit < text.length()
                && text.startsWith(";q=0.", end)
                && Chars.is(text.charAt(digit), Chars.DIGIT)
                && (digit + 1 == text.length() || text.charAt(digit + 1) == ',');
        if (usual) {
            weight = (text.charAt(digit) - '0') * 100;
            cursor.moveTo(Math.min(digit + 2, text.length()));
        }
        return usual;
    }

    /** Steps to the next element, and tells whether nothing but parameters stood before it. */
    private boolean readParameters() {
        cursor.skipBlanks();
        boolean readable = cursor.atEnd() || cursor.at(';') || cursor.at(',');
        for (cursor.skipToUnquoted(';', ','); cursor.take(';'); cursor.skipToUnquoted(';', ',')) {
            cursor.skipBlanks();
            int nameStart = cursor.position();
            int nameEnd = cursor.skip(Chars.TOKEN);
            cursor.skipBlanks();
            if (nameEnd == nameStart || !cursor.take('=')) {
                continue;
            }
            if (!Ascii.regionEquals(text, nameStart, nameEnd, "q")) {
                addParameter(Ascii.toLowerCase(text.substring(nameStart, nameEnd)), cursor.valueBefore(';', ','));
            } else if (weight < 0) {
                weight = readWeight();
            }
        }
        cursor.take(',');
        return readable;
    }

    private void addParameter(String name, String value) {
        if (parameters.isEmpty()) {
            parameters = new ArrayList<>();
        }
        parameters.add(new Parameter(name, value, weight >= 0));
    }

    /** Also reads {@code .4}, more than three decimals and quotes. Returns -1 for what is no number. */
    private int readWeight() {
        cursor.skipBlanks();
        int from = cursor.position();
        cursor.take('"');
        int wholeStart = cursor.position();
        int wholeEnd = cursor.skip(Chars.DIGIT);
        int fractionStart = cursor.take('.') ? wholeEnd + 1 : wholeEnd;
        int fractionEnd = cursor.skip(Chars.DIGIT);
        if (wholeStart > from) {
            cursor.moveTo(from);
        }
        if (wholeStart == wholeEnd && fractionStart == fractionEnd) {
            return -1;
        }
        return Chars.decimal(text, wholeStart, wholeEnd, 1) == 1
                ? FULL_WEIGHT
                : thousandths(fractionStart, fractionEnd);
    }

    /** Never rounds down to zero, which would turn a faint liking into a refusal. */
    private int thousandths(int from, int to) {
        int value = 0;
        for (int i = from; i < from + 3; i++) {
            value = value * 10 + (i < to ? text.charAt(i) - '0' : 0);
        }
        return value == 0 && Chars.decimal(text, from, to, 1) == 1 ? 1 : value;
    }
}
