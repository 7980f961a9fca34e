package dev.httputil.timeout;

import dev.httputil.internal.Ascii;
import dev.httputil.internal.Chars;
import dev.httputil.internal.Checks;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A request header in which a caller says how long it will wait for the answer. */
public enum DeadlineHeader {
    /** Seconds with a fraction, such as {@code 1.523}. Beside {@code Expect-Within-Enforced: false} it is only a hint. */
    EXPECT_WITHIN("Expect-Within"),

    /** Milliseconds, as Envoy and Istio send them. They count from the end of the request's body. Zero means no limit. */
    ENVOY("x-envoy-expected-rq-timeout-ms"),

    /** Up to eight digits and a unit, such as {@code 1500m}. */
    GRPC_TIMEOUT("grpc-timeout");

    /** Where a number stops growing: far beyond any deadline, and still a valid duration in every unit. */
    private static final long LARGEST = 1_000_000_000_000L;

    private static final int NANO_DIGITS = 9;
    private static final int GRPC_DIGITS = 8;
    private static final String GRPC_LETTERS = "HMSmun";
    private static final List<ChronoUnit> GRPC_UNITS = List.of(
            ChronoUnit.HOURS,
            ChronoUnit.MINUTES,
            ChronoUnit.SECONDS,
            ChronoUnit.MILLIS,
            ChronoUnit.MICROS,
            ChronoUnit.NANOS);

    private final String headerName;

    DeadlineHeader(String headerName) {
        this.headerName = headerName;
    }

    public String headerName() {
        return headerName;
    }

    /**
     * Returns the time that the caller allows, which may be zero. It is empty if the value is malformed or states no
     * limit. Of several values that a proxy has joined with commas, the shortest readable one counts.
     */
    public Optional<Duration> tryParse(String value) {
        if (Checks.isTooLong(value) || (this == EXPECT_WITHIN && hasDecimalComma(Ascii.trim(value)))) {
            return Optional.empty();
        }
        Duration shortest = null;
        for (String element : value.split(",", -1)) {
            Duration time = read(Ascii.trim(element));
            if (time != null && (shortest == null || time.compareTo(shortest) < 0)) {
                shortest = time;
            }
        }
        return Optional.ofNullable(shortest);
    }

    /** A sender that formats by its locale writes {@code 0,500}. As a list, that would leave the request no time. */
    private static boolean hasDecimalComma(String text) {
        int comma = text.indexOf(',');
        return comma > 0 && number(text, 0, comma) >= 0 && number(text, comma + 1, text.length()) >= 0;
    }

    private @Nullable Duration read(String text) {
        return switch (this) {
            case EXPECT_WITHIN -> seconds(text);
            case ENVOY -> millis(text);
            case GRPC_TIMEOUT -> withUnit(text);
        };
    }

    // 1*DIGIT [ "." *DIGIT ] / "." 1*DIGIT
    private static @Nullable Duration seconds(String text) {
        int point = text.indexOf('.');
        String whole = point < 0 ? text : text.substring(0, point);
        String fraction = point < 0 ? "" : text.substring(point + 1);
        String digits = whole + fraction;
        if (digits.isEmpty() || !Chars.all(digits, Chars.DIGIT)) {
            return null;
        }
        return Duration.ofSeconds(
                whole.isEmpty() ? 0 : number(whole, 0, whole.length()),
                number(fraction + "0".repeat(NANO_DIGITS), 0, NANO_DIGITS));
    }

    // 1*DIGIT
    private static @Nullable Duration millis(String text) {
        long millis = number(text, 0, text.length());
        return millis > 0 ? Duration.ofMillis(millis) : null;
    }

    // 1*8DIGIT ( "H" / "M" / "S" / "m" / "u" / "n" )
    private static @Nullable Duration withUnit(String text) {
        int digits = text.length() - 1;
        if (digits < 1 || digits > GRPC_DIGITS) {
            return null;
        }
        long amount = number(text, 0, digits);
        int unit = GRPC_LETTERS.indexOf(text.charAt(digits));
        return amount < 0 || unit < 0 ? null : Duration.of(amount, GRPC_UNITS.get(unit));
    }

    private static long number(String text, int from, int to) {
        return Chars.decimal(text, from, to, LARGEST);
    }
}
