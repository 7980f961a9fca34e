package dev.httputil.spring.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.httputil.spring.client.HttpCalls;
import dev.httputil.spring.client.ReactiveReceivedErrorHandler;
import dev.httputil.spring.client.ReceivedErrorHandler;
import dev.httputil.spring.testing.Applications;
import dev.httputil.spring.testing.Peer;
import dev.httputil.spring.testing.Reply;
import dev.httputil.spring.testing.Upstream;
import dev.httputil.timeout.Timeout;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.ParameterizedTypeReference;
import org.springframework.http.ResponseEntity;
import org.springframework.http.client.JdkClientHttpRequestFactory;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.client.HttpClientErrorException;
import org.springframework.web.client.RestClient;
import org.springframework.web.reactive.function.client.WebClient;
import org.springframework.web.reactive.function.client.WebClientResponseException;
import reactor.core.publisher.Mono;

/** How a failed call is answered and logged. MVC calls with a RestClient, and WebFlux with a WebClient. */
@ExtendWith(OutputCaptureExtension.class)
@ParameterizedClass
@EnumSource(names = {"SERVLET", "REACTIVE"})
class UpstreamFailureTest {

    private static ConfigurableApplicationContext application;

    @Parameter
    WebApplicationType stack;

    @AutoClose
    private final Upstream upstream = Upstream.plain();

    @RestController
    static class Relay {

        private final RestClient blocking;
        private final WebClient reactive;
        private final boolean onWebFlux;

        Relay(RestClient.Builder blocking, WebClient.Builder reactive, ApplicationContext context) {
            this.blocking = blocking.defaultStatusHandler(
                            status -> status.value() == 402, ReceivedErrorHandler.create())
                    .build();
            this.reactive = reactive.defaultStatusHandler(
                            status -> status.value() == 402, ReactiveReceivedErrorHandler.create())
                    .build();
            this.onWebFlux = context.containsBean("webHandler");
        }

        @GetMapping("/relay")
        Mono<Map<?, ?>> relay(@RequestParam URI to, @RequestParam(defaultValue = "0") long readMillis) {
            URI uri = URI.create(to + "/s3cret?s3cret");
            var limit = HttpCalls.timeout(
                    Timeout.builder().sockRead(Duration.ofMillis(readMillis)).build());
            var type = new ParameterizedTypeReference<Map<?, ?>>() {};
            return onWebFlux
                    ? reactive.put().uri(uri).attributes(limit).retrieve().bodyToMono(type)
                    : Mono.just(
                            blocking.put().uri(uri).attributes(limit).retrieve().body(type));
        }

        @ExceptionHandler({HttpClientErrorException.Gone.class, WebClientResponseException.Gone.class})
        ResponseEntity<String> gone() {
            return ResponseEntity.ok("handled");
        }

        @ExceptionHandler
        ResponseEntity<String> anything(Exception unused) {
            return ResponseEntity.status(500).body("caught");
        }
    }

    @RestController
    static class Unlimited {
        @GetMapping("/relay")
        Mono<String> relay(@RequestParam URI to) {
            return Mono.fromSupplier(() -> RestClient.builder()
                    .requestFactory(new JdkClientHttpRequestFactory())
                    .build()
                    .get()
                    .uri(to + "/s3cret")
                    .retrieve()
                    .body(String.class));
        }
    }

    @BeforeParameterizedClassInvocation
    static void start(WebApplicationType stack) {
        application = start(stack, "true");
    }

    private static ConfigurableApplicationContext start(WebApplicationType stack, String upstreamFailures) {
        return Applications.start(
                stack,
                List.of(Relay.class),
                "http-util.errors.upstream-failures=" + upstreamFailures,
                "http-util.retry.attempts=2",
                "http-util.retry.delay=1ms",
                "http-util.max-response-size=100B");
    }

    @AfterParameterizedClassInvocation
    static void stop() {
        application.close();
    }

    private Reply relay(ApplicationContext through, Upstream.Behaviour behaviour, String more) throws IOException {
        return Reply.to(Applications.port(through), "GET /relay?to=" + upstream.on(behaviour) + more);
    }

    private void assertAnswered(int status, String line, CapturedOutput log, Upstream.Behaviour behaviour)
            throws IOException {
        int before = log.length();

        Reply reply = relay(application, behaviour, status == 504 ? "&readMillis=700" : "");

        assertThat(reply.status()).isEqualTo(status);
        assertThat(reply.body()).doesNotContain("s3cret", "127.0.0.1");
        // Reactor logs a broken body itself, as on stock Boot, and that entry may come before ours or after it.
        String logged = Stream.of(log.toString().substring(before).split("\n(?=\\d{4}-)"))
                .filter(entry -> !entry.contains("Operator called default onErrorDropped"))
                .collect(Collectors.joining("\n"));
        assertThat(logged).contains("\tat ").doesNotContain("s3cret");
        assertThat(logged.lines().filter(each -> each.contains("Answering")))
                .singleElement()
                .asString()
                .contains("Answering " + status)
                .endsWith("[PUT to 127.0.0.1: " + line + "]");
    }

    @Test
    void eachFailureGetsOneLineThatTellsWhatHappened(CapturedOutput log) throws IOException {
        String json = "Content-Type: application/json";

        assertAnswered(
                502,
                "error-status after 2 attempts",
                log,
                peer -> peer.respond(503, "s3cret", "Content-Type: text/plain"));
        assertAnswered(
                502,
                "error-status after 1 attempt",
                log,
                peer -> peer.respond(402, "{\"detail\":\"s3cret\"}", "Content-Type: application/problem+json"));
        assertAnswered(502, "connection-broken after 2 attempts, waiting for headers", log, Peer::reset);
        assertAnswered(502, "connection-broken after 1 attempt, waiting for body", log, peer -> {
            peer.begin(200, json, "Content-Length: 30").write("{\"s3cret\":");
            Thread.sleep(200); // or a client may lose the headers with the connection
            peer.hangUp();
        });
        assertAnswered(
                502,
                "too-large after 1 attempt, waiting for body, ended by http-util.max-response-size",
                log,
                peer -> peer.respond(200, "s3cret".repeat(20), json));
        assertAnswered(
                504, "timeout after 1 attempt, waiting for headers, ended by HttpCalls.timeout", log, Peer::fallSilent);
    }

    @Test
    void aSpecificHandlerWinsAndAnAnswerThatCannotBeReadIsNoUpstreamsFailure() throws IOException {
        assertThat(relay(application, peer -> peer.respond(410, ""), "").body()).isEqualTo("handled");
        assertThat(relay(application, peer -> peer.respond(200, "{]", "Content-Type: application/json"), "")
                        .body())
                .isEqualTo("caught");
    }

    @Test
    void aCallWithNothingToObeyKeepsItsPathOutOfTheLogToo(CapturedOutput log) throws IOException {
        try (var unlimited =
                Applications.start(stack, List.of(Unlimited.class), "http-util.errors.upstream-failures=true")) {
            assertThat(relay(unlimited, Peer::reset, "").status()).isEqualTo(502);
        }
        assertThat(log.toString().substring(log.toString().lastIndexOf("Answering 502")))
                .contains("\tat ")
                .doesNotContain("s3cret");
    }

    @Test
    void withoutTheSettingOnlyTheSizeLimitIsA502() throws IOException {
        try (var asBefore = start(stack, "false")) {
            assertThat(relay(asBefore, peer -> peer.respond(503, ""), "").body())
                    .isEqualTo("caught");
            assertThat(relay(asBefore, Peer::reset, "").body()).isEqualTo("caught");
            assertThat(relay(asBefore, peer -> peer.respond(200, "x".repeat(101)), "")
                            .status())
                    .isEqualTo(502);
        }
    }
}
