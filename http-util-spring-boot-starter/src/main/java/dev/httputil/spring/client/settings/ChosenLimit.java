package dev.httputil.spring.client.settings;

import dev.httputil.timeout.Timeout;
import dev.httputil.timeout.Timeout.Limit;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One limit with its value and where that came from.
 *
 * @param value zero for no limit
 * @param source the setting, as {@code CallTimeoutException.source()} names it
 * @param nanos the value, capped so that it can be added to a reading of the clock
 */
public record ChosenLimit(Limit limit, Duration value, Owner owner, String source, long nanos) {
    /** Over seventy years. */
    private static final long LONGEST_NANOS = Long.MAX_VALUE / 4;

    private static final List<Limit> LIMITS = List.of(Limit.values());

    public enum Owner {
        HTTP_UTIL,
        /** A timeout that was set for one client, by Boot's means or the transport's. */
        CLIENT,
        BOOT,
        TRANSPORT
    }

    ChosenLimit(Limit limit, Duration value, Owner owner, String source) {
        this(limit, value, owner, source, Math.min(TimeUnit.NANOSECONDS.convert(value), LONGEST_NANOS));
    }

    /** Returns the total that a deadline leaves a call. It is never zero, which would lift the limit. */
    public static ChosenLimit ofDeadline(Duration remaining) {
        return new ChosenLimit(
                Limit.TOTAL, remaining.isZero() ? Duration.ofNanos(1) : remaining, Owner.HTTP_UTIL, "deadline");
    }

    /** Returns the limits that the timeout states. */
    static List<ChosenLimit> allOf(@Nullable Timeout timeout, Function<Limit, String> source) {
        if (timeout == null) {
            return List.of();
        }
        List<ChosenLimit> limits = new ArrayList<>(LIMITS.size());
        for (Limit limit : LIMITS) {
            timeout.get(limit)
                    .ifPresent(
                            value -> limits.add(new ChosenLimit(limit, value, Owner.HTTP_UTIL, source.apply(limit))));
        }
        return limits;
    }

    /** True for a limit that the client also has on stock Boot. */
    public boolean isInherited() {
        return owner != Owner.HTTP_UTIL;
    }

    public boolean isLifted() {
        return nanos == 0;
    }
}
