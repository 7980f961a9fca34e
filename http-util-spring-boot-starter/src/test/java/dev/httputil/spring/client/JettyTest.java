package dev.httputil.spring.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.httputil.cookie.CookieJar;
import dev.httputil.spring.testing.DeadAddress;
import dev.httputil.spring.testing.OwnThread;
import dev.httputil.timeout.Timeout.Limit;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.eclipse.jetty.client.BasicAuthentication;
import org.eclipse.jetty.client.HttpClient;
import org.eclipse.jetty.client.HttpProxy;
import org.eclipse.jetty.util.Callback;
import org.eclipse.jetty.util.component.LifeCycle;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.http.client.ClientHttpRequestFactoryBuilder;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.http.HttpMethod;

/** What only Jetty's client does. */
@Execution(ExecutionMode.SAME_THREAD) // its connections must open within short limits
class JettyTest extends CallFixture {

    private static ApplicationContextRunner jetty(Consumer<HttpClient> customizer, String... limits) {
        return Client.JETTY.withBuilder(
                ClientHttpRequestFactoryBuilder.jetty().withHttpClientCustomizer(customizer), limits);
    }

    private static void logIn(HttpClient client, URI at) {
        URI origin = URI.create("http://" + at.getAuthority());
        client.getAuthenticationStore().addAuthentication(new BasicAuthentication(origin, "r", "a", "b"));
    }

    @ParameterizedTest
    @CsvSource({"401, WWW-Authenticate, Authorization", "407, Proxy-Authenticate, Proxy-Authorization"})
    void anAuthenticationRetryKeepsToTheCallsJar(int status, String challenge, String answer) {
        URI shared = server.on(peer -> peer.respond(200, "in", "Set-Cookie: shared=1"));
        URI echo = server.on(peer -> peer.respond(200, peer.values("Cookie").toString()));
        URI guarded = server.on(peer -> {
            if (peer.values(answer).isEmpty()) {
                peer.respond(status, "", challenge + ": Basic realm=\"r\"", "Set-Cookie: tries=1");
            } else {
                peer.respond(200, peer.values("Cookie").toString(), "Set-Cookie: sid=A");
            }
        });
        // The same server by another name, since Jetty uses no proxy to reach the proxy.
        URI proxy = URI.create("http://localhost:" + guarded.getPort());
        CookieJar jar = CookieJar.create();
        jar.store(guarded, "mine=1");

        jetty(client -> {
                    logIn(client, status == 407 ? proxy : guarded);
                    if (status == 407) {
                        client.getProxyConfiguration().addProxy(new HttpProxy(proxy.getHost(), proxy.getPort()));
                    }
                })
                .run(Client.JETTY.calls(caller -> {
                    caller.get(shared);
                    assertThat(caller.get(guarded, HttpCalls.cookies(jar))).isEqualTo("[mine=1; tries=1]");
                    assertThat(caller.get(echo)).isEqualTo("[shared=1]");
                }));
        assertThat(jar.output(guarded)).isEqualTo("mine=1; tries=1; sid=A");
    }

    @Test
    void theSharedStoreStaysOutOfACallThatIsSentBeforeItsListenersHearOfIt() {
        URI shared = server.on(peer -> peer.respond(200, "in", "Set-Cookie: shared=1"));
        URI echo = server.on(peer -> peer.respond(200, peer.values("Cookie").toString()));

        // As when another call ends, and its thread works off the queue.
        jetty(client -> client.getRequestListeners()
                        .addQueuedListener(request -> ((Callback) client.resolveDestination(request)).succeeded()))
                .run(Client.JETTY.calls(caller -> {
                    caller.get(shared);
                    for (int i = 0; i < 5; i++) {
                        assertThat(caller.get(echo, HttpCalls.cookies(CookieJar.create())))
                                .isEqualTo("[]");
                    }
                }));
    }

    @Test
    void theIdleTimeoutStillEndsABlockedWriteUnderBootsReadTimeout() {
        URI takesNothing = server.on(peer -> Thread.sleep(60_000));

        jetty(client -> client.setIdleTimeout(1500), "total=0")
                .withPropertyValues("spring.http.clients.read-timeout=1s")
                .run(Client.JETTY.calls(caller -> assertEndsBy(
                        Limit.SOCK_READ, 1500, () -> caller.upload(takesNothing, 100_000, 64 * 1024, Duration.ZERO))));
    }

    @Test
    void theIdleTimeoutDoesNotEndACallWithLongerLimits() {
        jetty(client -> client.setIdleTimeout(1500), "total=2s", "sock-read=60s")
                .run(Client.JETTY.calls(caller -> assertEndsBy(Limit.TOTAL, 2000, () -> caller.get(silent))));
    }

    @Test
    void theApplicationsBufferSettingsStay() {
        AtomicReference<HttpClient> built = new AtomicReference<>();
        jetty(
                        client -> {
                            client.setResponseBufferSize(4096);
                            built.set(client);
                        },
                        "total=60s")
                .run(Client.JETTY.calls(
                        caller -> assertThat(caller.get(healthy)).isEqualTo("ok")));

        assertThat(built.get().getResponseBufferSize()).isEqualTo(4096);
        assertThat(built.get().isUseInputDirectByteBuffers()).isTrue();
    }

    @Test
    void aRedirectsEndlessBodyIsNotRead() {
        URI moved = server.on(peer -> {
            peer.readBody();
            peer.begin(303, "Location: " + healthy, "Connection: close").drip("x".repeat(99_999), 20);
        });

        jetty(client -> {}, "total=60s")
                .run(Client.JETTY.calls(
                        caller -> assertThat(caller.send(HttpMethod.POST, moved, Map.of(), "a", Caller.NO_ATTRIBUTES)
                                        .getBody())
                                .isEqualTo("ok")));
    }

    @Test
    void aCallThatLosesANewConnectionToAnotherOnlyWaitsForThePool() {
        CountDownLatch opening = new CountDownLatch(1);

        jetty(
                        client -> {
                            client.setMaxConnectionsPerDestination(1);
                            client.setSocketAddressResolver(RunningBoot.jettysResolver(promise -> {
                                opening.countDown();
                                CompletableFuture.delayedExecutor(100, TimeUnit.MILLISECONDS)
                                        .execute(() -> promise.succeeded(
                                                List.of(new InetSocketAddress(healthy.getHost(), healthy.getPort()))));
                            }));
                        },
                        "total=60s")
                .run(Client.JETTY.calls(caller -> {
                    CompletableFuture<String> hog = OwnThread.start(() -> caller.get(silent));
                    opening.await();
                    assertEndsBy(
                            Limit.CONNECT,
                            600,
                            () -> caller.get(
                                    healthy, limit(Limit.CONNECT, 600).andThen(limit(Limit.SOCK_CONNECT, 300))));
                    assertThat(hog).isNotDone();
                }));
    }

    @Test
    void itsOwnLimitOnRedirectsHolds() {
        AtomicInteger requests = new AtomicInteger();
        URI loop = server.on(peer -> peer.respond(307, peer.readBody() + requests.incrementAndGet(), "Location: /2"));

        jetty(client -> client.setMaxRedirects(2), "total=60s").run(Client.JETTY.calls(caller -> {
            assertThatThrownBy(() -> caller.get(loop)).hasMessageContaining("Max redirects exceeded 2");
            assertThatThrownBy(() -> caller.send(HttpMethod.POST, loop, Map.of(), "a", Caller.NO_ATTRIBUTES))
                    .hasMessageContaining("Max redirects exceeded 2");
        }));
        assertThat(requests).hasValue(6);
    }

    @Test
    void sockConnectGoesOnToTheNextAddress() throws IOException {
        try (DeadAddress dead = new DeadAddress()) {
            var addresses =
                    List.of(dead.address(), new InetSocketAddress(InetAddress.getLoopbackAddress(), healthy.getPort()));
            URI uri = URI.create("http://two.test" + healthy.getPath());

            for (String limit : List.of("sock-connect=60s", "sock-connect=500ms")) {
                jetty(
                                client -> client.setSocketAddressResolver(
                                        RunningBoot.jettysResolver(promise -> promise.succeeded(addresses))),
                                limit)
                        .run(Client.JETTY.calls(caller -> assertThat(caller.get(
                                        uri,
                                        limit.endsWith("60s") ? limit(Limit.SOCK_CONNECT, 500) : Caller.NO_ATTRIBUTES))
                                .isEqualTo("ok")));
            }
        }
    }

    @Test
    void aClientThatACustomizerStartedIsNamed() {
        List<HttpClient> started = new CopyOnWriteArrayList<>();
        try {
            jetty(client -> {
                        started.add(client);
                        LifeCycle.start(client);
                    })
                    .run(context -> assertThatThrownBy(() -> context.getBean(ClientHttpRequestFactoryBuilder.class)
                                    .build())
                            .hasMessageContaining("a customizer has started it"));
        } finally {
            started.forEach(client -> LifeCycle.stop(client));
        }
    }
}
