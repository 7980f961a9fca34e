package dev.httputil.spring.client;

import java.util.concurrent.ThreadLocalRandom;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Times two variants request by request, so that the machine's moods hit both alike and a few percent show. */
@State(Scope.Thread)
@AuxCounters(AuxCounters.Type.EVENTS)
public class Paired {
    public long baselineNanos;
    public long oursNanos;

    @Setup(Level.Iteration)
    public void reset() {
        baselineNanos = 0;
        oursNanos = 0;
    }

    void time(Runnable baseline, Runnable ours) {
        boolean oursFirst = ThreadLocalRandom.current().nextBoolean();
        long first = nanos(oursFirst ? ours : baseline);
        long second = nanos(oursFirst ? baseline : ours);
        oursNanos += oursFirst ? first : second;
        baselineNanos += oursFirst ? second : first;
    }

    private static long nanos(Runnable request) {
        long start = System.nanoTime();
        request.run();
        return System.nanoTime() - start;
    }
}
