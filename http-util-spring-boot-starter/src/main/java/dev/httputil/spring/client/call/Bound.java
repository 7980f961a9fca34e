package dev.httputil.spring.client.call;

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
 */
record Bound(Limit limit, Duration value, Owner owner, String source) {
    /** Over seventy years, and small enough that adding it to a reading of the clock keeps their order. */
    private static final long LONGEST_NANOS = Long.MAX_VALUE / 4;

    private static final List<Limit> LIMITS = List.of(Limit.values());

    enum Owner {
        HTTP_UTIL,
        /** A timeout that was set for one client, by Boot's means or the transport's. */
        CLIENT,
        BOOT,
        TRANSPORT
    }

    /** Returns the limits that the timeout states. */
    static List<Bound> allOf(@Nullable Timeout timeout, Function<Limit, String> source) {
        if (timeout == null) {
            return List.of();
        }
        List<Bound> bounds = new ArrayList<>(LIMITS.size());
        for (Limit limit : LIMITS) {
            timeout.get(limit)
                    .ifPresent(value -> bounds.add(new Bound(limit, value, Owner.HTTP_UTIL, source.apply(limit))));
        }
        return bounds;
    }

    /** True for a limit that the client also has on stock Boot. */
    boolean isInherited() {
        return owner != Owner.HTTP_UTIL;
    }

    boolean isLifted() {
        return value.isZero();
    }

    long nanos() {
        return Math.min(TimeUnit.NANOSECONDS.convert(value), LONGEST_NANOS);
    }
}
