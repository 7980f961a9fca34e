package dev.httputil.spring.client.call;

import java.time.Duration;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;

/**
 * Checks all pending calls on a short beat. That is cheaper than a timer for each deadline, which would wake a thread
 * for every call and every read. Its threads are daemons and end a second after the last call.
 */
final class Watchdog {
    private static final Log LOG = LogFactory.getLog(Watchdog.class);
    private static final long BEAT_NANOS = Duration.ofMillis(10).toNanos();
    private static final int IDLE_BEATS = 100;

    private static final Queue<Call> CALLS = new ConcurrentLinkedQueue<>();
    private static final AtomicBoolean RUNNING = new AtomicBoolean();

    /** An abort may block on a socket, and must not hold up other deadlines or other aborts. */
    private static final Executor ABORTS = new ThreadPoolExecutor(
            0, Integer.MAX_VALUE, 1, TimeUnit.SECONDS, new SynchronousQueue<>(), task -> daemon("abort", task));

    private Watchdog() {}

    static void watch(Call call) {
        CALLS.add(call);
        if (!RUNNING.get() && RUNNING.compareAndSet(false, true)) {
            daemon("watchdog", Watchdog::beatUntilIdle).start();
        }
    }

    static void run(Runnable abort) {
        ABORTS.execute(() -> {
            try {
                abort.run();
            } catch (RuntimeException e) {
                LOG.debug("Aborting a call failed", e);
            }
        });
    }

    private static void beatUntilIdle() {
        // A call may arrive just as this thread gives up, having seen it still running.
        do {
            try {
                for (int idle = 0; idle < IDLE_BEATS; idle = CALLS.isEmpty() ? idle + 1 : 0) {
                    LockSupport.parkNanos(BEAT_NANOS);
                    idle = beat() ? 0 : idle;
                }
            } finally {
                RUNNING.set(false);
            }
        } while (!CALLS.isEmpty() && RUNNING.compareAndSet(false, true));
    }

    private static boolean beat() {
        long now = System.nanoTime();
        return CALLS.removeIf(call -> !call.check(now));
    }

    private static Thread daemon(String role, Runnable task) {
        Thread thread = new Thread(null, task, "http-util-" + role, 0, false);
        thread.setDaemon(true);
        return thread;
    }
}
