package dev.httputil.spring.web.deadline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.springframework.boot.WebApplicationType.REACTIVE;
import static org.springframework.boot.WebApplicationType.SERVLET;

import dev.httputil.spring.RequestDeadline;
import dev.httputil.spring.testing.Applications;
import dev.httputil.spring.testing.Peer;
import dev.httputil.spring.testing.Reply;
import dev.httputil.spring.testing.Upstream;
import dev.httputil.timeout.CallTimeoutException;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.WebApplicationType;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import reactor.core.publisher.Mono;

/** MVC calls WebFlux, which calls MVC, which calls a silent server. Only the first of them states a time. */
class DeadlineChainTest {
    private static final String ACCEPT = "http-util.deadline.accept=expect-within";

    /** How and when the call of each application ended. */
    private static final Map<String, Ending> ENDINGS = new ConcurrentHashMap<>();

    private record Ending(String how, long nanoTime) {
        static void note(String name, Throwable failure) {
            String how = CallTimeoutException.find(failure)
                    .map(Throwable::getMessage)
                    .orElse(failure.toString());
            ENDINGS.put(name, new Ending(how, System.nanoTime()));
        }
    }

    @RestController
    record Blocking(
            Calls calls,
            @Value("${name}") String name,
            @Value("${next}") URI next) {
        @GetMapping("/relay")
        String relay() {
            try {
                return calls.blocking(next);
            } catch (RuntimeException e) {
                Ending.note(name, e);
                throw e;
            }
        }

        @GetMapping("/start")
        @RequestDeadline("1s")
        String start() {
            return relay();
        }
    }

    @RestController
    record Reactive(Calls calls, @Value("${next}") URI next) {
        @GetMapping("/relay")
        Mono<String> relay() {
            return calls.reactive(next)
                    .doOnError(failure -> Ending.note("second", failure))
                    .doOnCancel(() -> Ending.note("second", new IOException("Its caller hung up")));
        }
    }

    private static ConfigurableApplicationContext start(WebApplicationType stack, String name, Object next) {
        return Applications.start(
                stack,
                List.of(stack == SERVLET ? Blocking.class : Reactive.class, Calls.class),
                "name=" + name,
                "next=" + next,
                ACCEPT,
                Calls.SEND_DEADLINE);
    }

    private static String relayOf(ConfigurableApplicationContext application) {
        return "http://127.0.0.1:" + Applications.port(application) + "/relay";
    }

    @Test
    void allThreeGiveUpTogether() throws IOException {
        AtomicBoolean silent = new AtomicBoolean();
        try (Upstream server = Upstream.plain();
                var third = start(SERVLET, "third", server.on(peer -> answerUnless(silent, peer)));
                var second = start(REACTIVE, "second", relayOf(third));
                var first = start(SERVLET, "first", relayOf(second))) {
            // Loading the classes of three applications could take the whole second.
            assertThat(Reply.to(Applications.port(first), "GET /relay").body()).isEqualTo("warm");
            silent.set(true);

            long start = System.nanoTime();
            Reply reply = Reply.to(Applications.port(first), "GET /start");

            assertThat(reply.status()).isEqualTo(504);
            await().atMost(Duration.ofSeconds(20)).until(() -> ENDINGS.size() == 3 && server.openConnections() == 0);
            assertThat(ENDINGS)
                    .allSatisfy((name, ending) -> assertThat(Duration.ofNanos(ending.nanoTime() - start))
                            .isBetween(Duration.ofMillis(990), Duration.ofSeconds(5)));
            // The others may hear of it from a neighbour first. The last has only the time that it was sent.
            assertThat(ENDINGS.get("third").how()).contains("deadline");
        }
    }

    private static void answerUnless(AtomicBoolean silent, Peer peer) throws IOException {
        if (silent.get()) {
            peer.fallSilent();
        } else {
            peer.respond(200, "warm");
        }
    }
}
