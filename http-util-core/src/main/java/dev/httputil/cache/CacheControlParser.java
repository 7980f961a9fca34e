package dev.httputil.cache;

import dev.httputil.internal.Ascii;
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
        for (int start = 0; start < text.length(); ) {
            start = Ascii.trimStart(text, start, text.length());
            // Nearly every value has this directive, and knowing it at once saves a pass over its name.
            boolean maxAge = text.startsWith("max-age=", start);
            int nameEnd = maxAge ? start + "max-age".length() : Chars.span(text, start, text.length(), Chars.TOKEN);
            CacheDirective known = maxAge ? CacheDirective.MAX_AGE : CacheDirective.NAMES.get(text, start, nameEnd);
            int end = known == null ? -1 : readUsual(text, known, nameEnd, directives);
            start = (end >= 0 ? end : readAny(text, start, known, directives)) + 1;
        }
        return directives;
    }

    /** Reads {@code public} or {@code max-age=60} in one pass. Returns where it ends, or -1 for any other shape. */
    private static int readUsual(String text, CacheDirective known, int nameEnd, List<Directive> directives) {
        if (nameEnd == text.length() || text.charAt(nameEnd) == ',') {
            if (!known.needsSeconds()) {
                directives.add(Directive.bare(known));
            }
            return nameEnd;
        }
        if (text.charAt(nameEnd) != '=' || !known.takesSeconds()) {
            return -1;
        }
        long seconds = 0;
        int end = nameEnd + 1;
        for (; end < text.length() && Chars.is(text.charAt(end), Chars.DIGIT) && seconds < Seconds.MAX; end++) {
            seconds = seconds * 10 + text.charAt(end) - '0';
        }
        if (end == nameEnd + 1 || (end < text.length() && text.charAt(end) != ',')) {
            return -1;
        }
        directives.add(Directive.timed(known, Math.min(seconds, Seconds.MAX)));
        return end;
    }

    private static int readAny(String text, int start, @Nullable CacheDirective known, List<Directive> directives) {
        Cursor cursor = new Cursor(text);
        cursor.moveTo(start);
        String name = cursor.token();
        cursor.skipBlanks();
        String argument = cursor.take('=') ? readArgument(text, cursor) : null;
        // A forgotten comma must not cost a no-store.
        boolean lacksComma = !name.isEmpty()
                && Chars.isBlank(text.charAt(cursor.position() - 1))
                && ((known != null && !known.needsSeconds() && argument == null) || isKnownAt(text, cursor.position()));
        if (!name.isEmpty() && (lacksComma || argument != null || cursor.atEnd() || cursor.at(',') || cursor.at(';'))) {
            Directive directive = Directive.of(name, known, argument);
            if (directive != null) {
                directives.add(directive);
            }
        }
        return lacksComma ? cursor.position() - 1 : cursor.skipToUnquoted(',', ';');
    }

    /** Reads up to the next separator, or to a known directive that follows without one. */
    private static String readArgument(String text, Cursor cursor) {
        cursor.skipBlanks();
        int start = cursor.position();
        String argument = cursor.token();
        cursor.skipBlanks();
        if (!isKnownAt(text, cursor.position())) {
            cursor.moveTo(start);
            argument = cursor.valueBefore(',', ';');
            cursor.skipBlanks();
        }
        return argument;
    }

    private static boolean isKnownAt(String text, int start) {
        return CacheDirective.NAMES.get(text, start, Chars.span(text, start, text.length(), Chars.TOKEN)) != null;
    }
}
