package dev.httputil.cache;

import dev.httputil.internal.Chars;
import dev.httputil.internal.Cursor;
import dev.httputil.internal.Seconds;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads directives, and passes over those it cannot. A semicolon separates them too, as hand-written values have it.
 *
 * <pre>
 * Cache-Control   = #cache-directive
 * cache-directive = token [ "=" ( token / quoted-string ) ]
 * </pre>
 */
final class CacheControlParser {
    private CacheControlParser() {}

    static List<Directive> parse(String text) {
        List<Directive> directives = new ArrayList<>(4);
        Cursor cursor = new Cursor(text);
        do {
            Directive directive = directive(text, cursor);
            if (directive != null) {
                directives.add(directive);
            }
            cursor.skipToUnquoted(',', ';');
        } while (cursor.take(',') || cursor.take(';'));
        return directives;
    }

    private static @Nullable Directive directive(String text, Cursor cursor) {
        cursor.skipBlanks();
        int start = cursor.position();
        int end = cursor.skip(Chars.TOKEN);
        cursor.skipBlanks();
        boolean hasArgument = cursor.take('=');
        if (start == end || !(hasArgument || atSeparator(cursor))) {
            return null;
        }
        CacheDirective known = CacheDirective.NAMES.get(text, start, end);
        if (hasArgument && known != null && known.takesSeconds()) {
            int digits = cursor.position();
            long seconds = Chars.decimal(text, digits, cursor.skip(Chars.DIGIT), Seconds.MAX);
            if (seconds >= 0 && atSeparator(cursor)) {
                return Directive.timed(known, seconds);
            }
            cursor.moveTo(digits);
        }
        String name = known != null ? known.encode() : text.substring(start, end);
        return Directive.of(name, known, hasArgument ? cursor.valueBefore(',', ';') : null);
    }

    private static boolean atSeparator(Cursor cursor) {
        return cursor.atEnd() || cursor.at(',') || cursor.at(';');
    }
}
