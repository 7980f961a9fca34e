package dev.httputil.structured;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.httputil.ValidationException;
import dev.httputil.internal.Chars;
import dev.httputil.internal.Checks;
import dev.httputil.internal.Cursor;
import dev.httputil.internal.Octets;
import dev.httputil.internal.PercentEncoding;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** The algorithms of RFC 9651 §4.2, with a method for each rule. The first fault ends the whole parse. */
final class StructuredParser {
    private final String field;
    private final String text;
    private final Cursor cursor;

    private StructuredParser(String field, String text) {
        this.field = field;
        this.text = Checks.length(field, text);
        this.cursor = new Cursor(text);
    }

    static <T> T parse(String field, String text, Function<StructuredParser, T> rule) {
        StructuredParser parser = new StructuredParser(field, text);
        parser.skipSpaces();
        T value = rule.apply(parser);
        parser.skipSpaces();
        parser.expect(parser.cursor.atEnd(), "the end");
        return value;
    }

    static <T> Optional<T> attempt(String text, Function<String, T> parser) {
        try {
            return Optional.of(parser.apply(text));
        } catch (ValidationException malformed) {
            return Optional.empty();
        }
    }

    /** {@code sf-list = member *( OWS "," OWS member )}, or nothing */
    List<StructuredItem> list() {
        List<StructuredItem> members = new ArrayList<>();
        for (boolean more = !cursor.atEnd(); more; more = nextMember()) {
            members.add(member());
        }
        return members;
    }

    /** {@code sf-dictionary = entry *( OWS "," OWS entry )}, or nothing; {@code entry = key ( parameters / "=" member )} */
    Map<String, StructuredItem> dictionary() {
        Map<String, StructuredItem> members = new LinkedHashMap<>();
        for (boolean more = !cursor.atEnd(); more; more = nextMember()) {
            members.put(key(), cursor.take('=') ? member() : new StructuredItem(Value.Bool.TRUE, parameters()));
        }
        return members;
    }

    /** {@code sf-item = bare-item parameters} */
    StructuredItem item() {
        return new StructuredItem(bareItem(), parameters());
    }

    private boolean nextMember() {
        cursor.skipBlanks();
        if (cursor.atEnd()) {
            return false;
        }
        expect(cursor.take(','), "a comma");
        cursor.skipBlanks();
        return true;
    }

    /** {@code member = sf-item / "(" *SP [ sf-item *( 1*SP sf-item ) *SP ] ")" parameters} */
    private StructuredItem member() {
        if (!cursor.take('(')) {
            return item();
        }
        List<StructuredItem> items = new ArrayList<>();
        for (skipSpaces(); !cursor.take(')'); skipSpaces()) {
            items.add(item());
            expect(cursor.at(' ') || cursor.at(')'), "a space or a closing parenthesis");
        }
        return new StructuredItem(new Value.InnerList(List.copyOf(items)), parameters());
    }

    /** {@code parameters = *( ";" *SP key [ "=" bare-item ] )} */
    private Map<String, StructuredItem> parameters() {
        if (!cursor.at(';')) {
            return Map.of();
        }
        Map<String, StructuredItem> parameters = new LinkedHashMap<>();
        while (cursor.take(';')) {
            skipSpaces();
            parameters.put(key(), cursor.take('=') ? new StructuredItem(bareItem(), Map.of()) : StructuredItem.TRUE);
        }
        return Collections.unmodifiableMap(parameters);
    }

    private String key() {
        expect(Keys.startsWith(peek()), Keys.FIRST_CHARACTER);
        return run(Chars.STRUCTURED_KEY);
    }

    private Value bareItem() {
        if (cursor.at('-') || Chars.is(peek(), Chars.DIGIT)) {
            return number();
        } else if (Value.Token.startsWith(peek())) {
            return new Value.Token(run(Chars.STRUCTURED_TOKEN));
        } else if (cursor.take('"')) {
            return string();
        } else if (cursor.take(':')) {
            return bytes();
        } else if (cursor.take('?')) {
            return bool();
        } else if (cursor.take('@')) {
            return new Value.Date(integer());
        }
        expect(cursor.take('%'), "an item");
        return displayString();
    }

    /** {@code sf-integer / [ "-" ] 1*12DIGIT "." 1*3DIGIT} */
    private Value number() {
        int start = cursor.position();
        Value.Whole whole = integer();
        if (!cursor.at('.')) {
            return whole;
        }
        int wholeDigits = cursor.position() - start - (text.charAt(start) == '-' ? 1 : 0);
        expect(wholeDigits <= Value.Decimal.MAX_WHOLE_DIGITS, "at most 12 digits before a point");
        cursor.take('.');
        digits(Value.Decimal.MAX_FRACTION_DIGITS);
        return Value.Decimal.rounded(new BigDecimal(text.substring(start, cursor.position())));
    }

    /** {@code sf-integer = [ "-" ] 1*15DIGIT} */
    private Value.Whole integer() {
        return new Value.Whole(cursor.take('-') ? -digits(Value.Whole.MAX_DIGITS) : digits(Value.Whole.MAX_DIGITS));
    }

    private long digits(int most) {
        int start = cursor.position();
        int end = cursor.skip(Chars.DIGIT);
        expect(end > start, "a digit");
        if (end - start > most) {
            throw unexpected(start + most, "at most " + most + " digits");
        }
        return Chars.decimal(text, start, end, Long.MAX_VALUE);
    }

    /** {@code sf-string = DQUOTE *( unescaped / "\" ( DQUOTE / "\" ) ) DQUOTE} */
    private Value string() {
        StringBuilder value = new StringBuilder();
        while (!cursor.take('"')) {
            if (cursor.take('\\')) {
                expect(cursor.at('"') || cursor.at('\\'), "a quote or a backslash");
            }
            value.append(printable());
        }
        return new Value.Text(value.toString());
    }

    /** {@code sf-binary = ":" base64 ":"}. Missing padding and stray bits in the last character are to be accepted. */
    private Value bytes() {
        int start = cursor.position();
        String base64 = text.substring(start, cursor.skipTo(':', ':'));
        expect(cursor.take(':'), "a closing colon");
        try {
            return Value.Bytes.of(Base64.getDecoder().decode(base64 + "=".repeat(-base64.length() & 3)));
        } catch (IllegalArgumentException e) {
            throw unreadable(start, "base64");
        }
    }

    /** {@code sf-boolean = "?" ( "0" / "1" )} */
    private Value bool() {
        boolean truth = cursor.take('1');
        expect(truth || cursor.take('0'), "0 or 1");
        return new Value.Bool(truth);
    }

    /** {@code sf-displaystring = "%" DQUOTE *( unescaped / "\" / "%" 2lc-hexdig ) DQUOTE} */
    private Value displayString() {
        expect(cursor.take('"'), "a quote");
        int start = cursor.position();
        while (!cursor.take('"')) {
            if (printable() == '%') {
                skipHexDigit();
                skipHexDigit();
            }
        }
        byte[] bytes = PercentEncoding.unescape(text.substring(start, cursor.position() - 1));
        String decoded = bytes == null ? null : Octets.decode(bytes, UTF_8);
        if (decoded == null) {
            throw unreadable(start, "UTF-8");
        }
        return new Value.DisplayText(decoded);
    }

    private void skipHexDigit() {
        expect("0123456789abcdef".indexOf(peek()) >= 0, "a hexadecimal digit in lower case");
        cursor.take(peek());
    }

    private char printable() {
        char next = peek();
        expect(Chars.is(next, Chars.PRINTABLE), "printable ASCII or a closing quote");
        cursor.take(next);
        return next;
    }

    private String run(int charClass) {
        return text.substring(cursor.position(), cursor.skip(charClass));
    }

    /** At the end this gives NUL, which no rule accepts. */
    private char peek() {
        return cursor.atEnd() ? '\0' : text.charAt(cursor.position());
    }

    private void skipSpaces() {
        while (cursor.at(' ')) {
            cursor.take(' ');
        }
    }

    private void expect(boolean met, String expected) {
        if (!met) {
            throw unexpected(cursor.position(), expected);
        }
    }

    private ValidationException unexpected(int offset, String expected) {
        return new ValidationException(Checks.unexpected(field, text, offset, expected));
    }

    private ValidationException unreadable(int offset, String expected) {
        return new ValidationException(field + " is unreadable from offset " + offset + ": expected " + expected);
    }
}
