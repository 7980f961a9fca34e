package dev.httputil.content;

import dev.httputil.internal.Ascii;
import dev.httputil.internal.Chars;
import dev.httputil.internal.Checks;
import dev.httputil.internal.Cursor;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * "Parse a MIME type" of the WHATWG MIME Sniffing standard, which reads this grammar and forgives its parameters.
 *
 * <pre>
 * media-type = type "/" subtype *( OWS ";" OWS [ name "=" ( token / quoted-string ) ] )
 * </pre>
 */
final class ContentTypeParser {
    private ContentTypeParser() {}

    static @Nullable ContentType parse(String text) {
        if (Checks.isTooLong(text)) {
            return null;
        }
        int semicolon = text.indexOf(';');
        if (semicolon < 0) {
            ContentType known = ContentType.WELL_KNOWN.get(text);
            return known != null ? known : essence(text, text.length());
        }
        ContentType type = essence(text, semicolon);
        return type == null ? null : type.withParameters(parameters(text, semicolon));
    }

    static String whyRefused(String text) {
        if (Checks.isTooLong(text)) {
            return Checks.tooLong("Media type", text);
        }
        int start = trimStart(text, 0, text.length());
        int offset = Chars.span(text, start, text.length(), Chars.TOKEN);
        if (offset > start && text.startsWith("/", offset)) {
            offset = Chars.span(text, offset + 1, text.length(), Chars.TOKEN);
        }
        return Checks.unexpected("Media type", text, offset, "type/subtype, such as text/html");
    }

    private static @Nullable ContentType essence(String text, int limit) {
        int start = trimStart(text, 0, limit);
        int end = trimEnd(text, start, limit);
        ContentType known = ContentType.WELL_KNOWN.get(text, start, end);
        if (known != null) {
            return known;
        }
        int slash = Chars.span(text, start, end, Chars.TOKEN);
        boolean valid = slash > start
                && slash < end - 1
                && text.charAt(slash) == '/'
                && Chars.span(text, slash + 1, end, Chars.TOKEN) == end;
        return valid ? ContentType.ofValid(Ascii.toLowerCase(text.substring(start, end))) : null;
    }

    private static Map<String, String> parameters(String value, int semicolon) {
        String text = value.substring(0, trimEnd(value, semicolon, value.length()));
        Map<String, String> parameters = Map.of();
        Cursor cursor = new Cursor(text);
        cursor.moveTo(semicolon);
        while (cursor.take(';')) {
            int start = trimStart(text, cursor.position(), text.length());
            cursor.moveTo(start);
            int end = cursor.skipTo(';', '=');
            String argument = cursor.take('=') ? argument(text, cursor) : null;
            if (argument != null && end > start && Chars.span(text, start, end, Chars.TOKEN) == end) {
                parameters = plus(parameters, name(text, start, end), argument);
            }
        }
        return parameters.size() > 1 ? Collections.unmodifiableMap(parameters) : parameters;
    }

    private static String name(String text, int from, int to) {
        return Ascii.regionEquals(text, from, to, "charset") ? "charset" : Ascii.toLowerCase(text.substring(from, to));
    }

    /** Leaves the cursor at the next semicolon, and returns null for a value that is to be skipped. */
    private static @Nullable String argument(String text, Cursor cursor) {
        int start = cursor.position();
        String quoted = cursor.at('"') ? cursor.quotedString() : null;
        int end = trimEnd(text, start, cursor.skipTo(';', ';'));
        String value = quoted != null ? quoted : text.substring(start, end);
        return end > start && Chars.all(value, Chars.FIELD_VALUE) ? value : null;
    }

    /** Starts a hash map only at the second parameter: most types have none or one. */
    private static Map<String, String> plus(Map<String, String> parameters, String name, String value) {
        if (parameters.isEmpty()) {
            return Map.of(name, value);
        }
        if (parameters.containsKey(name)) {
            return parameters;
        }
        Map<String, String> grown = parameters.size() == 1 ? new LinkedHashMap<>(parameters) : parameters;
        grown.put(name, value);
        return grown;
    }

    // Unlike Ascii's, these trim line breaks too, as the standard's "HTTP whitespace" asks.

    private static int trimStart(String text, int from, int to) {
        while (from < to && isWhitespace(text.charAt(from))) {
            from++;
        }
        return from;
    }

    private static int trimEnd(String text, int from, int to) {
        while (to > from && isWhitespace(text.charAt(to - 1))) {
            to--;
        }
        return to;
    }

    private static boolean isWhitespace(char c) {
        return Chars.isBlank(c) || c == '\r' || c == '\n';
    }
}
