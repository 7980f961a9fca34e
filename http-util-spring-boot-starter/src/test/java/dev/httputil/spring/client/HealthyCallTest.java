package dev.httputil.spring.client;

import static org.assertj.core.api.Assertions.assertThat;

import dev.httputil.cookie.CookieJar;
import dev.httputil.spring.testing.Tls;
import dev.httputil.spring.testing.Upstream;
import dev.httputil.timeout.Timeout.Limit;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

/** Limits never end a call that keeps to them. */
class HealthyCallTest extends TransportContract {

    @Test
    void aDripThatEndsInTimeArrivesWhole() {
        client.with("total=60s", "sock-read=1s").run(client.calls(caller -> {
            warmUp(caller);
            assertThat(caller.get(dripping(24, 50))).isEqualTo("x".repeat(24));
        }));
    }

    @Test
    void callsShareAConnectionWhateverTheirJarsAndTotals() throws IOException {
        try (Upstream secure = Upstream.secure()) {
            for (Upstream upstream : List.of(server, secure)) {
                URI uri = upstream.on(peer -> peer.respond(200, "ok"));

                client.withPool(1, "total=60s", "connect=60s")
                        .withPropertyValues(Tls.clientProperties())
                        .run(client.calls(caller -> {
                            for (int i = 0; i < 5; i++) {
                                assertThat(caller.get(
                                                uri,
                                                HttpCalls.cookies(CookieJar.create())
                                                        .andThen(limit(Limit.TOTAL, 59_000 + i))))
                                        .isEqualTo("ok");
                                assertThat(client.isReactive() ? 200 : caller.status(uri))
                                        .isEqualTo(200);
                            }
                        }));
                assertThat(upstream.acceptedConnections()).isEqualTo(1);
            }
        }
    }

    @Test
    void aSlowReaderIsNoSilence() {
        URI uri = sending(8);

        client.with("sock-read=1s").run(client.calls(caller -> {
            warmUp(caller);
            assertThat(caller.download(uri, Duration.ofMillis(1300))).isEqualTo(8_000_000);
        }));
    }

    @Test
    void anUploadStreamsAndASlowWriterIsNoSilence() {
        AtomicLong headAt = new AtomicLong();
        URI uri = server.on(peer -> {
            headAt.set(System.nanoTime());
            peer.respond(200, Integer.toString(peer.readBody().length()));
        });

        client.with("sock-read=800ms", "connect=800ms").run(client.calls(caller -> {
            caller.get(healthy, PATIENT.andThen(limit(Limit.CONNECT, 60_000)));
            assertThat(caller.upload(uri, 2, 20_000, Duration.ofMillis(950))).isEqualTo("40000");
            assertThat(Duration.ofNanos(System.nanoTime() - headAt.get())).isGreaterThan(Duration.ofMillis(300));
        }));
    }

    @Test
    void anInterimResponseIsNobodysAnswer() {
        URI hinting = server.on(peer -> {
            peer.begin(103, "Link: </a.css>; rel=preload");
            Thread.sleep(50);
            peer.respond(200, "first");
        });

        client.withPool(1, "total=60s").run(client.calls(caller -> {
            assertThat(caller.get(hinting)).isEqualTo("first");
            assertThat(caller.get(healthy)).isEqualTo("ok");
        }));
    }
}
