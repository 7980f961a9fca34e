package dev.httputil.spring.internal;

import dev.httputil.timeout.Deadline;
import java.util.function.Supplier;
import reactor.util.context.Context;
import reactor.util.context.ContextView;

/**
 * The deadline of the request that a Reactor subscription is working for. The context holds a supplier, since WebFlux
 * fixes it before the handler is known, whose annotation may replace the deadline.
 */
public final class ContextDeadline {
    private static final Object KEY = ContextDeadline.class;

    private ContextDeadline() {}

    public static Deadline of(ContextView context) {
        return isIn(context) ? context.<Supplier<Deadline>>get(KEY).get() : Deadline.none();
    }

    public static boolean isIn(ContextView context) {
        return context.hasKey(KEY);
    }

    public static Context put(Context context, Supplier<Deadline> deadline) {
        return context.put(KEY, deadline);
    }
}
