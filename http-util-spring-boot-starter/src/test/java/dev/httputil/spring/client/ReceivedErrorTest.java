package dev.httputil.spring.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.entry;

import dev.httputil.auth.Challenge;
import dev.httputil.error.HttpStatusException;
import dev.httputil.error.TooManyRequestsException;
import dev.httputil.spring.testing.Upstream;
import dev.httputil.time.RetryAfter;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

class ReceivedErrorTest extends TransportContract {
    private static final String PROBLEM = "Content-Type: application/problem+json; charset=utf-8";

    private HttpStatusException errorFrom(Caller caller, Upstream.Behaviour behaviour) {
        return assertThatExceptionOfType(HttpStatusException.class)
                .isThrownBy(() -> caller.getOrThrow(server.on(behaviour)))
                .matches(HttpStatusException::isReceived)
                .actual();
    }

    @Test
    void becomesOurExceptionWithItsHeadersAndMembers() {
        String body = "{\"status\":200,\"detail\":\"Slow down\",\"title\":\"T\",\"left\":[0],\"none\":null}";

        client.with().run(client.calls(caller -> {
            HttpStatusException limited =
                    errorFrom(caller, peer -> peer.respond(429, body, PROBLEM, "Retry-After: 0.5"));
            HttpStatusException denied = errorFrom(
                    caller,
                    peer -> peer.respond(401, body, "WWW-Authenticate: Bearer realm=\"r\"", "Set-Cookie: a=s3cret"));

            assertThat(limited)
                    .isInstanceOf(TooManyRequestsException.class)
                    .hasMessage("HTTP 429 Too Many Requests: Slow down");
            assertThat(limited.retryAfter()).contains(RetryAfter.of(Duration.ofSeconds(1)));
            assertThat(limited.members()).containsExactly(entry("title", "T"), entry("left", List.of(0)));
            assertThat(denied.challenges()).containsExactly(Challenge.bearer("r"));
            assertThat(denied.members()).isEmpty();
            assertThat(denied.headers().toString()).contains("<redacted>").doesNotContain("s3cret");
            caller.getOrThrow(healthy);
        }));
    }

    @Test
    void keepsEachHeaderLineOnceHoweverItsNameIsSpelled() {
        client.with()
                .run(client.calls(caller -> assertThat(
                                errorFrom(caller, peer -> peer.respond(404, "", "X-Tag: a", "x-tag: b"))
                                        .headers()
                                        .getAll("X-Tag"))
                        .containsExactly("a", "b")));
    }

    @Test
    void aBrokenBodyStillGivesTheException() {
        client.with("sock-read=500ms").run(client.calls(caller -> {
            for (Upstream.Behaviour behaviour : List.<Upstream.Behaviour>of(
                    peer -> peer.respond(404, "{\"detail\":", PROBLEM),
                    peer -> peer.respond(404, "[]", PROBLEM),
                    peer -> peer.respond(404, "{\"detail\":\"" + "x".repeat(70_000) + "\"}", PROBLEM),
                    peer -> peer.begin(404, PROBLEM, "Content-Length: 99")
                            .write("{")
                            .fallSilent())) {
                assertThat(errorFrom(caller, behaviour)).hasMessage("HTTP 404 Not Found");
            }
        }));
    }

    @Test
    void keepsATextualBodyInItsCharsetAndOutOfEveryMessage() {
        String declined = "{\"code\":\"card_declined\"}";

        client.with().run(client.calls(caller -> {
            HttpStatusException json =
                    errorFrom(caller, peer -> peer.respond(402, declined, "Content-Type: application/json"));
            HttpStatusException latin = errorFrom(
                    caller,
                    peer -> peer.respond(
                            409,
                            "{\"detail\":\"Größe\",\"unit\":\"µm\"}",
                            "Content-Type: application/problem+json;charset=ISO-8859-1"));
            // The cut falls into the last of these characters, which have two bytes in UTF-8.
            HttpStatusException large =
                    errorFrom(caller, peer -> peer.respond(500, "x" + "Ã©".repeat(40_000), "Content-Type: text/html"));

            assertThat(json.receivedBody()).contains(declined);
            assertThat(json).hasMessage("HTTP 402 Payment Required");
            assertThat(latin.detail()).contains("Größe");
            assertThat(latin.members()).containsExactly(entry("unit", "µm"));
            assertThat(large.receivedBody()).contains("x" + "é".repeat(32_767));
            assertThat(errorFrom(caller, peer -> peer.respond(500, "PNG", "Content-Type: image/png"))
                            .receivedBody())
                    .isEmpty();
        }));
    }
}
