package dev.httputil.spring.client.call;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.httputil.timeout.Deadline;
import dev.httputil.timeout.Timeout;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;

class WatchdogTest {
    private static final long MILLIS = 1_000_000;

    @Test
    void alarmsRingInTheirOrderWhateverOneOfThemThrows() {
        List<String> rung = new CopyOnWriteArrayList<>();
        long start = System.nanoTime() + 500 * MILLIS;
        Watchdog.Alarm cancelled = Watchdog.setAlarm(start + 60_000 * MILLIS, () -> rung.add("cancelled"));

        Watchdog.setAlarm(start + 2 * MILLIS, () -> {
            rung.add("error");
            Thread.currentThread().interrupt();
            throw new LinkageError("on purpose");
        });
        Watchdog.setAlarm(start + MILLIS, () -> {
            rung.add("exception");
            throw new IllegalStateException("on purpose");
        });
        Watchdog.setAlarm(start + 50 * MILLIS, () -> rung.add("last"));
        cancelled.cancel();

        await().untilAsserted(() -> assertThat(rung).containsExactly("exception", "error", "last"));
    }

    @Test
    void aProbeOrAListenerThatThrowsDoesNotKeepACallFromItsTimeout() {
        ClientListener broken = new ClientListener() {
            @Override
            public void timedOut(Timeout.Limit limit, String source) {
                throw new IllegalStateException("on purpose");
            }
        };
        Call call = new CallFactory(
                        ConfiguredLimits.ofClient(Timeout.unset()
                                .withSockConnect(Duration.ofMinutes(1))
                                .withTotal(Duration.ofMillis(50))),
                        broken)
                .begin(URI.create("http://a.test"), Map.of(), Deadline.none(), timeout -> timeout);
        AtomicBoolean woken = new AtomicBoolean();
        call.onAbort(() -> {
            throw new IllegalStateException("on purpose");
        });
        call.onTimeout(() -> woken.set(true));

        call.progress().connecting();
        call.progress().timeSocketConnect(() -> {
            throw new IllegalStateException("on purpose");
        });

        await().untilTrue(woken);
        assertThat(call.isTimedOut()).isTrue();
    }
}
