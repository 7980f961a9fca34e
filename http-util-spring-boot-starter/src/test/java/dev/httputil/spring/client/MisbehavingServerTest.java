package dev.httputil.spring.client;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.httputil.timeout.CallTimeoutException;
import dev.httputil.timeout.Timeout.Limit;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.http.HttpMethod;

/** Each way of never finishing ends by the right limit and costs its connection. */
class MisbehavingServerTest extends TransportContract {

    private void assertEndsAndCloses(Limit limit, long millis, Function<Caller, Object> call, String... limits) {
        client.with(limits).run(client.calls(caller -> {
            warmUp(caller);
            assertEndsBy(limit, millis, () -> call.apply(caller));
            assertServerSeesClose();
            assertThat(caller.get(healthy, PATIENT)).isEqualTo("ok");
        }));
    }

    @Test
    void neverAnswers() {
        assertEndsAndCloses(Limit.SOCK_READ, 300, caller -> caller.get(silent), "total=60s", "sock-read=300ms");
    }

    @Test
    void stallsAfterTheHeaders() {
        URI uri = server.on(
                peer -> peer.begin(200, "Content-Length: 30").write("half").fallSilent());

        assertEndsAndCloses(Limit.SOCK_READ, 400, caller -> caller.get(uri), "total=60s", "sock-read=400ms");
    }

    @Test
    void dripsTheBody() {
        assertEndsAndCloses(Limit.TOTAL, 1300, caller -> caller.get(dripping(999, 50)), "total=1300ms", "sock-read=1s");
    }

    @Test
    void dripsABodyThatOnlyClosingWouldEnd() {
        URI uri = server.on(peer -> peer.begin(200, "Connection: close").drip("x".repeat(999), 50));

        assertEndsAndCloses(Limit.TOTAL, 400, caller -> caller.get(uri), "total=400ms");
    }

    @Test
    void dripsTheHeaders() {
        URI uri = server.on(peer -> peer.write("HTTP/1.1 200 OK\r\nX: ").drip("x".repeat(999), 50));
        boolean seesNoBytes = client.transport() == Client.JDK;

        assertEndsAndCloses(
                seesNoBytes ? Limit.SOCK_READ : Limit.TOTAL,
                seesNoBytes ? 1000 : 1300,
                caller -> caller.get(uri),
                seesNoBytes ? "total=60s" : "total=1300ms",
                "sock-read=1s");
    }

    @ParameterizedTest
    @EnumSource(names = {"TOTAL", "SOCK_READ"})
    void neverReadsTheUpload(Limit limit) {
        CountDownLatch clientGaveUp = new CountDownLatch(1);
        URI uri = server.on(peer -> {
            clientGaveUp.await();
            peer.fallSilent();
        });

        Function<Caller, Object> upload = caller -> {
            try {
                return caller.upload(uri, 100_000, 64 * 1024, Duration.ZERO);
            } finally {
                clientGaveUp.countDown();
            }
        };
        assertEndsAndCloses(limit, 400, upload, limit + "=400ms");
        assertNoUploadIsLeft(uri);
    }

    /** The last hop is silent: one that answered just at the deadline would rightly go back to the pool. */
    @Test
    void redirectsSlowly() {
        AtomicInteger hops = new AtomicInteger();
        CountDownLatch lastHopClosed = new CountDownLatch(1);
        URI uri = server.on(peer -> {
            if (hops.incrementAndGet() <= 3) {
                Thread.sleep(150);
                peer.respond(302, "", "Location: /2?" + hops);
                return;
            }
            try {
                peer.fallSilent();
            } finally {
                lastHopClosed.countDown();
            }
        });

        client.with("total=2s", "sock-read=1700ms").run(client.calls(caller -> {
            warmUp(caller);
            assertEndsBy(Limit.TOTAL, 2000, () -> caller.get(uri));
            assertThat(lastHopClosed.await(MARGIN.toSeconds(), TimeUnit.SECONDS))
                    .isTrue();
        }));
        assertThat(hops).hasValue(4);
    }

    @ParameterizedTest
    @ValueSource(ints = {4, 40})
    void stallsInAGzipBody(int bytesSent) throws IOException {
        ByteArrayOutputStream gzip = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(gzip)) {
            out.write(IntStream.range(0, 999).boxed().toList().toString().getBytes(UTF_8));
        }
        URI uri = server.on(peer -> peer.begin(200, "Content-Encoding: gzip", "Content-Length: " + gzip.size())
                .write(gzip.toString(ISO_8859_1).substring(0, bytesSent))
                .fallSilent());

        assertEndsAndCloses(Limit.SOCK_READ, 300, caller -> caller.get(uri), "sock-read=300ms");
    }

    @Test
    void cutsOffTheBody() {
        URI uri = server.on(
                peer -> peer.begin(200, "Content-Length: 30").write("half").hangUp());

        client.with("total=60s")
                .run(client.calls(caller -> assertThatThrownBy(
                                () -> caller.send(HttpMethod.GET, uri, Map.of(), null, Caller.NO_ATTRIBUTES))
                        .hasRootCauseInstanceOf(IOException.class)
                        .matches(thrown -> CallTimeoutException.find(thrown).isEmpty())));
    }

    @Test
    void sendsABodyThatNobodyWants() {
        URI endless = dripping(99_999, 20);

        client.with("sock-read=60s").run(client.calls(caller -> {
            assertThat(caller.status(endless)).isEqualTo(200);
            assertServerSeesClose();
        }));
    }

    @Test
    void sendsABrokenBodyThatCouldPassForAnEmptyOne() {
        URI cutOff = server.on(peer -> peer.begin(200, "Content-Length: 30").hangUp());
        URI noGzip = server.on(peer -> peer.respond(200, "This is no gzip at all", "Content-Encoding: gzip"));

        client.with("total=60s").run(client.calls(caller -> {
            assertThatThrownBy(() -> caller.get(cutOff)).isInstanceOf(RuntimeException.class);
            for (int i = 0; i < 100; i++) {
                AtomicReference<String> body = new AtomicReference<>();
                if (catchThrowable(() -> body.set(caller.get(noGzip))) == null) {
                    assertThat(body).as("a client that does not decompress").hasValue("This is no gzip at all");
                }
            }
        }));
    }
}
