package dev.httputil.time;

import dev.httputil.ValidationException;
import dev.httputil.internal.Checks;
import dev.httputil.internal.Dates;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Optional;

/** Writes and reads HTTP dates. A two-digit year is read as 1970 to 2069, and the name of the day is not checked. */
public final class HttpDate {
    private static final String[] DAYS = {"Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"};
    private static final long YEAR_0 = Instant.parse("0000-01-01T00:00:00Z").getEpochSecond();
    private static final long YEAR_10000 =
            Instant.parse("+10000-01-01T00:00:00Z").getEpochSecond();

    private HttpDate() {}

    /**
     * Writes an IMF-fixdate, such as {@code Wed, 05 Mar 2031 06:07:08 GMT}. A fraction of a second is cut off.
     *
     * @throws ValidationException if the year does not fit in four digits
     */
    public static String format(Instant instant) {
        if (!isWritable(instant.getEpochSecond())) {
            throw new ValidationException("An HTTP date must be in the years 0000 to 9999: " + instant);
        }
        LocalDateTime time = LocalDateTime.ofInstant(instant, ZoneOffset.UTC);
        return DAYS[time.getDayOfWeek().getValue() - 1] + ", " + twoDigits(time.getDayOfMonth())
                + ' ' + Dates.monthName(time.getMonthValue())
                + ' ' + twoDigits(time.getYear() / 100) + twoDigits(time.getYear() % 100)
                + ' ' + twoDigits(time.getHour()) + ':' + twoDigits(time.getMinute()) + ':'
                + twoDigits(time.getSecond())
                + " GMT";
    }

    /** As {@link #tryParse}, but throws a {@link ValidationException} for what is no date. */
    public static Instant parse(String text) {
        long second = Dates.http(Checks.length("Date", text));
        if (!isWritable(second)) {
            throw new ValidationException("Date is unreadable: expected the form Wed, 05 Mar 2031 06:07:08 GMT");
        }
        return Instant.ofEpochSecond(second);
    }

    /**
     * Reads the three forms of RFC 9110 §5.6.7, and sloppy ones with other separators, order or widths. A numeric zone
     * and the US zone names of RFC 5322 are honoured. No zone means GMT; an unknown one gives an empty result.
     */
    public static Optional<Instant> tryParse(String text) {
        return toInstant(Dates.http(text));
    }

    /** Reads an Expires attribute as browsers do (RFC 6265 §5.1.1), which ignore any zone and refuse years before 1601. */
    public static Optional<Instant> tryParseCookieDate(String text) {
        return toInstant(Dates.cookie(text, 0, text.length()));
    }

    private static Optional<Instant> toInstant(long second) {
        return isWritable(second) ? Optional.of(Instant.ofEpochSecond(second)) : Optional.empty();
    }

    private static boolean isWritable(long second) {
        return second >= YEAR_0 && second < YEAR_10000;
    }

    private static String twoDigits(int value) {
        return value < 10 ? "0" + value : Integer.toString(value);
    }
}
