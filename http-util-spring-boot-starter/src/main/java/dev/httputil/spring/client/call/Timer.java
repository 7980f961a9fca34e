package dev.httputil.spring.client.call;

/** The clock, the dice and the threads of calls. Tests replace it, and run in simulated time. */
public interface Timer {
    Timer SYSTEM = new Watchdog();

    interface Alarm {
        void cancel();
    }

    long nanoTime();

    /** Returns a number from zero up to one, for jitter. */
    double random();

    /** Runs a task that must not block, once the clock has this reading. */
    Alarm at(long nanoTime, Runnable task);

    /** Runs a task that may block, soon and on another thread. */
    void dispatch(Runnable task);
}
