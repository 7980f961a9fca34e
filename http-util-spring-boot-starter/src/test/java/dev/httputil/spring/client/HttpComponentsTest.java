package dev.httputil.spring.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.httputil.cookie.CookieJar;
import dev.httputil.timeout.CallTimeoutException;
import dev.httputil.timeout.Timeout.Limit;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.hc.client5.http.config.TlsConfig;
import org.apache.hc.client5.http.impl.DefaultHttpRequestRetryStrategy;
import org.apache.hc.client5.http.impl.auth.CredentialsProviderBuilder;
import org.apache.hc.core5.http.HttpHost;
import org.apache.hc.core5.util.TimeValue;
import org.junit.jupiter.api.Test;
import org.springframework.boot.http.client.ClientHttpRequestFactoryBuilder;
import org.springframework.boot.http.client.HttpComponentsClientHttpRequestFactoryBuilder;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.http.HttpMethod;

/** What only Apache's client does. */
class HttpComponentsTest extends CallFixture {
    private static final Client APACHE = Client.HTTP_COMPONENTS;

    private final HttpComponentsClientHttpRequestFactoryBuilder builder =
            ClientHttpRequestFactoryBuilder.httpComponents();
    private final URI busy = server.on(peer -> peer.respond(503, "", "Retry-After: 50"));

    private ApplicationContextRunner withCredentialsFor(URI uri) {
        var credentials = CredentialsProviderBuilder.create()
                .add(HttpHost.create(uri), "a", "b".toCharArray())
                .build();
        return APACHE.withBuilder(
                builder.withHttpClientCustomizer(client -> client.setDefaultCredentialsProvider(credentials)),
                "total=60s");
    }

    @Test
    void aProxyGetsTheAbsoluteUri() {
        URI echo = server.on(peer -> peer.respond(200, peer.head().get(0)));

        APACHE.withBuilder(
                        builder.withHttpClientCustomizer(client -> client.setProxy(HttpHost.create(echo))), "total=60s")
                .run(APACHE.calls(caller -> assertThat(caller.get(echo)).isEqualTo("GET " + echo + " HTTP/1.1")));
    }

    @Test
    void theApplicationsAuthorizationIsTheOnlyOneAfterAChallenge() {
        List<List<String>> seen = new CopyOnWriteArrayList<>();
        URI guarded = server.on(peer -> {
            seen.add(peer.values("Authorization"));
            peer.respond(seen.size() % 2 == 1 ? 401 : 200, "", "WWW-Authenticate: Basic realm=\"r\"");
        });

        withCredentialsFor(guarded).run(APACHE.calls(caller -> {
            caller.send(HttpMethod.GET, guarded, Map.of("Authorization", "Bearer u"), null, Caller.NO_ATTRIBUTES);
            caller.get(guarded);
        }));
        assertThat(seen).containsExactly(List.of("Bearer u"), List.of("Bearer u"), List.of(), List.of("Basic YTpi"));
    }

    @Test
    void aChallengesCookieGoesWithTheAnswer() {
        URI guarded = server.on(peer -> peer.respond(
                peer.values("Authorization").isEmpty() ? 401 : 200,
                peer.values("Cookie").toString(),
                "WWW-Authenticate: Basic realm=\"r\"",
                "Set-Cookie: tries=1"));

        withCredentialsFor(guarded)
                .run(APACHE.calls(caller -> assertThat(caller.get(guarded, HttpCalls.cookies(CookieJar.create())))
                        .isEqualTo("[tries=1]")));
    }

    @Test
    void aRetryAfterBeyondTheTimeLeftIsTheAnswer() {
        for (Client client : List.of(APACHE, Client.WEB_CLIENT_HTTP_COMPONENTS)) {
            client.with("total=30s")
                    .run(client.calls(
                            caller -> assertThatThrownBy(() -> caller.get(busy)).hasMessageStartingWith("503")));
        }
    }

    @Test
    void theApplicationsOwnStrategyStillDecidesWhatFits() {
        AtomicInteger requests = new AtomicInteger();
        URI flaky = server.on(peer -> peer.respond(requests.incrementAndGet() < 4 ? 503 : 200, "ok"));
        var thrice = new DefaultHttpRequestRetryStrategy(3, TimeValue.ofMilliseconds(1));

        APACHE.withBuilder(builder.withHttpClientCustomizer(client -> client.setRetryStrategy(thrice)), "total=30s")
                .run(APACHE.calls(caller -> assertThat(caller.get(flaky)).isEqualTo("ok")));
    }

    /** Under a second, since HttpClient 5.6 compares it with its default wait and not with the header. */
    @Test
    void aRetryAfterBeyondTheResponseTimeoutIsTheAnswer() {
        APACHE.withBuilder(
                        builder.withDefaultRequestConfigCustomizer(
                                config -> config.setResponseTimeout(900, TimeUnit.MILLISECONDS)),
                        "total=30s")
                .run(APACHE.calls(caller -> assertThat(caller.status(busy)).isEqualTo(503)));
    }

    @Test
    void sockConnectLeavesTheHandshakeAlone() throws IOException {
        try (ServerSocket listener = new ServerSocket(0, 5, InetAddress.getLoopbackAddress())) {
            URI uri = URI.create("https://127.0.0.1:" + listener.getLocalPort());

            APACHE.with("sock-connect=500ms", "total=1500ms")
                    .run(APACHE.calls(caller -> assertEndsBy(Limit.TOTAL, 1500, () -> caller.get(uri))));
        }
    }

    @Test
    void theApplicationsHandshakeTimeoutStaysItsOwn() throws IOException {
        TlsConfig tls = TlsConfig.custom()
                .setHandshakeTimeout(100, TimeUnit.MILLISECONDS)
                .build();
        try (ServerSocket listener = new ServerSocket(0, 5, InetAddress.getLoopbackAddress())) {
            URI uri = URI.create("https://127.0.0.1:" + listener.getLocalPort());

            APACHE.withBuilder(
                            builder.withConnectionManagerCustomizer(pool -> pool.setDefaultTlsConfig(tls)),
                            "sock-connect=60s",
                            "total=60s")
                    .run(APACHE.calls(caller -> assertThatThrownBy(() -> caller.get(uri))
                            .hasMessageContaining("Read timed out")
                            .matches(thrown -> CallTimeoutException.find(thrown).isEmpty())));
        }
    }
}
