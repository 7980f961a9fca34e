package dev.httputil.spring.web.deadline;

import dev.httputil.spring.internal.CurrentDeadline;
import dev.httputil.timeout.Deadline;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.springframework.web.method.HandlerMethod;

/**
 * The deadline of one request. It runs from the arrival, but its length is only settled with the handler. Envoy's part of
 * it starts anew with each piece of the body, since Envoy counts from the request's end.
 */
public final class RequestClock {
    /** The name of the request's attribute that holds its clock. */
    public static final String ATTRIBUTE = RequestClock.class.getName();

    private final long arrival = System.nanoTime();
    private final Deadline callers;
    private final @Nullable Duration afterBody;
    private final boolean arrivedLate;
    private final HandlerLimits handlers;

    private volatile Deadline own;
    private volatile Deadline proxys;
    private volatile boolean bodyHasBegun;
    private volatile @Nullable Object handler;
    private volatile @Nullable Thread borrower;

    RequestClock(Deadline callers, @Nullable Duration afterBody, Duration limit, HandlerLimits handlers) {
        this.callers = callers;
        this.afterBody = afterBody;
        this.arrivedLate = callers.isExpired();
        this.handlers = handlers;
        this.own = within(limit);
        this.proxys = fromNow();
    }

    /** Tells whether the request arrived with no time left. */
    public boolean arrivedLate() {
        return arrivedLate;
    }

    public boolean hasCallerLeft() {
        return callers.isExpired() || proxys.isExpired();
    }

    public Deadline deadline() {
        return own.earlier(callers).earlier(proxys);
    }

    /** A handler without an annotation leaves the deadline as it is, so it outlasts a forward or an error page. */
    public Deadline deadlineFor(@Nullable Object handler) {
        if (handler instanceof HandlerMethod method && !method.equals(this.handler)) {
            handlers.of(method).ifPresent(limit -> own = within(limit));
            this.handler = method;
        }
        return deadline();
    }

    /** Gives this thread the deadline, and returns the one that it must pass to {@link #takeBack}. */
    public Deadline lend() {
        borrower = Thread.currentThread();
        return CurrentDeadline.replace(deadline());
    }

    public void takeBack(Deadline outer) {
        if (Thread.currentThread().equals(borrower)) {
            borrower = null;
        }
        CurrentDeadline.replace(outer);
    }

    /** Tells whether the clock must be told of this request's body. An unknown length is negative. */
    public boolean dependsOnBody(String method, long length) {
        return afterBody != null && (length > 0 || (length < 0 && !method.equals("GET") && !method.equals("HEAD")));
    }

    /** The application is about to read. A call that relays the body may take as long as that does. */
    public void bodyAwaited() {
        if (!bodyHasBegun) {
            moveProxys(Deadline.none());
        }
    }

    public void bodyArrived() {
        bodyHasBegun = true;
        moveProxys(fromNow());
    }

    private void moveProxys(Deadline moved) {
        boolean lent = Thread.currentThread().equals(borrower)
                && CurrentDeadline.ofThread().equals(deadline());
        proxys = moved;
        if (lent) {
            CurrentDeadline.replace(deadline());
        }
    }

    private Deadline fromNow() {
        return afterBody == null ? Deadline.none() : Deadline.after(afterBody);
    }

    private Deadline within(Duration limit) {
        return limit.isZero() ? Deadline.none() : Deadline.after(limit.minusNanos(System.nanoTime() - arrival));
    }
}
