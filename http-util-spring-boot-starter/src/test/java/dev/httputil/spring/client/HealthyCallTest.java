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
        client.with("total=10s", "sock-read=600ms")
                .run(client.calls(
                        caller -> assertThat(caller.get(dripping(16, 50))).isEqualTo("x".repeat(16))));
    }

    @Test
    void callsShareAConnectionWhateverTheirJarsAndTotals() throws IOException {
        try (Upstream secure = Upstream.secure()) {
            for (Upstream upstream : List.of(server, secure)) {
                URI uri = upstream.on(peer -> peer.respond(200, "ok"));

                client.withPool(1, "total=10s", "connect=5s")
                        .withPropertyValues(Tls.clientProperties())
                        .run(client.calls(caller -> {
                            for (int i = 0; i < 5; i++) {
                                assertThat(caller.get(
                                                uri,
                                                HttpCalls.cookies(CookieJar.create())
                                                        .andThen(limit(Limit.TOTAL, 9_000 + i))))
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
        URI uri = server.on(peer -> peer.respond(200, "x".repeat(8_000_000)));

        client.with("sock-read=400ms")
                .run(client.calls(caller ->
                        assertThat(caller.download(uri, Duration.ofMillis(700))).isEqualTo(8_000_000)));
    }

    @Test
    void anUploadStreamsAndASlowWriterIsNoSilence() {
        AtomicLong headAt = new AtomicLong();
        URI uri = server.on(peer -> {
            headAt.set(System.nanoTime());
            peer.respond(200, Integer.toString(peer.readBody().length()));
        });

        client.with("sock-read=400ms", "connect=400ms").run(client.calls(caller -> {
            assertThat(caller.upload(uri, 2, 20_000, Duration.ofMillis(600))).isEqualTo("40000");
            assertThat(Duration.ofNanos(System.nanoTime() - headAt.get())).isGreaterThan(Duration.ofMillis(300));
        }));
    }

    @Test
    void aCallOverridesItsHostWhichOverridesTheApplication() {
        URI byName = URI.create(dripping(12, 50).toString().replace("127.0.0.1", "localhost"));

        client.with("total=200ms")
                .withPropertyValues(
                        "http-util.hosts[LOCALHOST].timeout.total=10s",
                        "http-util.hosts[127.0.0.1].timeout.sock-read=5s")
                .run(client.calls(caller -> {
                    assertThat(caller.get(byName)).hasSize(12);
                    assertEndsBy(Limit.TOTAL, 200, () -> caller.get(silent));
                    assertEndsBy(Limit.SOCK_READ, 50, () -> caller.get(silent, limit(Limit.SOCK_READ, 50)));
                    assertThat(caller.get(dripping(8, 50), limit(Limit.TOTAL, 0)))
                            .hasSize(8);
                }));
    }

    @Test
    void bootsReadTimeoutIsTheLastResort() {
        URI late = server.on(peer -> {
            Thread.sleep(600);
            peer.respond(200, "late");
        });

        client.with("total=10s")
                .withPropertyValues("spring.http.clients.read-timeout=400ms")
                .run(client.calls(caller -> {
                    assertThat(caller.get(late, limit(Limit.SOCK_READ, 5_000))).isEqualTo("late");
                    assertThat(caller.get(dripping(12, 50))).hasSize(12);
                    assertEndsBy(Limit.SOCK_READ, 400, () -> caller.get(silent));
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
}
