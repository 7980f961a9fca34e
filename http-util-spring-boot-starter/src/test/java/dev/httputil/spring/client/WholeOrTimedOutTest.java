package dev.httputil.spring.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.httputil.timeout.CallTimeoutException;
import dev.httputil.timeout.Timeout.Limit;
import java.net.URI;
import java.time.Duration;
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
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

@Execution(ExecutionMode.SAME_THREAD) // it looks at all the JVM's threads
class WholeOrTimedOutTest extends TransportContract {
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
        // Follows the time that a call takes on this machine, so that calls keep ending on both sides of it.
        AtomicInteger edge = new AtomicInteger(100);

        client.withPool(THREADS, "total=60s").run(client.calls(caller -> {
            List<Callable<Void>> calls = IntStream.range(0, 2_000)
                    .<Callable<Void>>mapToObj(i -> () -> {
                        int total = edge.get();
                        try {
                            assertThat(i % 2 == 0 ? caller.get(quick) : caller.get(close, limit(Limit.TOTAL, total)))
                                    .isEqualTo(BODY);
                            edge.updateAndGet(millis -> Math.max(millis - i % 2, 50));
                        } catch (RuntimeException e) {
                            assertThat(CallTimeoutException.find(e)
                                            .orElseThrow(() -> e)
                                            .value())
                                    .hasMillis(total);
                            timedOut.incrementAndGet();
                            edge.incrementAndGet();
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
        await().atMost(Duration.ofSeconds(70))
                .until(() -> Thread.getAllStackTraces().keySet().stream()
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
