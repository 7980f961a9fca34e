package dev.httputil.header;

import dev.httputil.internal.Ascii;
import dev.httputil.internal.Cursor;
import dev.httputil.internal.Quoting;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The first element of a header value, cut at its semicolons, but not at those in quotes or in a leading {@code <uri>}.
 * What an edit does not touch keeps its spelling.
 *
 * <pre>
 * value = primary *( OWS ";" OWS name [ "=" ( token / quoted-string ) ] ) [ "," rest ]
 * </pre>
 *
 * @param rest the further elements of a list, from their comma on
 */
record ParameterizedValue(Syntax syntax, String primary, List<Parameter> parameters, String rest) {

    /** {@code name} is in lower case, {@code value} is unquoted, and {@code text} is both as written. */
    record Parameter(String name, String value, String text) {}

    /** What a comma and a quote mean. */
    enum Syntax {
        LIST,
        SINGLE,
        COOKIE,
        /** An application's own header, whose primary value may be a date. */
        UNKNOWN;

        static Syntax of(HeaderName name) {
            HttpHeader known = HttpHeader.NAMES.get(name.encode());
            if (known == HttpHeader.SET_COOKIE || known == HttpHeader.COOKIE) {
                return COOKIE;
            }
            return name.isSingleValued() ? SINGLE : (known == null ? UNKNOWN : LIST);
        }

        /** Quotes hide no semicolon from a cookie's reader. */
        int skipPiece(Cursor cursor, char end) {
            return this == COOKIE ? cursor.skipTo(';', end) : cursor.skipToUnquoted(';', end);
        }
    }

    static ParameterizedValue parse(Syntax syntax, String text) {
        Cursor cursor = new Cursor(text);
        if (cursor.at('<') && text.indexOf('>') > 0) {
            cursor.skipTo('>', '>');
        }
        String primary = Ascii.trim(text, 0, syntax.skipPiece(cursor, syntax == Syntax.LIST ? ',' : ';'));
        char end = syntax == Syntax.LIST || syntax == Syntax.UNKNOWN ? ',' : ';';
        List<Parameter> parameters = new ArrayList<>();
        while (cursor.take(';')) {
            String piece = Ascii.trim(text, cursor.position(), syntax.skipPiece(cursor, end));
            if (!piece.isEmpty()) {
                parameters.add(parameter(piece));
            }
        }
        return new ParameterizedValue(syntax, primary, parameters, text.substring(cursor.position()));
    }

    private static Parameter parameter(String piece) {
        Cursor cursor = new Cursor(piece);
        String name = Ascii.toLowerCase(Ascii.trim(piece, 0, cursor.skipTo('=', '=')));
        return new Parameter(name, cursor.take('=') ? cursor.valueBefore(';', ';') : "", piece);
    }

    /** Of a repeated name the first counts. */
    Map<String, String> toMap() {
        Map<String, String> map = new LinkedHashMap<>();
        parameters.forEach(parameter -> map.putIfAbsent(parameter.name, parameter.value));
        return Collections.unmodifiableMap(map);
    }

    ParameterizedValue withPrimary(String changed) {
        return new ParameterizedValue(syntax, changed, parameters, rest);
    }

    ParameterizedValue with(String name, String value) {
        String key = Ascii.toLowerCase(name);
        String text = name + '=' + (syntax == Syntax.COOKIE ? value : Quoting.tokenOrQuoted(value));
        List<Parameter> changed = new ArrayList<>(without(name).parameters);
        long position =
                parameters.stream().takeWhile(old -> !old.name.equals(key)).count();
        changed.add((int) position, new Parameter(key, value, text));
        return new ParameterizedValue(syntax, primary, changed, rest);
    }

    ParameterizedValue without(String name) {
        return new ParameterizedValue(
                syntax,
                primary,
                parameters.stream()
                        .filter(old -> !Ascii.equalsIgnoreCase(old.name, name))
                        .toList(),
                rest);
    }

    /** Returns null if the text would read as other parts, as it does after a stray separator or an unclosed quote. */
    @Nullable
    String encode() {
        String text = Stream.concat(Stream.of(primary), parameters.stream().map(Parameter::text))
                .collect(Collectors.joining("; ", "", rest));
        ParameterizedValue reread = parse(syntax, text);
        boolean same = reread.parameters.equals(parameters) && (reread.primary + reread.rest).equals(primary + rest);
        return same ? text : null;
    }
}
