package dev.httputil.spring.client.call;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class WatchdogTest {
    private static final long MILLIS = 1_000_000;

    private final Timer watchdog = new Watchdog();

    @Test
    void alarmsRingInTheirOrderWhateverOneOfThemThrows() {
        List<String> rung = new CopyOnWriteArrayList<>();
        long start = System.nanoTime() + 500 * MILLIS;
        Timer.Alarm cancelled = watchdog.at(start + 60_000 * MILLIS, () -> rung.add("cancelled"));

        watchdog.at(start + 2 * MILLIS, () -> {
            rung.add("error");
            Thread.currentThread().interrupt();
            throw new LinkageError("on purpose");
        });
        watchdog.at(start + MILLIS, () -> {
            rung.add("exception");
            throw new IllegalStateException("on purpose");
        });
        watchdog.at(start + 50 * MILLIS, () -> rung.add("last"));
        cancelled.cancel();

        await().untilAsserted(() -> assertThat(rung).containsExactly("exception", "error", "last"));
    }

    @Test
    void aStormOfAbortsSharesAFewThreads() {
        Set<Thread> threads = ConcurrentHashMap.newKeySet();
        SimulatedTimer timer = new SimulatedTimer();
        AbortThreads aborts = new AbortThreads(timer);
        AtomicInteger done = new AtomicInteger();
        for (int i = 0; i < 10_000; i++) {
            aborts.execute(() -> {
                threads.add(Thread.currentThread());
                done.incrementAndGet();
            });
        }

        await().untilAtomic(done, count -> assertThat(count).isEqualTo(10_000));
        assertThat(threads).hasSizeBetween(1, AbortThreads.USUAL);
    }

    @Test
    void abortsThatBlockHoldUpNoOther() {
        CompletableFuture<Void> unblocked = new CompletableFuture<>();
        AtomicBoolean lastHasRun = new AtomicBoolean();
        try {
            for (int i = 0; i < 10 * AbortThreads.USUAL; i++) {
                watchdog.dispatch(unblocked::join);
            }
            watchdog.dispatch(() -> lastHasRun.set(true));

            await().untilTrue(lastHasRun);
        } finally {
            unblocked.complete(null);
        }
    }
}
