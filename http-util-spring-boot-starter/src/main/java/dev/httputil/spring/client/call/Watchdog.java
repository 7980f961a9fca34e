package dev.httputil.spring.client.call;

import java.time.Duration;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Rings alarms when they are due. Unlike a {@code ScheduledExecutorService}, it does not wake up for each alarm that is
 * set, which would cost a healthy call several percent. Its threads are daemons and end soon after the last alarm.
 */
final class Watchdog implements Timer {
    private static final long LONGEST_SLEEP_NANOS = Duration.ofSeconds(1).toNanos();

    private final AbortThreads aborts = new AbortThreads(this);

    // The set is the lock for itself and for the fields below.
    private final NavigableSet<Entry> alarms = new TreeSet<>(Watchdog::byDueTime);
    private @Nullable Thread thread;
    private long wakeAt;
    private long alarmsSet;
    private long alarmsSetAtLastLook;

    private final class Entry implements Alarm {
        private final long due;
        private final long number;
        private final Runnable task;

        Entry(long due, long number, Runnable task) {
            this.due = due;
            this.number = number;
            this.task = task;
        }

        @Override
        public void cancel() {
            synchronized (alarms) {
                alarms.remove(this);
            }
        }

        boolean ringsBy(long nanoTime) {
            return due - nanoTime <= 0;
        }
    }

    @Override
    public long nanoTime() {
        return System.nanoTime();
    }

    @Override
    public double random() {
        return ThreadLocalRandom.current().nextDouble();
    }

    @Override
    public Alarm at(long due, Runnable task) {
        synchronized (alarms) {
            Entry alarm = new Entry(due, alarmsSet++, task);
            alarms.add(alarm);
            if (thread == null) {
                wakeAt = nanoTime();
                Thread next = Tasks.daemon("watchdog", this::ringUntilIdle);
                next.start();
                thread = next;
            } else if (alarm.ringsBy(wakeAt)) {
                wakeAt = due;
                LockSupport.unpark(thread);
            }
            return alarm;
        }
    }

    @Override
    public void dispatch(Runnable task) {
        aborts.execute(task);
    }

    private void ringUntilIdle() {
        while (true) {
            Entry due;
            long sleep;
            synchronized (alarms) {
                long now = nanoTime();
                due = !alarms.isEmpty() && alarms.first().ringsBy(now) ? alarms.pollFirst() : null;
                // An alarm that woke this thread and is gone still sets the time, or each like it would wake it again.
                if (due == null && wakeAt - now <= 0 && !planNextLook(now)) {
                    thread = null;
                    return;
                }
                sleep = wakeAt - now;
            }
            if (due != null) {
                Tasks.runContained(due.task);
            } else {
                Thread.interrupted(); // or parking would return at once, for ever
                LockSupport.parkNanos(sleep);
            }
        }
    }

    /** Returns false if there is no alarm, and none has been set during the last sleep. */
    private boolean planNextLook(long now) {
        boolean inUse = !alarms.isEmpty() || alarmsSet != alarmsSetAtLastLook;
        alarmsSetAtLastLook = alarmsSet;
        wakeAt = now + LONGEST_SLEEP_NANOS;
        if (!alarms.isEmpty() && alarms.first().ringsBy(wakeAt)) {
            wakeAt = alarms.first().due;
        }
        return inUse;
    }

    private static int byDueTime(Entry first, Entry second) {
        return first.due == second.due
                ? Long.compare(first.number, second.number)
                : Long.signum(first.due - second.due);
    }
}
