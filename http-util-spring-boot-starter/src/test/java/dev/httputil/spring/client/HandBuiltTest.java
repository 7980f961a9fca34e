package dev.httputil.spring.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.httputil.spring.Deadlines;
import dev.httputil.spring.testing.Peer;
import dev.httputil.spring.testing.Tunnel;
import dev.httputil.spring.testing.Upstream;
import dev.httputil.timeout.Deadline;
import dev.httputil.timeout.Timeout.Limit;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import org.springframework.http.HttpMethod;
import org.springframework.http.StreamingHttpOutputMessage.Body;

/** What {@code scope: all} promises, on each transport that an application may have built itself. */
@ParameterizedClass
@EnumSource(HandBuilt.class)
class HandBuiltTest extends DifferentialFixture {
    /** One thread closes each short body that HttpURLConnection has left, after five seconds for each. */
    private static final Object JDKS_CLEANER = new Object();

    @Parameter
    HandBuilt client;

    private final AtomicInteger requests = new AtomicInteger();

    /** Another name of loopback has no short limit, and warms the client up. */
    private void withLimit(String limit, Client.Scenario scenario) throws IOException {
        try (Upstream warm = Upstream.plain()) {
            URI other = URI.create(
                    warm.on(peer -> peer.respond(200, "warm")).toString().replace("127.0.0.1", "localhost"));
            client.with("timeout.total=60s", "hosts[127.0.0.1].timeout." + limit)
                    .run(client.calls(caller -> {
                        assertThat(caller.get(other)).isEqualTo("warm");
                        scenario.run(caller);
                    }));
        }
    }

    @Test
    void endsOnTimeAgainstASilentAndAStallingServer() throws IOException {
        URI stalling = server.on(
                peer -> peer.begin(200, "Content-Length: 30").write("half").fallSilent());
        boolean waitsForTheCleaner = client == HandBuilt.URL_CONNECTION || client == HandBuilt.FEIGN;

        withLimit("sock-read=250ms", caller -> {
            synchronized (waitsForTheCleaner ? JDKS_CLEANER : this) {
                assertEndsBy(Limit.SOCK_READ, 250, () -> caller.get(silent));
                assertEndsBy(Limit.SOCK_READ, 250, () -> caller.get(stalling));
                assertConnectionsAreClosed();
            }
        });
    }

    @Test
    void endsOnTimeAgainstADrippingServer() throws IOException {
        URI drippingHeaders =
                server.on(peer -> peer.write("HTTP/1.1 200 OK\r\nX: ").drip("x".repeat(999), 50));

        withLimit("total=250ms", caller -> {
            assertEndsBy(Limit.TOTAL, 250, () -> caller.get(dripping(999_999, 50)));
            assertEndsBy(Limit.TOTAL, 250, () -> caller.get(drippingHeaders));
            assertConnectionsAreClosed();
            // The JDK reads the rest of so short a body on a thread of its own.
            assertEndsBy(Limit.TOTAL, 250, () -> caller.get(dripping(999, 50)));
        });
    }

    /** Of an unknown blocking transport only the caller is freed, and Apache's asynchronous one may wait for the total. */
    private void assertConnectionsAreClosed() {
        if (client != HandBuilt.UNKNOWN && client != HandBuilt.WEB_CLIENT_HTTP_COMPONENTS) {
            assertServerSeesClose();
        }
    }

    @Test
    void closesAConnectionFromItsPoolToo() {
        CountDownLatch closed = new CountDownLatch(1);
        URI mute = server.on(peer -> {
            requests.incrementAndGet();
            try {
                peer.fallSilent();
            } finally {
                closed.countDown();
            }
        });

        client.with("timeout.total=60s").run(client.calls(caller -> {
            while (requests.get() == 0) {
                caller.get(healthy);
                assertThatThrownBy(() -> caller.get(mute, HttpCalls.deadline(Deadline.after(Duration.ofMillis(100)))));
            }
            assertThat(closed.await(client == HandBuilt.UNKNOWN ? 0 : MARGIN.toSeconds(), TimeUnit.SECONDS))
                    .isEqualTo(client != HandBuilt.UNKNOWN);
        }));
    }

    @Test
    void obeysTheDeadlineOfItsThread() {
        client.with()
                .run(client.calls(caller -> assertThat(sourceOf(catchThrowable(() ->
                                Deadlines.within(Deadline.after(Duration.ofMillis(100)), () -> caller.get(silent)))))
                        .isEqualTo("deadline")));
    }

    @Test
    void retries() {
        URI flaky = server.on(peer -> {
            peer.readBody();
            switch (requests.incrementAndGet() % 3) {
                case 1 -> peer.respond(503, "busy");
                case 2 -> peer.respond(502, "lost");
                default -> peer.respond(200, peer.values("Idempotency-Key").size() + " key");
            }
        });

        client.with("retry.attempts=3", "retry.delay=1ms", "hosts[127.0.0.1].retry.idempotency-key=true")
                .run(client.calls(caller -> {
                    assertThat(caller.get(flaky)).isEqualTo("0 key");
                    assertThat(caller.send(HttpMethod.POST, flaky, Map.of(), "pay", Caller.NO_ATTRIBUTES)
                                    .getBody())
                            .isEqualTo("1 key");
                }));
        assertThat(requests).hasValue(6);
    }

    @Test
    void sendsAPostOnlyOnce() {
        List<Upstream.Behaviour> faults = List.of(Peer::reset, Peer::hangUp, peer -> peer.respond(503, "busy"));

        client.with("retry.attempts=3", "retry.delay=1ms").run(client.calls(caller -> {
            for (Upstream.Behaviour fault : faults) {
                URI failing = server.on(peer -> {
                    peer.readBody();
                    requests.incrementAndGet();
                    fault.run(peer);
                });
                for (String body : Arrays.asList("pay", null)) {
                    caller.get(healthy); // a transport is keenest to repeat on a connection from its pool
                    Throwable thrown = catchThrowable(
                            () -> caller.send(HttpMethod.POST, failing, Map.of(), body, Caller.NO_ATTRIBUTES));

                    assertThat(thrown).isNotNull().matches(Predicate.not(HttpCalls::neverSent));
                    assertThat(requests.getAndSet(0))
                            .as("fault %d, body %s", faults.indexOf(fault), body)
                            .isOne();
                }
            }
        }));
    }

    @Test
    void keepsItsProxyItsTrustStoreAndItsInterceptor() throws IOException {
        try (Tunnel proxy = new Tunnel();
                Upstream secure = Upstream.secure()) {
            URI echo = secure.on(peer -> peer.respond(200, peer.values("X-Own").toString()));
            URI mute = secure.on(Peer::fallSilent);

            client.with(new HandBuilt.Own(false, proxy.address(), true), "timeout.total=60s")
                    .run(client.calls(caller -> {
                        assertThat(caller.get(echo)).isEqualTo(client.isFeign() ? "[]" : "[yes]");
                        assertThat(sourceOf(catchThrowable(() ->
                                        caller.get(mute, HttpCalls.deadline(Deadline.after(Duration.ofMillis(150)))))))
                                .isEqualTo("deadline");
                    }));

            assertThat(proxy.tunnels()).isPositive();
        }
    }

    @Test
    void givesWhatItGivesWithoutTheStarter() {
        client.with("client.enabled=false")
                .run(stock -> client.with("timeout.total=25s", "timeout.sock-read=25s")
                        .run(ours ->
                                assertSameOutcomes(client.clientOf(stock), client.clientOf(ours), this::hasOneResult)));
    }

    /** Leaves out what {@link StockBootTest} does, for the same reasons. */
    private boolean hasOneResult(Case each) {
        boolean redirectsABody =
                each.body() != Body.NONE && Set.of(301, 302, 303, 307, 308).contains(each.status());
        return switch (client) {
            case JETTY, WEB_CLIENT_JETTY, WEB_CLIENT_HTTP_COMPONENTS -> !redirectsABody;
            case WEB_CLIENT_JDK -> each.body() != Body.EMPTY;
            default -> true;
        };
    }
}
