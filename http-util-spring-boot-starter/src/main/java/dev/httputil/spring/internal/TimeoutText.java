package dev.httputil.spring.internal;

import dev.httputil.ValidationException;
import dev.httputil.timeout.Timeout;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads limits as people write them, in configuration and in JSON. */
public final class TimeoutText {
    private static final Pattern AMOUNT =
            Pattern.compile("([+-]?(?:\\d{1,18}(?:\\.\\d{1,18})?|\\.\\d{1,18}))\\h*(\\p{L}*)");
    private static final BigDecimal AMBIGUOUS = BigDecimal.valueOf(100);
    private static final BigDecimal MAX_NANOS = BigDecimal.valueOf(Long.MAX_VALUE);

    private TimeoutText() {}

    /** Finds a limit however its words are joined: {@code sock-read}, {@code sockRead} or {@code SOCK_READ}. */
    public static Timeout.Limit limit(String key) {
        return Arrays.stream(Timeout.Limit.values())
                .filter(limit -> letters(limit.toString()).equals(letters(key)))
                .findFirst()
                .orElseThrow(() -> new ValidationException(
                        "There is no such limit. Use one of total, connect, sock-connect and sock-read."));
    }

    /** Throws a {@link ValidationException} that gives the fix. */
    public static Duration duration(String value) {
        String text = value.replace('\u00a0', ' ').strip().toLowerCase(Locale.ROOT);
        Matcher amount = AMOUNT.matcher(text);
        Duration duration = amount.matches() ? of(new BigDecimal(amount.group(1)), amount.group(2)) : iso(text);
        if (duration.isNegative()) {
            throw new ValidationException("A timeout cannot be negative. Write 0 for no limit.");
        }
        return duration;
    }

    private static Duration of(BigDecimal number, String unit) {
        if (unit.isEmpty() && number.compareTo(AMBIGUOUS) >= 0) {
            String digits = number.toPlainString();
            throw new ValidationException(
                    digits + " could be seconds or milliseconds. Add the unit: " + digits + "ms or " + digits + "s.");
        }
        BigDecimal nanos =
                number.multiply(BigDecimal.valueOf(unit(unit).getDuration().toNanos()));
        // Rounding away from zero keeps a tiny limit from becoming none.
        return Duration.ofNanos(nanos.setScale(0, RoundingMode.UP)
                .min(MAX_NANOS)
                .max(MAX_NANOS.negate())
                .longValue());
    }

    private static ChronoUnit unit(String unit) {
        return switch (unit) {
            case "ns" -> ChronoUnit.NANOS;
            case "us" -> ChronoUnit.MICROS;
            case "ms", "millis", "millisecond", "milliseconds" -> ChronoUnit.MILLIS;
            case "", "s", "sec", "secs", "second", "seconds" -> ChronoUnit.SECONDS;
            case "m", "min", "mins", "minute", "minutes" -> ChronoUnit.MINUTES;
            case "h", "hour", "hours" -> ChronoUnit.HOURS;
            case "d", "day", "days" -> ChronoUnit.DAYS;
            default -> throw unreadable();
        };
    }

    private static Duration iso(String text) {
        try {
            return Duration.parse(text);
        } catch (DateTimeParseException e) {
            throw unreadable();
        }
    }

    private static ValidationException unreadable() {
        return new ValidationException("This is no duration. Write it like 30s, 1.5s, 500ms, 2m or PT30S.");
    }

    private static String letters(String key) {
        return key.toLowerCase(Locale.ROOT).replaceAll("[-_.]", "");
    }
}
