package dev.httputil.spring.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.httputil.timeout.CallTimeoutException;
import dev.httputil.timeout.Timeout.Limit;
import java.net.URI;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DeadlineRaceTest extends TransportContract {
    private static final String BODY = "x".repeat(30);
    private static final int THREADS = 32;

    @Test
    void twoThousandCallsAroundTheDeadlineAreWholeOrTimedOut() {
        AtomicInteger served = new AtomicInteger();
        // Without a length, only the library can tell an aborted body from a complete one.
        URI close = server.on(peer -> {
            int turn = served.incrementAndGet();
            boolean hasLength = turn % 4 > 0;
            peer.begin(200, hasLength ? "Content-Length: 30" : "Connection: close")
                    .write(BODY.substring(10));
            Thread.sleep(50 + turn * 7 % 80);
            peer.write(BODY.substring(20));
            if (!hasLength) {
                peer.hangUp();
            }
        });
        URI quick = server.on(peer -> peer.respond(200, BODY));
        AtomicInteger timedOut = new AtomicInteger();

        client.withPool(THREADS, "total=20s").run(client.calls(caller -> {
            List<Callable<Void>> calls = IntStream.range(0, 2_000)
                    .<Callable<Void>>mapToObj(i -> () -> {
                        try {
                            assertThat(i % 2 == 0 ? caller.get(quick) : caller.get(close, limit(Limit.TOTAL, 100)))
                                    .isEqualTo(BODY);
                        } catch (RuntimeException e) {
                            assertThat(CallTimeoutException.find(e)
                                            .orElseThrow(() -> e)
                                            .value())
                                    .hasMillis(100);
                            timedOut.incrementAndGet();
                        }
                        assertThat(Thread.currentThread().isInterrupted()).isFalse();
                        return null;
                    })
                    .toList();
            runAll(calls);
            assertThat(timedOut).hasValueBetween(1, 999);

            // Every place in the pool must still be there to be had.
            CountDownLatch together = new CountDownLatch(THREADS);
            URI meeting = server.on(peer -> {
                together.countDown();
                together.await();
                peer.respond(200, "met", "Connection: close");
                peer.hangUp();
            });
            runAll(Collections.nCopies(
                    THREADS, () -> assertThat(caller.get(meeting)).isEqualTo("met")));
            assertServerSeesClose();
        }));
        await().until(() -> Thread.getAllStackTraces().keySet().stream()
                .noneMatch(thread -> thread.getName().startsWith("http-util")));
    }

    private static <T> void runAll(List<Callable<T>> calls) throws Exception {
        ExecutorService threads = Executors.newFixedThreadPool(THREADS);
        try {
            for (Future<T> call : threads.invokeAll(calls)) {
                call.get();
            }
        } finally {
            threads.shutdownNow();
        }
    }
}
