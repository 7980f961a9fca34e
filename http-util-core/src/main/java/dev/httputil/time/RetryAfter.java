package dev.httputil.time;

import dev.httputil.HeaderValue;
import dev.httputil.ValidationException;
import dev.httputil.internal.Ascii;
import dev.httputil.internal.Chars;
import dev.httputil.internal.Checks;
import dev.httputil.internal.Seconds;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A Retry-After value: either a delay or a date, in whole seconds (RFC 9110 §10.2.3). */
public final class RetryAfter implements HeaderValue {
    private final long delaySeconds;
    private final @Nullable Instant date;

    private RetryAfter(long delaySeconds, @Nullable Instant date) {
        this.delaySeconds = delaySeconds;
        this.date = date;
    }

    /** Rounds up to whole seconds, so that nobody retries early. A negative delay is refused. */
    public static RetryAfter of(Duration delay) {
        return new RetryAfter(Seconds.of("Retry-After delay", delay), null);
    }

    /** Cuts off a fraction of a second, as every HTTP date does. */
    public static RetryAfter of(Instant date) {
        return new RetryAfter(0, HttpDate.parse(HttpDate.format(date)));
    }

    /** As {@link #tryParse}, but throws a {@link ValidationException} for a malformed value. */
    public static RetryAfter parse(String value) {
        return tryParse(Checks.length("Retry-After", value))
                .orElseThrow(() -> new ValidationException(
                        "Retry-After is unreadable: expected a number of seconds, zero or more, or an HTTP date"));
    }

    /** Reads a date or a number of seconds. A fraction, which some servers send, is rounded up. */
    public static Optional<RetryAfter> tryParse(String value) {
        if (Checks.isTooLong(value)) {
            return Optional.empty();
        }
        String text = Ascii.trim(value);
        int point = text.indexOf('.');
        long whole = Chars.decimal(text, 0, point < 0 ? text.length() : point, Seconds.MAX);
        long roundUp = point < 0 ? 0 : Chars.decimal(text, point + 1, text.length(), 1);
        if (whole >= 0 && roundUp >= 0) {
            return Optional.of(of(Duration.ofSeconds(whole + roundUp)));
        }
        return HttpDate.tryParse(text).map(date -> new RetryAfter(0, date));
    }

    /** Empty if this is a date. */
    public Optional<Duration> delay() {
        return date == null ? Optional.of(Duration.ofSeconds(delaySeconds)) : Optional.empty();
    }

    /** Empty if this is a delay. */
    public Optional<Instant> date() {
        return Optional.ofNullable(date);
    }

    /** Returns how long to wait, whichever form this has. A date in the past gives zero. */
    public Duration delayFrom(Instant now) {
        if (date == null) {
            return Duration.ofSeconds(delaySeconds);
        }
        return date.isAfter(now) ? Duration.between(now, date) : Duration.ZERO;
    }

    @Override
    public String encode() {
        return date == null ? Long.toString(delaySeconds) : HttpDate.format(date);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof RetryAfter that && delaySeconds == that.delaySeconds && Objects.equals(date, that.date);
    }

    @Override
    public int hashCode() {
        return Objects.hash(delaySeconds, date);
    }

    @Override
    public String toString() {
        return encode();
    }
}
