package dev.httputil.spring.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.httputil.timeout.CallTimeoutException;
import dev.httputil.timeout.Timeout.Limit;
import java.net.URI;
import java.util.Collections;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.springframework.http.HttpMethod;

/** One call's timeout must not reach the call that gets its connection next. */
@Execution(ExecutionMode.SAME_THREAD) // each run has many threads of its own
class FullPoolTest extends TransportContract {
    private static final int HEALTHY_CALLS = Integer.getInteger("healthy.calls", 500);
    private static final int CALLERS = 8;

    @Test
    void healthyCallsNeverFailBesideCallsThatTimeOut() throws Exception {
        AtomicInteger served = new AtomicInteger();
        URI uri = server.on(peer -> {
            Thread.sleep(1 + served.incrementAndGet() * 7 % 5);
            peer.respond(200, "ok");
        });
        AtomicInteger healthyLeft = new AtomicInteger(HEALTHY_CALLS);
        AtomicInteger timedOut = new AtomicInteger();
        ExecutorService threads = Executors.newFixedThreadPool(CALLERS);

        try {
            client.withPool(3, "total=100s").run(client.calls(caller -> {
                Callable<Void> pairs = () -> {
                    for (int left = healthyLeft.getAndDecrement(); left > 0; left = healthyLeft.getAndDecrement()) {
                        var hasty = left % 4 == 0 ? limit(Limit.TOTAL, 2 + left % 11) : limit(Limit.SOCK_READ, 2);
                        Throwable thrown = catchThrowable(
                                () -> assertThat(caller.get(uri, hasty)).isEqualTo("ok"));
                        if (thrown != null) {
                            assertThat(CallTimeoutException.find(thrown))
                                    .as("%s", thrown)
                                    .isPresent();
                            timedOut.incrementAndGet();
                        }
                        assertThat(caller.send(HttpMethod.POST, uri, Map.of(), null, Caller.NO_ATTRIBUTES)
                                        .getBody())
                                .isEqualTo("ok");
                    }
                    return null;
                };
                for (Future<Void> done : threads.invokeAll(Collections.nCopies(CALLERS, pairs))) {
                    done.get();
                }
            }));
        } finally {
            threads.shutdownNow();
        }
        assertThat(timedOut).hasValueGreaterThan(HEALTHY_CALLS / 10);
    }
}
