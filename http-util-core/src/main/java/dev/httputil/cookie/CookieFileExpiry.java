package dev.httputil.cookie;

import dev.httputil.ValidationException;
import dev.httputil.internal.Chars;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The expiry field of a cookie file. It should count seconds, but exporters write whatever their browser has. */
final class CookieFileExpiry {
    private static final long LAST_SECOND =
            Instant.parse("9999-12-31T23:59:59Z").getEpochSecond();

    /**
     * A number that would be earlier than this in another unit is seconds after all: curl and Python add a Max-Age of
     * 999999999999 to the time, which as milliseconds is in 2001.
     */
    private static final long FIRST_SECOND_IN_OTHER_UNITS =
            Instant.parse("2002-01-01T00:00:00Z").getEpochSecond();

    private static final List<Unit> OTHER_UNITS = List.of(
            new Unit(1_000, Instant.EPOCH),
            new Unit(1_000_000, Instant.parse("1601-01-01T00:00:00Z")), // Chrome's database
            new Unit(1_000_000, Instant.EPOCH),
            new Unit(1_000_000_000, Instant.EPOCH));

    private record Unit(long perSecond, Instant since) {}

    private CookieFileExpiry() {}

    /** Null for a session cookie, which has 0 from curl, nothing from Python and -1 from browser drivers. */
    static @Nullable Instant parse(String field) {
        int point = field.indexOf('.');
        String whole = point < 0 ? field : field.substring(0, point);
        long number =
                field.isEmpty() || whole.equals("-1") ? 0 : Chars.decimal(whole, 0, whole.length(), Long.MAX_VALUE);
        if (number < 0 || (point >= 0 && Chars.span(field, point + 1, field.length(), Chars.DIGIT) < field.length())) {
            throw new ValidationException("the fifth field must be the expiry in seconds since 1970, or 0");
        }
        return number == 0 ? null : Instant.ofEpochSecond(toSeconds(number));
    }

    private static long toSeconds(long number) {
        // The largest number is curl's "never".
        if (number > LAST_SECOND && number < Long.MAX_VALUE) {
            for (Unit unit : OTHER_UNITS) {
                long seconds = unit.since.getEpochSecond() + number / unit.perSecond;
                if (seconds >= FIRST_SECOND_IN_OTHER_UNITS && seconds <= LAST_SECOND) {
                    return seconds;
                }
            }
        }
        return Math.min(number, LAST_SECOND);
    }
}
