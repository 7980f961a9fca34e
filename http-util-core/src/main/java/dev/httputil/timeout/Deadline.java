package dev.httputil.timeout;

import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The moment by which some work must be done. A {@link Timeout} starts afresh with each call, while a deadline keeps
 * running, so several calls can share one. It follows {@link System#nanoTime()}: setting the wall clock does not move
 * it, and it means nothing in another JVM.
 */
public final class Deadline {
    private static final Deadline NONE = new Deadline(0);

    /** A hundred years. The difference between any two deadlines then fits a {@code long} of nanoseconds. */
    private static final Duration LONGEST = Duration.ofDays(36_500);

    private final long nanoTime;

    private Deadline(long nanoTime) {
        this.nanoTime = nanoTime;
    }

    /** Starts the clock. Unlike in a {@link Timeout}, zero means no time at all, and so does a negative duration. */
    public static Deadline after(Duration duration) {
        long nanos = duration.isNegative() ? 0 : (duration.compareTo(LONGEST) < 0 ? duration : LONGEST).toNanos();
        return new Deadline(System.nanoTime() + nanos);
    }

    /** Returns the deadline that never passes. */
    public static Deadline none() {
        return NONE;
    }

    /** Returns the time that is left, which is zero once the deadline has passed and empty for {@link #none()}. */
    public Optional<Duration> remaining() {
        return isNone() ? Optional.empty() : Optional.of(Duration.ofNanos(Math.max(nanosLeft(), 0)));
    }

    public boolean isExpired() {
        return !isNone() && nanosLeft() <= 0;
    }

    /** Returns whichever of the two passes first. */
    public Deadline earlier(Deadline other) {
        if (isNone() || other.isNone()) {
            return isNone() ? other : this;
        }
        // The clock's origin is arbitrary and its readings may wrap around, so only their difference has a meaning.
        return other.nanoTime - nanoTime < 0 ? other : this;
    }

    @SuppressWarnings("ReferenceEquality") // any reading of the clock is a real moment, so none can stand for "never"
    private boolean isNone() {
        return this == NONE;
    }

    private long nanosLeft() {
        return nanoTime - System.nanoTime();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Deadline that && nanoTime == that.nanoTime && isNone() == that.isNone();
    }

    @Override
    public int hashCode() {
        return Long.hashCode(nanoTime);
    }

    /** Returns {@code Deadline[in 1523ms]}, {@code Deadline[expired]} or {@code Deadline[none]}. */
    @Override
    public String toString() {
        String state = remaining()
                .map(left -> left.isZero() ? "expired" : "in " + left.toMillis() + "ms")
                .orElse("none");
        return "Deadline[" + state + "]";
    }
}
