package dev.httputil.spring.internal;

import dev.httputil.timeout.Deadline;
import org.jspecify.annotations.Nullable;

/**
 * The deadline of the work that this thread is doing.
 *
 * <p>It has a thread local of its own, and no {@code ThreadLocalAccessor}, so that neither context propagation nor a
 * decorator that copies the request's attributes carries it into work that may outlive the request.
 */
public final class CurrentDeadline {
    private static final ThreadLocal<@Nullable Deadline> OF_THREAD = new ThreadLocal<>();

    private CurrentDeadline() {}

    public static Deadline ofThread() {
        Deadline deadline = OF_THREAD.get();
        return deadline == null ? Deadline.none() : deadline;
    }

    /** Gives this thread a deadline and returns the one it had, which the caller must put back when it is done. */
    public static Deadline replace(Deadline deadline) {
        Deadline previous = ofThread();
        // Null, so that a pooled thread holds on to no class of a stopped application.
        OF_THREAD.set(deadline.equals(Deadline.none()) ? null : deadline);
        return previous;
    }
}
