package dev.httputil.spring.client.blocking;

import static java.util.Objects.requireNonNull;

import dev.httputil.spring.client.call.Tasks;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** Runs I/O that no abort can wake, so that the caller need not wait for it once its attempt is over. */
final class SpareThreads {
    private static final int MOST = 256;

    /** When all are stuck, the caller does its own I/O, which the socket's timeouts still end. */
    private static final Executor THREADS = new ThreadPoolExecutor(
            0,
            MOST,
            2,
            TimeUnit.SECONDS,
            new SynchronousQueue<>(),
            task -> Tasks.daemon("io", task),
            new ThreadPoolExecutor.CallerRunsPolicy());

    private SpareThreads() {}

    static void run(Runnable io) {
        THREADS.execute(io);
    }

    /**
     * Cancelling the future frees whoever waits for it, and leaves the I/O to run on.
     *
     * @param release gets a result that comes too late
     */
    static <T> CompletableFuture<T> start(Callable<T> io, Consumer<T> release) {
        CompletableFuture<T> result = new CompletableFuture<>();
        run(() -> {
            try {
                T value = io.call();
                if (!result.complete(value)) {
                    release.accept(value);
                }
            } catch (Exception | Error e) {
                result.completeExceptionally(e);
            }
        });
        return result;
    }

    static <T> T await(CompletableFuture<T> result, Consumer<T> release) throws IOException {
        try {
            return result.get();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            if (!result.cancel(false) && !result.isCompletedExceptionally()) {
                run(() -> release.accept(result.join()));
            }
            throw new InterruptedIOException("The call was interrupted");
        } catch (CancellationException e) {
            throw new IOException("The call was aborted", e);
        } catch (ExecutionException e) {
            throw Checked.rethrow(requireNonNull(e.getCause()));
        }
    }
}
