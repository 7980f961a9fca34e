package dev.httputil.spring.client.call;

import java.time.Duration;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.concurrent.Executor;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;

/**
 * Rings alarms when they are due. Unlike a {@code ScheduledExecutorService}, it does not wake up for each alarm that is
 * set, which would cost a healthy call several percent. Its threads are daemons and end soon after the last alarm.
 */
public final class Watchdog {
    private static final Log LOG = LogFactory.getLog(Watchdog.class);
    private static final long LONGEST_SLEEP_NANOS = Duration.ofSeconds(1).toNanos();

    /** An abort may block on a socket, and must not hold up other alarms or other aborts. */
    private static final Executor ABORTS = new ThreadPoolExecutor(
            0, Integer.MAX_VALUE, 1, TimeUnit.SECONDS, new SynchronousQueue<>(), task -> daemon("abort", task));

    // The set is the lock for itself and for the fields below.
    private static final NavigableSet<Alarm> ALARMS = new TreeSet<>(Watchdog::byDueTime);
    private static @Nullable Thread thread;
    private static long wakeAt;
    private static long alarmsSet;
    private static long alarmsSetAtLastLook;

    private Watchdog() {}

    /** Runs a task on the watchdog's thread, where it must not block. */
    public static final class Alarm {
        private final long due;
        private final long number;
        private final Runnable task;

        private Alarm(long due, long number, Runnable task) {
            this.due = due;
            this.number = number;
            this.task = task;
        }

        public void cancel() {
            synchronized (ALARMS) {
                ALARMS.remove(this);
            }
        }

        boolean ringsBy(long nanoTime) {
            return due - nanoTime <= 0;
        }
    }

    /** Sets an alarm for a reading of {@link System#nanoTime()}. */
    public static Alarm setAlarm(long due, Runnable task) {
        synchronized (ALARMS) {
            Alarm alarm = new Alarm(due, alarmsSet++, task);
            ALARMS.add(alarm);
            if (thread == null) {
                wakeAt = System.nanoTime();
                Thread next = daemon("watchdog", Watchdog::ringUntilIdle);
                next.start();
                thread = next;
            } else if (alarm.ringsBy(wakeAt)) {
                wakeAt = due;
                LockSupport.unpark(thread);
            }
            return alarm;
        }
    }

    /** Runs a task that may block on a thread of its own. */
    static void dispatch(Runnable task) {
        try {
            ABORTS.execute(() -> runContained(task));
        } catch (OutOfMemoryError noThreadToBeHad) {
            runContained(task);
        }
    }

    private static void ringUntilIdle() {
        while (true) {
            Alarm due;
            long sleep;
            synchronized (ALARMS) {
                long now = System.nanoTime();
                due = !ALARMS.isEmpty() && ALARMS.first().ringsBy(now) ? ALARMS.pollFirst() : null;
                // An alarm that woke this thread and is gone still sets the time, or each like it would wake it again.
                if (due == null && wakeAt - now <= 0 && !planNextLook(now)) {
                    thread = null;
                    return;
                }
                sleep = wakeAt - now;
            }
            if (due != null) {
                runContained(due.task);
            } else {
                Thread.interrupted(); // or parking would return at once, for ever
                LockSupport.parkNanos(sleep);
            }
        }
    }

    /** Returns false if there is no alarm, and none has been set during the last sleep. */
    private static boolean planNextLook(long now) {
        boolean inUse = !ALARMS.isEmpty() || alarmsSet != alarmsSetAtLastLook;
        alarmsSetAtLastLook = alarmsSet;
        wakeAt = now + LONGEST_SLEEP_NANOS;
        if (!ALARMS.isEmpty() && ALARMS.first().ringsBy(wakeAt)) {
            wakeAt = ALARMS.first().due;
        }
        return inUse;
    }

    /** Whatever one call's task throws, an {@code Error} too, the alarms of the others must still ring. */
    static void runContained(Runnable task) {
        try {
            task.run();
        } catch (RuntimeException | Error e) {
            LOG.warn("Timing or aborting a call failed", e);
        }
    }

    private static int byDueTime(Alarm first, Alarm second) {
        return first.due == second.due
                ? Long.compare(first.number, second.number)
                : Long.signum(first.due - second.due);
    }

    private static Thread daemon(String role, Runnable task) {
        Thread daemon = new Thread(null, task, "http-util-" + role, 0, false);
        daemon.setDaemon(true);
        return daemon;
    }
}
