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
 * A header value cut at its semicolons, but not at those in quotes or in a leading {@code <uri>}. Parameters that an
 * edit does not touch keep their spelling.
 *
 * <pre>
 * value = primary *( OWS ";" OWS name [ "=" ( token / quoted-string ) ] )
 * </pre>
 */
record ParameterizedValue(String primary, List<Parameter> parameters) {

    /** {@code name} is in lower case, {@code value} is unquoted, and {@code text} is both as written. */
    record Parameter(String name, String value, String text) {}

    static ParameterizedValue parse(String text) {
        Cursor cursor = new Cursor(text);
        if (cursor.at('<') && text.indexOf('>') > 0) {
            cursor.skipTo('>', '>');
        }
        String primary = Ascii.trim(text, 0, cursor.skipToUnquoted(';', ';'));
        List<Parameter> parameters = new ArrayList<>();
        while (cursor.take(';')) {
            String piece = Ascii.trim(text, cursor.position(), cursor.skipToUnquoted(';', ';'));
            if (!piece.isEmpty()) {
                parameters.add(parameter(piece));
            }
        }
        return new ParameterizedValue(primary, parameters);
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

    ParameterizedValue with(String name, String value) {
        String key = Ascii.toLowerCase(name);
        List<Parameter> changed = new ArrayList<>(without(name).parameters);
        long position =
                parameters.stream().takeWhile(old -> !old.name.equals(key)).count();
        changed.add((int) position, new Parameter(key, value, name + '=' + Quoting.tokenOrQuoted(value)));
        return new ParameterizedValue(primary, changed);
    }

    ParameterizedValue without(String name) {
        return new ParameterizedValue(
                primary,
                parameters.stream()
                        .filter(old -> !Ascii.equalsIgnoreCase(old.name, name))
                        .toList());
    }

    /** Returns null if the text would read as other parts, as it does after a stray semicolon or an unclosed quote. */
    @Nullable
    String encode() {
        String text = Stream.concat(Stream.of(primary), parameters.stream().map(Parameter::text))
                .collect(Collectors.joining("; "));
        return parse(text).equals(this) ? text : null;
    }
}
