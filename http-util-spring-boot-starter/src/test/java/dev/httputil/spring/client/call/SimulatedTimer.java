package dev.httputil.spring.client.call;

import java.time.Duration;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.Queue;

/** A clock that moves only when it is told to, and runs everything on the test's thread. */
public final class SimulatedTimer implements Timer {
    private record Entry(long due, int number, Runnable task) {}

    private final Queue<Entry> alarms =
            new PriorityQueue<>(Comparator.comparingLong(Entry::due).thenComparingInt(Entry::number));
    private long now;
    private double dice = 0.5;
    private int alarmsSet;
    private int dispatched;

    @Override
    public long nanoTime() {
        return now;
    }

    @Override
    public double random() {
        return dice;
    }

    public void roll(double always) {
        dice = always;
    }

    @Override
    public Alarm at(long due, Runnable task) {
        Entry entry = new Entry(due, alarmsSet++, task);
        alarms.add(entry);
        return () -> alarms.remove(entry);
    }

    @Override
    public void dispatch(Runnable task) {
        dispatched++;
        task.run();
    }

    public void pass(Duration time) {
        long end = now + time.toNanos();
        while (!alarms.isEmpty() && alarms.element().due() <= end) {
            Entry next = alarms.remove();
            now = Math.max(now, next.due());
            next.task().run();
        }
        now = end;
    }

    public void passMillis(long millis) {
        pass(Duration.ofMillis(millis));
    }

    public int alarmsSet() {
        return alarmsSet;
    }

    public int alarmsLeft() {
        return alarms.size();
    }

    /** Returns how often a thread was asked for. */
    public int dispatched() {
        return dispatched;
    }
}
