package dev.httputil.spring.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.httputil.cookie.CookieJar;
import dev.httputil.spring.testing.DeadAddress;
import dev.httputil.timeout.Timeout.Limit;
import java.io.IOException;
import java.net.Authenticator;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.PasswordAuthentication;
import java.net.ProxySelector;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.time.Duration;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.springframework.boot.http.client.ClientHttpRequestFactoryBuilder;
import org.springframework.boot.http.client.reactive.ClientHttpConnectorBuilder;

/** What only the JDK's client does. */
@Execution(ExecutionMode.SAME_THREAD) // it looks at all the JVM's threads
class JdkTest extends CallFixture {

    @Test
    void theCookieOfAChallengeThatAnAuthenticatorAnswersIsLost() {
        URI guarded = server.on(peer -> {
            if (peer.values("Authorization").isEmpty()) {
                peer.respond(401, "", "WWW-Authenticate: Basic realm=\"r\"", "Set-Cookie: tries=1");
            } else {
                peer.respond(200, peer.values("Cookie").toString(), "Set-Cookie: sid=A");
            }
        });
        Authenticator authenticator = new Authenticator() {
            @Override
            protected PasswordAuthentication getPasswordAuthentication() {
                return new PasswordAuthentication("a", "b".toCharArray());
            }
        };
        CookieJar jar = CookieJar.create();
        jar.store(guarded, "mine=1");

        Client.JDK
                .withBuilder(ClientHttpRequestFactoryBuilder.jdk()
                        .withHttpClientCustomizer(client -> client.authenticator(authenticator)))
                .run(Client.JDK.calls(caller ->
                        assertThat(caller.get(guarded, HttpCalls.cookies(jar))).isEqualTo("[mine=1]")));
        assertThat(jar.output(guarded)).isEqualTo("mine=1; sid=A");
    }

    @Test
    void everyConnectLimitIsKeptByAFewClientsThatEndWithTheContext() throws IOException {
        Set<Thread> before = selectors();
        try (DeadAddress dead = new DeadAddress()) {
            Client.JDK.with("total=60s").run(Client.JDK.calls(caller -> {
                for (int i = 0; i < 120; i++) {
                    assertThat(caller.get(healthy, limit(Limit.CONNECT, 30_000 + i)))
                            .isEqualTo("ok");
                }
                assertEndsBy(Limit.CONNECT, 100, () -> caller.get(dead.uri(), limit(Limit.CONNECT, 100)));
                assertEndsBy(Limit.SOCK_CONNECT, 101, () -> caller.get(dead.uri(), limit(Limit.SOCK_CONNECT, 101)));
                assertThat(selectors())
                        .filteredOn(thread -> !before.contains(thread))
                        .hasSizeBetween(2, 12);
            }));
        }

        await().atMost(Duration.ofMinutes(1))
                .pollInterval(Duration.ofMillis(500))
                .untilAsserted(() -> {
                    System.gc(); // which is the only way to end a client of JDK 17
                    assertThat(before).containsAll(selectors());
                });
    }

    private static Set<Thread> selectors() {
        return Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> thread.getName().endsWith("SelectorManager"))
                .collect(Collectors.toSet());
    }

    @ParameterizedTest
    @EnumSource(names = {"JDK", "WEB_CLIENT_JDK"})
    void connectCoversAProxysTunnel(Client client) throws IOException {
        try (ServerSocket mute = new ServerSocket(0, 5, InetAddress.getLoopbackAddress())) {
            Consumer<HttpClient.Builder> proxied =
                    http -> http.proxy(ProxySelector.of((InetSocketAddress) mute.getLocalSocketAddress()));
            Object builder = client.isReactive()
                    ? ClientHttpConnectorBuilder.jdk().withHttpClientCustomizer(proxied)
                    : ClientHttpRequestFactoryBuilder.jdk().withHttpClientCustomizer(proxied);

            client.withBuilder(builder, "connect=300ms", "total=60s")
                    .run(client.calls(caller -> assertEndsBy(
                            Limit.CONNECT,
                            300,
                            () -> caller.get(URI.create("https://127.0.0.1:" + healthy.getPort())))));
        }
    }

    @ParameterizedTest
    @CsvSource({"/x/..%s", "/../..%s", "/.%s", "x/..%s"})
    void aLocationLosesItsDotSegments(String location) {
        URI moved = server.on(peer -> peer.respond(302, "", "Location: " + location.formatted(healthy.getPath())));

        Client.JDK
                .with("total=60s")
                .run(Client.JDK.calls(caller -> assertThat(caller.get(moved)).isEqualTo("ok")));
    }
}
