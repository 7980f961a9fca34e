package dev.httputil.spring.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.httputil.cookie.CookieJar;
import dev.httputil.spring.testing.Upstream;
import java.net.URI;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.springframework.http.HttpMethod;

class CookiesAndRedirectsTest extends TransportContract {
    private static final Upstream.Behaviour ECHO =
            peer -> peer.respond(200, peer.values("Authorization") + " " + peer.values("Cookie"));

    @AutoClose
    private final Upstream other = Upstream.plain();

    private final URI echo = server.on(ECHO);
    private final CookieJar jar = CookieJar.create();

    private URI redirect(Upstream from, int status, Object location, String... headers) {
        return from.on(peer -> {
            peer.readBody();
            peer.respond(
                    status,
                    "moved",
                    Stream.concat(Stream.of("Location: " + location), Arrays.stream(headers))
                            .toArray(String[]::new));
        });
    }

    @Test
    void oneUsersCookiesNeverReachAnother() {
        URI login = server.on(peer -> peer.respond(200, "in", "Set-Cookie: sid=A"));
        URI refuse =
                server.on(peer -> peer.respond(401, "", "WWW-Authenticate: Basic realm=\"r\"", "Set-Cookie: tries=A"));
        URI shared = server.on(peer -> peer.respond(200, "in", "Set-Cookie: shared=1"));

        client.with()
                .withPropertyValues("spring.http.clients.cookie-handling=enable-when-possible")
                .run(client.calls(caller -> {
                    caller.get(login, HttpCalls.cookies(jar));
                    assertThatThrownBy(() -> caller.get(refuse, HttpCalls.cookies(jar)))
                            .hasMessageContaining("401");
                    assertThat(caller.get(echo)).isEqualTo("[] []");

                    caller.get(shared);
                    assertThat(caller.get(echo, HttpCalls.cookies(CookieJar.create())))
                            .isEqualTo("[] []");
                    assertThat(caller.get(echo, HttpCalls.cookies(jar))).isEqualTo("[] [sid=A; tries=A]");
                }));
    }

    @Test
    void aCallWithoutAJarKeepsTheTransportsOwnStore() {
        boolean hasStore = client.transport() != Client.REACTOR
                && (client.transport() != Client.JDK || RunningBoot.CONFIGURES_COOKIES);
        URI login = server.on(peer -> peer.respond(200, "in", "Set-Cookie: own=1"));

        client.with("total=60s")
                .withPropertyValues("spring.http.clients.cookie-handling=enable-when-possible")
                .run(client.calls(caller -> {
                    caller.get(login);
                    assertThat(caller.get(echo)).isEqualTo(hasStore ? "[] [own=1]" : "[] []");
                }));
    }

    @Test
    void aCookieSetOnARedirectGoesWithTheNextHopOnOneLine() {
        URI login =
                redirect(server, 302, echo.getPath(), "Set-Cookie: s=\"k 7\"; Max-Age=90", "Set-Cookie: t={\"a\":1}");

        client.with().run(client.calls(caller -> {
            var reply = caller.send(
                    HttpMethod.GET,
                    login,
                    Map.of("Authorization", "Bearer a", "Cookie", "own=1"),
                    null,
                    HttpCalls.cookies(jar));
            assertThat(reply.getBody()).isEqualTo("[Bearer a] [own=1; s=\"k 7\"; t={\"a\":1}]");
        }));
        assertThat(jar).hasToString("CookieJar[s, t]");
    }

    @Test
    void credentialsStayBehindAtAnotherOriginAndItsOwnCookiesGoAlong() {
        URI elsewhere = URI.create(redirect(other, 307, "/1").toString().replace("127.0.0.1", "localhost"));
        other.on(ECHO);
        URI leave = redirect(server, 302, elsewhere, "Set-Cookie: first=1");
        jar.store(elsewhere, "second=2");
        Map<String, String> secrets = Map.of("Authorization", "Bearer a", "Cookie", "own=1");

        client.with("total=60s").run(client.calls(caller -> {
            assertThat(caller.send(HttpMethod.GET, leave, secrets, null, HttpCalls.cookies(jar))
                            .getBody())
                    .isEqualTo("[] [second=2]");
            assertThat(caller.send(HttpMethod.GET, leave, secrets, null, Caller.NO_ATTRIBUTES)
                            .getBody())
                    .isEqualTo("[] []");
        }));
    }

    /** With a connection at hand, the next hop starts on another thread before the redirect's own has finished. */
    @Test
    void aRedirectsCookieStaysWithItsHostOnPooledConnections() {
        URI elsewhere = URI.create(other.on(ECHO).toString().replace("127.0.0.1", "localhost"));
        URI leave = redirect(server, 302, elsewhere, "Set-Cookie: s=1");

        client.with().run(client.calls(caller -> {
            for (int round = 0; round < 100; round++) {
                jar.clear();
                assertThat(caller.get(leave, HttpCalls.cookies(jar))).isEqualTo("[] []");
                assertThat(jar.output(elsewhere)).isEmpty();
                assertThat(jar.output(leave)).isEqualTo("s=1");
            }
        }));
    }

    @Test
    void a303DropsTheBodyAndA307KeepsIt() {
        URI target = server.on(peer -> peer.respond(200, peer.head().get(0).substring(0, 4) + ':' + peer.readBody()));

        client.with("total=60s").run(client.calls(caller -> {
            // Two connectors cannot send a body twice, on stock Boot neither: see StockBootTest.
            if (client != Client.WEB_CLIENT_JETTY && client != Client.WEB_CLIENT_HTTP_COMPONENTS) {
                assertThat(caller.send(
                                        HttpMethod.POST,
                                        redirect(server, 307, target),
                                        Map.of(),
                                        "a",
                                        Caller.NO_ATTRIBUTES)
                                .getBody())
                        .isEqualTo("POST:a");
            }
            assertThat(caller.send(HttpMethod.POST, redirect(server, 303, target), Map.of(), "a", Caller.NO_ATTRIBUTES)
                            .getBody())
                    .startsWith("GET :");
        }));
    }

    @Test
    void bootsSettingNotToFollowHolds() {
        URI login = redirect(server, 302, echo, "Set-Cookie: s=1");

        client.with("total=60s")
                .withPropertyValues("spring.http.clients.redirects=dont-follow")
                .run(client.calls(caller ->
                        assertThat(caller.get(login, HttpCalls.cookies(jar))).isEqualTo("moved")));
        assertThat(jar).hasSize(1);
    }
}
