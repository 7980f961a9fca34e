package dev.httputil.spring.client.blocking;

import static java.util.Objects.requireNonNull;

import dev.httputil.spring.client.call.Tasks;
import dev.httputil.spring.internal.Origin;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.URI;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** Runs I/O that no abort can wake, so that the caller need not wait for it once its attempt is over. */
final class SpareThreads {
    private static final int MOST_ABANDONED = 256;

    /** Each thread has a caller who waits for it, or counts as abandoned. That bounds them. */
    private static final Executor THREADS = new ThreadPoolExecutor(
            0, Integer.MAX_VALUE, 2, TimeUnit.SECONDS, new SynchronousQueue<>(), task -> Tasks.daemon("io", task));

    private static final Map<Origin, Integer> ABANDONED = new ConcurrentHashMap<>();

    private SpareThreads() {}

    /** Refuses one more exchange with an upstream that already holds many threads which nobody waits for. */
    static void requireRoomFor(URI upstream) throws IOException {
        if (!ABANDONED.isEmpty() && ABANDONED.getOrDefault(Origin.of(upstream), 0) >= MOST_ABANDONED) {
            String reason = MOST_ABANDONED + " calls to " + Origin.of(upstream).host()
                    + " have ended and still hold their connections."
                    + " Give this client's own transport a read timeout that is no longer than its total.";
            // The client wraps an IOException as it wraps a timeout, so the caller's fallback sees both.
            throw new IOException(reason, new RejectedExecutionException(reason));
        }
    }

    /** Runs I/O that nobody waits for. */
    static void abandon(URI upstream, Runnable io) {
        start(upstream, Executors.callable(io), late -> {}).cancel(false);
    }

    /**
     * Cancelling the future frees whoever waits for it, and leaves the I/O to run on.
     *
     * @param release gets a result that comes too late
     */
    static <T> CompletableFuture<T> start(URI upstream, Callable<T> io, Consumer<T> release) {
        CompletableFuture<T> result = new CompletableFuture<>() {
            @Override
            public boolean cancel(boolean mayInterrupt) {
                if (completeExceptionally(new CancellationException())) {
                    countAbandoned(upstream, 1);
                }
                return isCancelled();
            }
        };
        THREADS.execute(() -> {
            try {
                T value = io.call();
                if (!result.complete(value)) {
                    release.accept(value);
                }
            } catch (Exception | Error e) {
                result.completeExceptionally(e);
            }
            if (result.isCancelled()) {
                countAbandoned(upstream, -1);
            }
        });
        return result;
    }

    private static void countAbandoned(URI upstream, int change) {
        ABANDONED.merge(Origin.of(upstream), change, (count, more) -> count + more == 0 ? null : count + more);
    }

    static <T> T await(CompletableFuture<T> result, Consumer<T> release) throws IOException {
        try {
            return result.get();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            if (!result.cancel(false) && !result.isCompletedExceptionally()) {
                THREADS.execute(() -> release.accept(result.join()));
            }
            throw new InterruptedIOException("The call was interrupted");
        } catch (CancellationException e) {
            throw new IOException("The call was aborted", e);
        } catch (ExecutionException e) {
            throw Checked.rethrow(requireNonNull(e.getCause()));
        }
    }
}
