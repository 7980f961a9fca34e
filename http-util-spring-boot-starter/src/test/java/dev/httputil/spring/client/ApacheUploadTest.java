package dev.httputil.spring.client;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.httputil.timeout.Timeout.Limit;
import java.net.URI;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.web.reactive.function.client.WebClient;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** Apache's asynchronous client goes on, and keeps its pool, when an answer overtakes the source of an upload. */
class ApacheUploadTest extends CallFixture {
    private static final Client BOOTS = Client.WEB_CLIENT_HTTP_COMPONENTS;
    private static final HandBuilt OWN = HandBuilt.WEB_CLIENT_HTTP_COMPONENTS;

    private static void onBoth(Client.Scenario scenario) {
        BOOTS.with("total=20s").run(BOOTS.calls(scenario));
        OWN.with("timeout.total=20s").run(OWN.calls(scenario));
    }

    private static WebClient.RequestBodySpec post(Caller caller, URI uri) {
        return ((Caller.Reactive) caller).client().post().uri(uri);
    }

    private static Mono<String> send(WebClient.RequestBodySpec request, Flux<String> body) {
        return request.body(body.map(text -> text.getBytes(UTF_8)), byte[].class)
                .retrieve()
                .bodyToMono(String.class)
                .defaultIfEmpty("");
    }

    /** Before HttpCore 5.4.3 the upload goes on after a 3xx, so it has an end. */
    private static Flux<String> inTwoHalves() {
        return Flux.just("half").concatWith(Mono.delay(Duration.ofMillis(50)).thenReturn("half"));
    }

    private URI answeringEarly(int status, String body) {
        return server.on(peer -> {
            peer.respond(status, body, "Location: " + healthy);
            peer.readBody();
        });
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "whole"})
    void anAnswerToTheWholeLengthCostsNoConnection(String text) {
        URI echo = server.on(peer -> peer.respond(200, peer.readBody()));
        Flux<String> unended = Flux.just(text).concatWith(Mono.never());

        onBoth(caller -> {
            for (int i = 0; i <= DifferentialFixture.APACHES_POOL; i++) {
                assertThat(send(post(caller, echo).contentLength(text.length()), unended)
                                .block())
                        .isEqualTo(text);
            }
        });
    }

    @Test
    void anEmptyBufferAfterTheWholeLengthIsNoSurplus() {
        URI echo = server.on(peer -> peer.respond(200, peer.readBody()));

        onBoth(caller -> assertThat(send(post(caller, echo).contentLength(4), Flux.just("text", ""))
                        .block())
                .isEqualTo("text"));
    }

    @Test
    void anEarlyRedirectIsFollowed() {
        onBoth(caller -> {
            for (URI moved : new URI[] {answeringEarly(302, ""), answeringEarly(303, "See there")}) {
                assertThat(send(post(caller, moved), inTwoHalves()).block()).isEqualTo("ok");
                assertThat(send(post(caller, moved).contentLength(8), inTwoHalves())
                                .block())
                        .isEqualTo("ok");
            }
        });
    }

    @Test
    void anEarlyRedirectThatIsNotFollowedCostsNoConnection() {
        URI choices = answeringEarly(300, "Choose");

        onBoth(caller -> {
            for (int i = 0; i <= DifferentialFixture.APACHES_POOL; i++) {
                assertThat(send(post(caller, choices).contentLength(8), inTwoHalves())
                                .block())
                        .isEqualTo("Choose");
            }
        });
    }

    /** The client never asks for this body, and so cannot be told of its end. */
    @Test
    void aLimitFreesTheConnectionOfARedirectedExpectation() {
        URI moved = answeringEarly(302, "");

        BOOTS.withPool(1, "total=20s").run(BOOTS.calls(caller -> {
            assertThat(caller.get(healthy)).isEqualTo("ok");
            var request = post(caller, moved).header("Expect", "100-continue").contentLength(8);

            assertEndsBy(Limit.TOTAL, 500, send(request.attributes(limit(Limit.TOTAL, 500)), Flux.never())::block);
            assertThat(caller.get(healthy)).isEqualTo("ok");
        }));
    }

    /** The client takes five buffers at a time, so with a length of 20 the surplus comes in a batch of its own. */
    @ParameterizedTest
    @ValueSource(ints = {2, 20})
    void aBodyThatIsLongerThanItsLengthStillFails(int length) {
        onBoth(caller -> assertThatThrownBy(send(
                        post(caller, silent).contentLength(length),
                        Flux.just("text").repeat(5))::block)
                .hasMessageContaining("already completed"));
    }
}
