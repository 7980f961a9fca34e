package dev.httputil.spring.client.transport.jdk;

import dev.httputil.spring.client.call.Attempt;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * Cancels an exchange at a moment when the JDK can bear it. It reserves an HTTP/2 stream before it writes the headers, and
 * never gives the reservation back if it is cancelled in between. A hundred of those, and the connection refuses every
 * call. So an exchange that has only just begun is cancelled once its headers are known to be out, or after a moment.
 */
final class Cancellation {
    private static final Duration MOMENT = Duration.ofMillis(100);

    private final Attempt attempt;
    private final long safeFrom;
    private final AtomicReference<@Nullable Boolean> deferred = new AtomicReference<>();
    private volatile @Nullable Future<?> wanted;
    private volatile boolean headersAreOut;

    Cancellation(Attempt attempt) {
        this.attempt = attempt;
        this.safeFrom = attempt.timer().nanoTime() + MOMENT.toNanos();
    }

    /** Comes just before the headers are written, which an exception keeps the JDK from. */
    void askToSend() {
        if (!attempt.trySend()) {
            if (!isDeferred()) {
                throw new UncheckedIOException(new IOException("The call was aborted"));
            }
            attempt.assumeSent();
        }
    }

    void onHeadersOut() {
        headersAreOut = true;
        cancelIfWanted();
    }

    void cancel(Future<?> exchange) {
        if (exchange.isDone()) {
            return;
        }
        wanted = exchange;
        if (headersAreOut || !isDeferred()) {
            cancelIfWanted();
        } else {
            attempt.assumeSent();
            attempt.timer().at(safeFrom, () -> {
                if (!exchange.isDone()) {
                    attempt.timer().dispatch(this::cancelIfWanted);
                }
            });
        }
    }

    private void cancelIfWanted() {
        Future<?> exchange = wanted;
        if (exchange != null) {
            exchange.cancel(true);
        }
    }

    /** Decided once, so that a request cannot go out that was said not to. */
    private boolean isDeferred() {
        deferred.compareAndSet(null, attempt.timer().nanoTime() - safeFrom < 0);
        return Boolean.TRUE.equals(deferred.get());
    }
}
