package dev.httputil.cache;

import dev.httputil.internal.Ascii;
import dev.httputil.internal.Chars;
import dev.httputil.internal.Quoting;
import dev.httputil.internal.Seconds;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One element of a Cache-Control value.
 *
 * @param name in lower case
 * @param text the argument, unless it is a number of seconds
 * @param seconds the argument of a directive that takes seconds, or -1
 */
record Directive(
        String name,
        @Nullable CacheDirective known,
        @Nullable String text,
        long seconds) {
    private static final Directive[] BARE = Arrays.stream(CacheDirective.values())
            .map(known -> new Directive(known.encode(), known, null, -1))
            .toArray(Directive[]::new);

    @SuppressWarnings("EnumOrdinal") // only an index into a table built from values()
    static Directive bare(CacheDirective known) {
        return BARE[known.ordinal()];
    }

    static Directive timed(CacheDirective known, long seconds) {
        return new Directive(known.encode(), known, null, seconds);
    }

    /** Returns null if the argument is not one that the directive can have. */
    static @Nullable Directive of(String name, @Nullable CacheDirective known, @Nullable String argument) {
        if (known == null) {
            return isWritable(argument) ? new Directive(Ascii.toLowerCase(name), null, argument, -1) : null;
        }
        if (argument == null) {
            return known.needsSeconds() ? null : bare(known);
        }
        if (known.takesSeconds()) {
            long seconds = Seconds.parseSigned(argument, 0, argument.length());
            return seconds < 0 ? null : timed(known, seconds);
        }
        // Losing no-store or private over a bad argument would be worse than losing the argument.
        return isWritable(argument) ? new Directive(known.encode(), known, argument, -1) : bare(known);
    }

    private static boolean isWritable(@Nullable String argument) {
        return argument == null || Chars.all(argument, Chars.FIELD_VALUE);
    }

    @Nullable
    String argument() {
        return seconds >= 0 ? Long.toString(seconds) : text;
    }

    String encode() {
        String argument = argument();
        if (argument == null) {
            return name;
        }
        // RFC 9111 §5.2.2.4 wants quotes even around a single field name.
        boolean fieldNames = known != null && known.takesFieldNames();
        return name + '=' + (fieldNames ? Quoting.quoted(argument) : Quoting.tokenOrQuoted(argument));
    }
}
