package dev.httputil.spring.web.deadline;

import dev.httputil.timeout.Deadline;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.springframework.web.method.HandlerMethod;

/** The deadline of one request. It runs from the arrival, but its length is only settled with the handler. */
public final class RequestClock {
    /** The name of the request's attribute that holds its clock. */
    public static final String ATTRIBUTE = RequestClock.class.getName();

    private final long arrival = System.nanoTime();
    private final Deadline callers;
    private final boolean arrivedLate;
    private final HandlerLimits handlers;

    private volatile Deadline deadline;
    private volatile @Nullable Object handler;

    RequestClock(Deadline callers, Duration limit, HandlerLimits handlers) {
        this.callers = callers;
        this.arrivedLate = callers.isExpired();
        this.handlers = handlers;
        this.deadline = within(limit);
    }

    /** Tells whether the request arrived with no time left. */
    public boolean arrivedLate() {
        return arrivedLate;
    }

    public boolean hasCallerLeft() {
        return callers.isExpired();
    }

    public Deadline deadline() {
        return deadline;
    }

    /** A handler without an annotation leaves the deadline as it is, so it outlasts a forward or an error page. */
    public Deadline deadlineFor(@Nullable Object handler) {
        if (handler instanceof HandlerMethod method && !method.equals(this.handler)) {
            handlers.of(method).ifPresent(limit -> deadline = within(limit));
            this.handler = method;
        }
        return deadline;
    }

    private Deadline within(Duration limit) {
        return limit.isZero()
                ? callers
                : Deadline.after(limit.minusNanos(System.nanoTime() - arrival)).earlier(callers);
    }
}
