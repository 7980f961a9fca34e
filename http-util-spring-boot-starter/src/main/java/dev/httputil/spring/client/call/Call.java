package dev.httputil.spring.client.call;

import dev.httputil.cookie.CookieJar;
import dev.httputil.timeout.CallTimeoutException;
import dev.httputil.timeout.Timeout.Limit;
import java.net.URI;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The life of one call. Whether it finished, was abandoned or ran out of time is decided once, under the lock. */
public final class Call {
    private final URI uri;
    private final Progress progress;
    private final HopHeaders hopHeaders;
    private final StockExceptions stockExceptions;
    private final ClientListener listener;

    private Runnable abort = () -> {};
    private Runnable wakeCaller = () -> {};
    private boolean over;
    private volatile boolean aborted;
    private volatile @Nullable Bound exceeded;

    Call(URI uri, Limits limits, @Nullable CookieJar jar, StockExceptions stockExceptions, ClientListener listener) {
        this.uri = uri;
        this.progress = new Progress(limits, this::expire);
        this.hopHeaders = new HopHeaders(uri, jar, limits.sendsDeadline() ? progress::timeLeft : null);
        this.stockExceptions = stockExceptions;
        this.listener = listener;
    }

    /** Takes over the client's stock timeouts, which the transport then switches off for this call. */
    public void adopt(StockTimeouts stock) {
        progress.adopt(stock);
    }

    public Limits limits() {
        return progress.limits();
    }

    public Progress progress() {
        return progress;
    }

    public HopHeaders hopHeaders() {
        return hopHeaders;
    }

    /** Sets how to end the current exchange. It runs on another thread, and at once if the call is aborted already. */
    public synchronized void onAbort(Runnable action) {
        abort = action;
        if (aborted) {
            Watchdog.dispatch(action);
        }
    }

    /** Sets how to tell a caller that is not blocked in the transport. It runs after the abort, when time is up. */
    public synchronized void onTimeout(Runnable action) {
        wakeCaller = action;
        if (exceeded != null) {
            Watchdog.dispatch(action);
        }
    }

    /** Stops the limits. Ask whether it {@linkplain #isTimedOut timed out} afterwards: only then is the answer final. */
    public synchronized void finish() {
        over = true;
        progress.stop();
    }

    /** Ends a call that failed or is no longer wanted. */
    public synchronized void abandon() {
        if (!over) {
            finish();
            abortExchange();
        }
    }

    /** Aborts the exchange even though the call has finished, for a body that takes too long to drain. */
    public synchronized void abortExchange() {
        aborted = true;
        Watchdog.dispatch(abort);
    }

    /** Ends the call for a limit that the transport has timed itself, if that is one it has. */
    public void expire(Limit limit) {
        Bound bound = limits().bound(limit);
        if (bound != null && !bound.isLifted()) {
            expire(bound);
        }
    }

    private synchronized void expire(Bound bound) {
        if (over) {
            return;
        }
        finish();
        Watchdog.runContained(() -> listener.timedOut(bound.limit(), bound.source()));
        exceeded = bound;
        aborted = true;
        Runnable first = abort;
        Runnable second = wakeCaller;
        Watchdog.dispatch(() -> {
            Watchdog.runContained(first);
            second.run();
        });
    }

    /** True once the call has timed out or been abandoned, even if the abort has not run yet. */
    public boolean isAborted() {
        return aborted;
    }

    public boolean isTimedOut() {
        return exceeded != null;
    }

    /** Returns a new exception, with the caller's stack, if the call ran out of time. */
    public Optional<Exception> timeout() {
        return timeoutAs(stockExceptions::beforeResponse);
    }

    /** Like {@link #timeout}, for the reader of the response's body. */
    public Optional<Exception> timeoutInBody() {
        return timeoutAs(stockExceptions::inBody);
    }

    /** Ends the call, and returns what the application should see. */
    public Throwable failedWith(Throwable failure) {
        abandon();
        return isTimedOut() ? timeout().orElseThrow() : failure;
    }

    private Optional<Exception> timeoutAs(Function<CallTimeoutException, Exception> asStock) {
        Bound bound = exceeded;
        if (bound == null) {
            return Optional.empty();
        }
        var timeout = new CallTimeoutException(
                bound.limit(), bound.value(), Origin.of(uri).host(), bound.source());
        return Optional.of(bound.isInherited() ? asStock.apply(timeout) : timeout);
    }
}
