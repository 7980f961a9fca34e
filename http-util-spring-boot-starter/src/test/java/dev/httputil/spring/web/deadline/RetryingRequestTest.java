package dev.httputil.spring.web.deadline;

import static org.assertj.core.api.Assertions.assertThat;

import dev.httputil.error.HttpStatusException;
import dev.httputil.spring.client.ReactiveReceivedErrorHandler;
import dev.httputil.spring.client.ReceivedErrorHandler;
import dev.httputil.spring.docs.Examples;
import dev.httputil.spring.testing.Applications;
import dev.httputil.spring.testing.Peer;
import dev.httputil.spring.testing.Reply;
import dev.httputil.spring.testing.Upstream;
import dev.httputil.timeout.Deadline;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.WebApplicationType;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.http.HttpStatusCode;
import org.springframework.test.util.ReflectionTestUtils;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.client.RestClient;
import org.springframework.web.reactive.function.client.WebClient;
import reactor.core.publisher.Mono;

/** Runs the retries of docs/deadlines.md, as they are written there, inside a request. */
@ParameterizedClass
@ValueSource(strings = {"/template", "/retry-when"})
class RetryRecipesTest {
    private static Examples page;

    @AutoClose
    private static ConfigurableApplicationContext application;

    @Parameter
    String recipe;

    @AutoClose
    private final Upstream server = Upstream.plain();

    /** The seconds that each attempt said it had. */
    private final List<Double> attempts = new CopyOnWriteArrayList<>();

    @RestController
    record Retrying(RestClient.Builder restClient, WebClient.Builder webClient) {
        @GetMapping("/template")
        String template(@RequestParam URI to, Deadline deadline) {
            Supplier<String> call = () -> restClient
                    .build()
                    .get()
                    .uri(to)
                    .retrieve()
                    .onStatus(HttpStatusCode::isError, ReceivedErrorHandler.create())
                    .body(String.class);
            return within("BlockingRetries", deadline, call);
        }

        @GetMapping("/retry-when")
        String retryWhen(@RequestParam URI to, Deadline deadline) {
            Mono<String> call = webClient
                    .build()
                    .get()
                    .uri(to)
                    .retrieve()
                    .onStatus(HttpStatusCode::isError, ReactiveReceivedErrorHandler.create())
                    .bodyToMono(String.class);
            return Retrying.<Mono<String>>within("ReactiveRetries", deadline, call)
                    .block();
        }

        @ExceptionHandler
        String gaveUp(HttpStatusException received) {
            return "gave up on " + received.code();
        }

        @SuppressWarnings("TypeParameterUnusedInFormals") // the recipes are compiled while the test runs
        private static <T> T within(String recipe, Deadline deadline, Object call) {
            return ReflectionTestUtils.invokeMethod(page.types(recipe).get(0), "within", deadline, call);
        }
    }

    @BeforeAll
    static void start(@TempDir Path folder) throws Exception {
        page = Examples.compile(Files.readString(Path.of("../docs/deadlines.md")), folder);
        application = Applications.start(
                WebApplicationType.SERVLET,
                List.of(Retrying.class),
                "http-util.deadline.accept=expect-within",
                "spring.http.clients.imperative.factory=jdk", // Apache's client has a retry of its own
                "spring.reactor.netty.shutdown-quiet-period=0",
                Calls.SEND_DEADLINE);
    }

    /** The last behaviour repeats. */
    private Reply request(int seconds, Upstream.Behaviour... behaviours) {
        URI uri = server.on(peer -> {
            attempts.add(Double.valueOf(peer.values("Expect-Within").get(0)));
            behaviours[Math.min(attempts.size(), behaviours.length) - 1].run(peer);
        });
        return Reply.to(Applications.port(application), "GET " + recipe + "?to=" + uri, "Expect-Within: " + seconds);
    }

    @Test
    void waitsForRetryAfterOnTheSameClock() {
        Reply reply = request(600, peer -> peer.respond(429, "", "Retry-After: 1"), peer -> peer.respond(200, "ok"));

        assertThat(reply.body()).isEqualTo("ok");
        assertThat(attempts).hasSize(2);
        assertThat(attempts.get(0) - attempts.get(1)).isGreaterThan(0.99);
    }

    @Test
    void givesUpAtOnceIfTheWaitWouldPassTheDeadline() {
        assertThat(request(600, peer -> peer.respond(429, "", "Retry-After: 601"))
                        .body())
                .isEqualTo("gave up on 429");
        assertThat(attempts).hasSize(1);
    }

    @Test
    void stopsAfterThreeRetries() {
        assertThat(request(600, peer -> peer.respond(503, "", "Retry-After: 0")).body())
                .isEqualTo("gave up on 503");
        assertThat(attempts).hasSize(4);
    }

    @Test
    void theDeadlineEndsARetryThatHangs() {
        Reply reply = request(1, peer -> peer.respond(503, "", "Retry-After: 0"), Peer::fallSilent);

        assertThat(reply.status()).isEqualTo(504);
        assertThat(attempts).hasSizeLessThanOrEqualTo(2);
    }
}
