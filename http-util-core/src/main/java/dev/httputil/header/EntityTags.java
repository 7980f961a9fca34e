package dev.httputil.header;

import dev.httputil.ValidationException;
import dev.httputil.internal.Ascii;
import dev.httputil.internal.Cursor;
import dev.httputil.time.HttpDate;
import java.util.function.UnaryOperator;

/** Gives entity tags the quotes that RFC 9110 §8.8.3 demands, without which caches ignore them. */
final class EntityTags {
    private EntityTags() {}

    static Header one(HttpHeader name, String value) {
        return header(name, value, tag -> quoted(name, tag));
    }

    static Header oneOrDate(HttpHeader name, String value) {
        return header(name, value, text -> HttpDate.tryParse(text).isPresent() ? text : quoted(name, text));
    }

    static Header listOrStar(HttpHeader name, String value) {
        return header(name, value, text -> text.equals("*") ? text : quotedEach(name, text));
    }

    /** Checks the text first, so that an error's offset is the caller's. */
    private static Header header(HttpHeader name, String value, UnaryOperator<String> quoting) {
        return Header.of(name, quoting.apply(Header.checkedValue(name.encode(), value)));
    }

    /** Keeps the separators as they are. In a tag, a backslash escapes nothing. */
    private static String quotedEach(HttpHeader name, String list) {
        StringBuilder written = new StringBuilder();
        Cursor cursor = new Cursor(list);
        while (!cursor.atEnd()) {
            int start = cursor.position();
            if (cursor.take(',') || cursor.take(' ') || cursor.take('\t')) {
                written.append(list.charAt(start));
                continue;
            }
            for (cursor.skipTo(',', '"'); cursor.take('"'); cursor.skipTo(',', '"')) {
                cursor.skipTo('"', '"');
                cursor.take('"');
            }
            written.append(quoted(name, Ascii.trim(list, start, cursor.position())));
        }
        return written.toString();
    }

    private static String quoted(HttpHeader name, String tag) {
        if (tag.startsWith("\"") || tag.startsWith("W/\"")) {
            return tag;
        }
        if (tag.contains("\"")) {
            throw new ValidationException(
                    "Value of " + name + " has a quote inside an entity tag, which cannot hold one");
        }
        return '"' + tag + '"';
    }
}
