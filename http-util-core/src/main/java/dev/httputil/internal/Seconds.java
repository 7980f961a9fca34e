package dev.httputil.internal;

import dev.httputil.ValidationException;
import java.time.Duration;

/** {@code delta-seconds}: how Retry-After, Age, Max-Age and the cache directives count time. */
public final class Seconds {
    /** What a larger number is read as: 2^31, RFC 9111 §1.2.2. */
    public static final long MAX = 1L << 31;

    private Seconds() {}

    /** Rounds up, so that a short wait or life never turns into none. */
    public static long of(String field, Duration duration) {
        if (duration.isNegative()) {
            throw new ValidationException(field + " must not be negative: " + duration);
        }
        long whole = Math.min(duration.toSeconds(), MAX);
        return Math.min(duration.toNanosPart() == 0 ? whole : whole + 1, MAX);
    }

    /** Reads digits with an optional minus sign. A negative number is 0, and anything else is -1. */
    public static long parseSigned(String text, int from, int to) {
        if (from < to && text.charAt(from) == '-') {
            return Math.min(Chars.decimal(text, from + 1, to, MAX), 0);
        }
        return Chars.decimal(text, from, to, MAX);
    }
}
