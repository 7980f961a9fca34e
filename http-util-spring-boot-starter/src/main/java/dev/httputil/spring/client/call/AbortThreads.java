package dev.httputil.spring.client.call;

import java.time.Duration;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Runs aborts on a few threads, however many calls time out together. An abort may block on a socket or in the
 * application's fallback, so threads are added while the queue stands still.
 */
final class AbortThreads implements Executor {
    static final int USUAL = 4;

    private static final int MOST = 256;
    private static final long PATIENCE_NANOS = Duration.ofMillis(20).toNanos();

    private final Timer timer;
    private final AtomicBoolean watching = new AtomicBoolean();
    private final BlockingQueue<Runnable> queue = new LinkedBlockingQueue<>();
    private final ThreadPoolExecutor threads =
            new ThreadPoolExecutor(USUAL, MOST, 1, TimeUnit.SECONDS, queue, task -> Tasks.daemon("abort", task));

    AbortThreads(Timer timer) {
        this.timer = timer;
        threads.allowCoreThreadTimeOut(true);
    }

    @Override
    public void execute(Runnable task) {
        try {
            threads.execute(() -> Tasks.runContained(task));
        } catch (OutOfMemoryError noThreadToBeHad) {
            Tasks.runContained(task);
        }
        watchQueue();
    }

    private void watchQueue() {
        Runnable first = queue.peek();
        if (first != null && watching.compareAndSet(false, true)) {
            timer.at(timer.nanoTime() + PATIENCE_NANOS, () -> resize(first));
        }
    }

    private void resize(Runnable firstAtLastLook) {
        watching.set(false);
        // A thread that is merely waiting for a core is not replaced: more threads would only wait longer.
        boolean standsStill = firstAtLastLook.equals(queue.peek()) && threads.getActiveCount() >= threads.getPoolSize();
        try {
            threads.setCorePoolSize(standsStill ? Math.min(2 * Math.max(threads.getPoolSize(), USUAL), MOST) : USUAL);
        } finally {
            watchQueue();
        }
    }
}
