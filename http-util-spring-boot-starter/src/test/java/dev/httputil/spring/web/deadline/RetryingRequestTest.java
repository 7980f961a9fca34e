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
import io.github.resilience4j.circuitbreaker.CircuitBreaker;
import io.github.resilience4j.circuitbreaker.CircuitBreakerConfig;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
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

/** Retries and a circuit breaker inside a request that has a deadline. */
@ParameterizedClass
@ValueSource(strings = {"/blocking", "/reactive"})
class RetryingRequestTest {
    private static CircuitBreaker breaker;

    @AutoClose
    private static ConfigurableApplicationContext application;

    @Parameter
    String route;

    @AutoClose
    private final Upstream server = Upstream.plain();

    /** The seconds that each attempt said it had. */
    private final List<Double> attempts = new CopyOnWriteArrayList<>();

    @RestController
    record Retrying(RestClient.Builder restClient, WebClient.Builder webClient) {
        @GetMapping("/blocking")
        String blocking(@RequestParam URI to) {
            return breaker.executeSupplier(() -> restClient
                    .build()
                    .get()
                    .uri(to)
                    .retrieve()
                    .onStatus(HttpStatusCode::isError, ReceivedErrorHandler.create())
                    .body(String.class));
        }

        @GetMapping("/reactive")
        String reactive(@RequestParam URI to) {
            return breaker.executeSupplier(() -> webClient
                    .build()
                    .get()
                    .uri(to)
                    .retrieve()
                    .onStatus(HttpStatusCode::isError, ReactiveReceivedErrorHandler.create())
                    .bodyToMono(String.class)
                    .block());
        }

        @ExceptionHandler
        String gaveUp(HttpStatusException received) {
            return "gave up on " + received.code();
        }
    }

    @BeforeAll
    static void start(@TempDir Path folder) throws Exception {
        Class<?> recipe = Examples.compile(Files.readString(Path.of("../docs/monitoring.md")), folder)
                .types("Breakers")
                .get(0);
        CircuitBreakerConfig.Builder config = ReflectionTestUtils.invokeMethod(recipe, "config");
        breaker = CircuitBreaker.of(
                "upstream", config.slidingWindowSize(3).minimumNumberOfCalls(3).build());
        application = Applications.start(
                WebApplicationType.SERVLET,
                List.of(Retrying.class),
                "http-util.deadline.accept=expect-within",
                "http-util.retry.attempts=4",
                "http-util.retry.max-delay=1h",
                Calls.SEND_DEADLINE);
    }

    @BeforeEach
    void closeTheBreaker() {
        breaker.reset();
    }

    /** The last behaviour repeats. */
    private Reply request(Number seconds, Upstream.Behaviour... behaviours) {
        URI uri = server.on(peer -> {
            attempts.add(Double.valueOf(peer.values("Expect-Within").get(0)));
            behaviours[Math.min(attempts.size(), behaviours.length) - 1].run(peer);
        });
        return Reply.to(Applications.port(application), "GET " + route + "?to=" + uri, "Expect-Within: " + seconds);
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

    @Test
    void hastyCallersDoNotOpenTheBreakerAndAnOutageDoes() {
        for (int i = 0; i < 3; i++) {
            assertThat(request(0.1, Peer::fallSilent).status()).isEqualTo(504);
        }
        assertThat(breaker.getState()).isEqualTo(CircuitBreaker.State.CLOSED);

        for (int failedCalls = 1; failedCalls <= 3; failedCalls++) {
            request(600, peer -> peer.respond(503, "", "Retry-After: 0"));
            assertThat(breaker.getMetrics().getNumberOfFailedCalls()).isEqualTo(failedCalls);
        }
        assertThat(breaker.getState()).isEqualTo(CircuitBreaker.State.OPEN);
    }
}
