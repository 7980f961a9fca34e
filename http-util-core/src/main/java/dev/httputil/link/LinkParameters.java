package dev.httputil.link;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.httputil.internal.Ascii;
import dev.httputil.internal.Chars;
import dev.httputil.internal.Cursor;
import dev.httputil.internal.Octets;
import dev.httputil.internal.Quoting;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Collects a received link's parameters by the rules of RFC 8288 §3.3 and §3.4, and writes them. */
final class LinkParameters {
    /** Of these, only the first counts. */
    private static final Set<String> SINGLE = Set.of("anchor", "media", "title", "type");

    private final Map<String, List<String>> plain = new LinkedHashMap<>(4);
    private final Map<String, List<String>> extended = new LinkedHashMap<>();

    /** Takes a name in lower case, and a value without its quotes. */
    void add(String name, String value) {
        if (!name.endsWith("*")) {
            put(plain, name, asText(value));
            return;
        }
        String base = name.substring(0, name.length() - 1);
        String text = ExtendedValue.decode(value);
        if (text != null && !base.equals("rel") && !base.endsWith("*")) {
            put(extended, base, text);
        }
    }

    Map<String, List<String>> toMap() {
        plain.putAll(extended);
        return freeze(plain);
    }

    /** Takes the map over. An anchor is a URI, and so is escaped as one. */
    static Map<String, List<String>> freeze(Map<String, List<String>> params) {
        params.replaceAll((name, values) ->
                name.equals("anchor") ? List.of(References.escape(Octets.ofUtf8(values.get(0)))) : List.copyOf(values));
        return Collections.unmodifiableMap(params);
    }

    /** Splits at blanks, and leaves out what is not visible ASCII. */
    static List<String> relations(String rel) {
        if (!rel.isEmpty() && Chars.all(rel, Chars.VISIBLE)) {
            return List.of(Ascii.toLowerCase(rel));
        }
        List<String> relations = new ArrayList<>();
        Cursor cursor = new Cursor(rel);
        for (cursor.skipBlanks(); !cursor.atEnd(); cursor.skipBlanks()) {
            String relation = rel.substring(cursor.position(), cursor.skipTo(' ', '\t'));
            if (Chars.all(relation, Chars.VISIBLE)) {
                relations.add(Ascii.toLowerCase(relation));
            }
        }
        return List.copyOf(relations);
    }

    /** Writes all values of a name in one form, since a reader drops the plain ones where there is a starred one. */
    static void write(String name, List<String> values, StringBuilder text) {
        boolean printable = values.stream().allMatch(value -> Chars.all(value, Chars.PRINTABLE));
        for (String value : values) {
            text.append("; ").append(name);
            if (!printable) {
                text.append("*=").append(ExtendedValue.encode(value));
            } else if (!value.isEmpty()) {
                text.append('=').append(Quoting.quoted(value));
            }
        }
    }

    private static void put(Map<String, List<String>> params, String name, String value) {
        List<String> earlier = name.isEmpty() ? null : params.putIfAbsent(name, List.of(value));
        if (earlier != null && !SINGLE.contains(name)) {
            List<String> all = earlier.size() == 1 ? new ArrayList<>(earlier) : earlier;
            all.add(value);
            params.put(name, all);
        }
    }

    /** Servers do send raw UTF-8, which arrives as a character for each byte. Anything else stays as it is. */
    private static String asText(String value) {
        if (Chars.all(value, Chars.PRINTABLE)) {
            return value;
        }
        String decoded = Octets.decode(value.getBytes(Octets.fits(value) ? ISO_8859_1 : UTF_8), UTF_8);
        return decoded == null ? value : decoded;
    }
}
