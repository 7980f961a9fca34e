package dev.httputil.spring.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.awaitility.Awaitility.await;

import dev.httputil.spring.testing.Peer;
import dev.httputil.spring.testing.Upstream;
import dev.httputil.timeout.CallTimeoutException;
import dev.httputil.timeout.Timeout;
import dev.httputil.timeout.Timeout.Limit;
import java.net.URI;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.AutoClose;

/** A server that misbehaves, and the assertions on how a call to it ends. */
@org.junit.jupiter.api.Timeout(value = 30, threadMode = org.junit.jupiter.api.Timeout.ThreadMode.SEPARATE_THREAD)
abstract class CallFixture {
    /** Which limit ended a call is what is asserted; the time only shows that it was neither early nor never. */
    private static final Duration MARGIN = Duration.ofSeconds(3);

    @AutoClose
    final Upstream server = Upstream.plain();

    final URI healthy = server.on(peer -> peer.respond(200, "ok"));
    final URI silent = server.on(Peer::fallSilent);

    URI dripping(int bytes, long millisApart) {
        return server.on(peer -> peer.begin(200, "Content-Length: " + bytes).drip("x".repeat(bytes), millisApart));
    }

    static Consumer<Map<String, Object>> limit(Limit limit, long millis) {
        return HttpCalls.timeout(
                Timeout.builder().set(limit, Duration.ofMillis(millis)).build());
    }

    static void assertEndsBy(Limit limit, long millis, ThrowingCallable call) {
        long start = System.nanoTime();
        Throwable thrown = catchThrowable(call);
        Duration elapsed = Duration.ofNanos(System.nanoTime() - start);

        CallTimeoutException timeout =
                CallTimeoutException.find(thrown).orElseThrow(() -> new AssertionError("No timeout", thrown));
        assertThat(timeout.limit()).isEqualTo(limit);
        assertThat(timeout.value()).hasMillis(millis);
        assertThat(timeout.host()).isEqualTo("127.0.0.1");
        assertThat(elapsed).isBetween(Duration.ofMillis(millis - 20), MARGIN.plusMillis(millis));
        assertThat(Thread.currentThread().isInterrupted()).isFalse();
    }

    /** Returns the simple names of an exception's class and those of its causes. */
    static List<String> typesOf(Throwable thrown) {
        return Stream.iterate(thrown, Objects::nonNull, Throwable::getCause)
                .map(cause -> cause.getClass().getSimpleName())
                .toList();
    }

    void assertServerSeesClose() {
        await().pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(10))
                .atMost(MARGIN)
                .until(() -> server.openConnections() == 0);
    }

    static void assertNoUploadIsLeft() {
        await().until(() -> Thread.getAllStackTraces().values().stream()
                .flatMap(Arrays::stream)
                .noneMatch(frame -> frame.getMethodName().contains("$upload$")));
    }
}
