package dev.httputil.spring.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.httputil.cookie.CookieJar;
import dev.httputil.spring.testing.Tls;
import dev.httputil.spring.testing.Upstream;
import dev.httputil.timeout.CallTimeoutException;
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
        String body = "x".repeat(8_000_000);
        URI uri = server.on(
                peer -> peer.begin(200, "Content-Length: " + body.length()).write(body));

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
    void aCallOverridesItsHostWhichOverridesTheApplication() {
        URI byName = URI.create(dripping(12, 50).toString().replace("127.0.0.1", "localhost"));

        client.with("total=200ms")
                .withPropertyValues(
                        "http-util.hosts[LOCALHOST].timeout.total=60s",
                        "http-util.hosts[127.0.0.1].timeout.sock-read=60s")
                .run(client.calls(caller -> {
                    assertThat(caller.get(byName)).hasSize(12);
                    assertEndsBy(Limit.TOTAL, 200, () -> caller.get(silent));
                    assertEndsBy(
                            Limit.SOCK_READ, 50, () -> caller.get(silent, PATIENT.andThen(limit(Limit.SOCK_READ, 50))));
                    assertThat(caller.get(dripping(8, 50), limit(Limit.TOTAL, 0)))
                            .hasSize(8);
                }));
    }

    @Test
    void bootsReadTimeoutIsTheLastResort() {
        URI late = server.on(peer -> {
            Thread.sleep(950);
            peer.respond(200, "late");
        });

        client.with("total=60s")
                .withPropertyValues("spring.http.clients.read-timeout=800ms")
                .run(client.calls(caller -> {
                    assertThat(caller.get(late, PATIENT)).isEqualTo("late");
                    assertThat(caller.get(dripping(19, 50))).hasSize(19);
                    assertEndsBy(Limit.SOCK_READ, 800, () -> caller.get(silent));
                }));
    }

    @Test
    void withNothingConfiguredOnlyCallsWithAttributesChange() {
        client.with()
                .withPropertyValues("spring.http.clients.read-timeout=400ms")
                .run(client.calls(caller -> {
                    assertEndsBy(Limit.TOTAL, 100, () -> caller.get(silent, limit(Limit.TOTAL, 100)));
                    // On the connection that this call leaves in the pool, Boot's timeout must be back.
                    assertThat(caller.get(healthy, limit(Limit.SOCK_READ, 0))).isEqualTo("ok");
                    assertThatThrownBy(() -> caller.get(silent))
                            .matches(thrown -> CallTimeoutException.find(thrown).isEmpty());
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
