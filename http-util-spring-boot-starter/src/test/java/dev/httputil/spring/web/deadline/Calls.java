package dev.httputil.spring.web.deadline;

import static org.assertj.core.api.Assertions.assertThat;

import dev.httputil.spring.testing.Reply;
import dev.httputil.spring.testing.Upstream;
import java.net.URI;
import org.springframework.web.client.RestClient;
import org.springframework.web.reactive.function.client.WebClient;
import reactor.core.publisher.Mono;

/** Calls that return the seconds which they told their server they had. That shows a deadline without waiting for it. */
final class Calls {
    static final String SEND_DEADLINE = "http-util.hosts[127.0.0.1].send-deadline=true";
    static final String NONE = "none";

    private final RestClient restClient;
    private final WebClient webClient;

    Calls(RestClient.Builder restClient, WebClient.Builder webClient) {
        this.restClient = restClient.build();
        this.webClient = webClient.build();
    }

    static URI mirrorOn(Upstream server) {
        return server.on(peer -> peer.respond(
                200, peer.values("Expect-Within").stream().findFirst().orElse(NONE)));
    }

    /** Deadlines in these tests are minutes apart, so that a busy machine cannot confuse them. */
    static void assertHad(String told, int seconds) {
        assertThat(told).matches("[\\d.]+");
        assertThat(Double.parseDouble(told)).isBetween(seconds - 50.0, (double) seconds);
    }

    static void assertHad(Reply reply, int seconds) {
        assertThat(reply.status()).as(reply.toString()).isEqualTo(200);
        assertHad(reply.body(), seconds);
    }

    String blocking(URI uri) {
        return restClient.get().uri(uri).retrieve().body(String.class);
    }

    Mono<String> reactive(URI uri) {
        return webClient.get().uri(uri).retrieve().bodyToMono(String.class);
    }

    /** The second call starts on another thread. */
    Mono<String> chained(URI uri) {
        return reactive(uri).flatMap(first -> reactive(uri));
    }
}
