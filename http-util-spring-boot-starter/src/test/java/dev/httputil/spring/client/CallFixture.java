package dev.httputil.spring.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.awaitility.Awaitility.await;

import dev.httputil.error.ResponseTooLargeException;
import dev.httputil.spring.testing.Peer;
import dev.httputil.spring.testing.Upstream;
import dev.httputil.timeout.CallTimeoutException;
import dev.httputil.timeout.Timeout;
import dev.httputil.timeout.Timeout.Limit;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** A server that misbehaves, and the assertions on how a call to it ends. Such tests mostly wait, and so run side by side. */
@org.junit.jupiter.api.Timeout(value = 120, threadMode = org.junit.jupiter.api.Timeout.ThreadMode.SEPARATE_THREAD)
@Execution(ExecutionMode.CONCURRENT)
abstract class CallFixture {
    /** Which limit ended a call is what is asserted; the time only shows that it was neither early nor never. */
    static final Duration MARGIN = Duration.ofSeconds(10);

    static final Consumer<Map<String, Object>> PATIENT =
            limit(Limit.TOTAL, 60_000).andThen(limit(Limit.SOCK_READ, 60_000));

    @AutoClose
    final Upstream server = Upstream.plain();

    private final List<Socket> unlistened = new CopyOnWriteArrayList<>();

    final URI healthy = server.on(peer -> peer.respond(200, "ok"));
    final URI silent = server.on(Peer::fallSilent);

    /** A client's first call loads classes and starts threads, which on a busy machine outlasts a short limit. */
    void warmUp(Caller caller) {
        // It leaves no connection behind, which the next call might or might not find in the pool.
        URI closing = server.on(peer -> {
            peer.respond(200, "ok", "Connection: close");
            peer.hangUp();
        });
        assertThat(caller.get(closing, PATIENT)).isEqualTo("ok");
    }

    URI dripping(int bytes, long millisApart) {
        return server.on(peer -> peer.begin(200, "Content-Length: " + bytes).drip("x".repeat(bytes), millisApart));
    }

    /** In pieces, since collecting one huge array can stop a busy JVM for longer than a short limit. */
    URI sending(int megabytes) {
        String piece = "x".repeat(50_000);
        return server.on(peer -> {
            peer.begin(200, "Content-Length: " + megabytes * 1_000_000);
            for (int i = 0; i < megabytes * 20; i++) {
                peer.write(piece);
            }
        });
    }

    static Consumer<Map<String, Object>> limit(Limit limit, long millis) {
        return HttpCalls.timeout(
                Timeout.builder().set(limit, Duration.ofMillis(millis)).build());
    }

    static Throwable assertEndsBy(Limit limit, long millis, ThrowingCallable call) {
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
        return thrown;
    }

    static void assertRefused(long maxBytes, ThrowingCallable call) {
        Throwable thrown = catchThrowable(call);

        assertThat(ResponseTooLargeException.find(thrown).orElseThrow(() -> new AssertionError("Not refused", thrown)))
                .hasMessage("The response from 127.0.0.1 exceeded its size limit of " + maxBytes + " bytes");
    }

    static String sourceOf(Throwable thrown) {
        return CallTimeoutException.find(thrown)
                .flatMap(CallTimeoutException::source)
                .orElseThrow();
    }

    /** Returns the exception and its causes. */
    static List<Throwable> chainOf(Throwable thrown) {
        return Stream.iterate(thrown, Objects::nonNull, Throwable::getCause).toList();
    }

    static List<String> typesOf(Throwable thrown) {
        return chainOf(thrown).stream()
                .map(cause -> cause.getClass().getSimpleName())
                .toList();
    }

    void assertServerSeesClose() {
        await().pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(10))
                .atMost(MARGIN)
                .until(() -> server.openConnectionsThatWereUsed() == 0);
    }

    static void assertNoUploadIsLeft(URI to) {
        await().atMost(MARGIN).until(() -> !Caller.OPEN_UPLOADS.contains(to));
    }

    /** Returns an address on loopback at which nobody listens, and which no other test can take meanwhile. */
    URI refusing() {
        try {
            Socket bound = new Socket();
            bound.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
            unlistened.add(bound);
            return URI.create("http://127.0.0.1:" + bound.getLocalPort() + "/0");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @AfterEach
    void freePorts() throws IOException {
        for (Socket socket : unlistened) {
            socket.close();
        }
    }
}
