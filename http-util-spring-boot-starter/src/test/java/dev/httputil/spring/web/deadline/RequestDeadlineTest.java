package dev.httputil.spring.web.deadline;

import static dev.httputil.spring.web.deadline.Calls.assertHad;
import static org.assertj.core.api.Assertions.assertThat;

import dev.httputil.spring.RequestDeadline;
import dev.httputil.spring.testing.Applications;
import dev.httputil.spring.testing.Peer;
import dev.httputil.spring.testing.Reply;
import dev.httputil.spring.testing.Upstream;
import dev.httputil.timeout.CallTimeoutException;
import dev.httputil.timeout.Deadline;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RequestPart;
import org.springframework.web.bind.annotation.RestController;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** What holds on both stacks. */
@ParameterizedClass
@EnumSource(names = {"SERVLET", "REACTIVE"})
@ExtendWith(OutputCaptureExtension.class)
class RequestDeadlineTest {
    private static final String ENVOY_200 = "x-envoy-expected-rq-timeout-ms: 200000";

    private static ConfigurableApplicationContext application;

    @Parameter
    WebApplicationType stack;

    @AutoClose
    private final Upstream server = Upstream.plain();

    private final URI mirror = Calls.mirrorOn(server);

    @RestController
    record Plain(Calls calls, AtomicInteger handled) {
        @GetMapping("/property")
        Mono<String> property(@RequestParam URI to) {
            handled.incrementAndGet();
            return calls.chained(to);
        }

        @GetMapping("/flux")
        Flux<String> flux(@RequestParam URI to) {
            return calls.chained(to).flux();
        }

        @GetMapping("/longer")
        @RequestDeadline("${reports.deadline}")
        Mono<String> longer(@RequestParam URI to) {
            return calls.chained(to);
        }

        @GetMapping("/lifted")
        @RequestDeadline("0")
        Mono<String> lifted(@RequestParam URI to) {
            return calls.chained(to);
        }

        @GetMapping("/detached")
        Mono<String> detached(@RequestParam URI to) {
            CompletableFuture<String> told = new CompletableFuture<>();
            calls.chained(to).subscribe(told::complete, told::completeExceptionally);
            return Mono.fromFuture(told);
        }

        @GetMapping("/late")
        @RequestDeadline("20ms")
        Mono<String> late(@RequestParam URI to) {
            return Mono.delay(Duration.ofMillis(60))
                    .then(calls.reactive(to))
                    .onErrorResume(failure -> Mono.just(
                            CallTimeoutException.find(failure).orElseThrow().getMessage()));
        }

        @GetMapping("/hurried")
        @RequestDeadline("1ms")
        Mono<String> hurried(@RequestParam URI to) {
            return Mono.delay(Duration.ofMillis(20)).then(calls.reactive(to));
        }

        @GetMapping("/optional")
        @RequestDeadline("0")
        String optional(Optional<Deadline> maybe, Deadline always) {
            return maybe.isPresent() + " " + always.remaining().isPresent();
        }
    }

    /** Each says how much time it had once the body was there. */
    @RestController
    record Uploads(Calls calls) {
        record Form(String text) {}

        @PostMapping("/body")
        Mono<String> body(@RequestBody Form form, @RequestParam URI to) {
            return calls.reactive(to);
        }

        @PostMapping("/form")
        Mono<String> form(Form form, @RequestParam URI to) {
            return calls.reactive(to);
        }

        @PostMapping("/unread")
        Mono<String> unread(@RequestParam URI to) {
            return calls.reactive(to);
        }

        @PostMapping("/parameter/body")
        String beforeBody(Deadline deadline, @RequestBody Form form) {
            return form.text().equals("a") ? secondsOf(deadline) : "another body";
        }

        @PostMapping("/parameter/part")
        String beforePart(Deadline deadline, @RequestPart String text) {
            return secondsOf(deadline);
        }

        private static String secondsOf(Deadline deadline) {
            return Double.toString(deadline.remaining().orElseThrow().toNanos() / 1e9);
        }
    }

    @RestController
    @ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
    record ServletRelay(Calls calls) {
        @PostMapping("/relay")
        Callable<String> relay(InputStream body, @RequestParam URI to) {
            return () -> {
                String before = calls.blocking(to);
                body.readAllBytes();
                return before + " " + calls.blocking(to);
            };
        }
    }

    @RestController
    @ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.REACTIVE)
    record ReactiveRelay(Calls calls) {
        @PostMapping("/relay")
        Mono<String> relay(@RequestBody Flux<String> body, @RequestParam URI to) {
            return calls.reactive(to)
                    .flatMap(before -> body.then(calls.reactive(to)).map(after -> before + " " + after));
        }
    }

    @RestController
    @RequestDeadline("5m")
    static class Annotated {
        @GetMapping("/class")
        String byClass(Deadline deadline) {
            return Long.toString(deadline.remaining().orElseThrow().toSeconds());
        }

        @GetMapping("/method")
        @RequestDeadline("2m")
        String byMethod(Deadline deadline) {
            return byClass(deadline);
        }
    }

    @BeforeParameterizedClassInvocation
    static void start(WebApplicationType stack) {
        application = Applications.start(
                stack,
                List.of(
                        Plain.class,
                        Annotated.class,
                        Uploads.class,
                        ServletRelay.class,
                        ReactiveRelay.class,
                        Calls.class,
                        AtomicInteger.class),
                "http-util.deadline.request=10m",
                "http-util.deadline.accept=expect-within, envoy",
                "reports.deadline=30m",
                "springdoc.api-docs.enabled=true",
                Calls.SEND_DEADLINE);
    }

    @AfterParameterizedClassInvocation
    static void stop() {
        application.close();
    }

    private Reply get(String path, String... headers) {
        return Reply.to(Applications.port(application), "GET " + path + "?to=" + mirror, headers);
    }

    @Test
    void thePropertyReachesTheCallsOfWhatIsReturned() {
        assertHad(get("/property"), 600);
        assertHad(get("/flux"), 600);
    }

    @Test
    void theAnnotationReplacesTheProperty() {
        assertHad(get("/longer"), 1800);
        assertHad(get("/class"), 300);
        assertHad(get("/method"), 120);
        assertThat(get("/lifted").body()).isEqualTo(Calls.NONE);
    }

    @Test
    void aHeaderCanOnlyShortenIt() {
        assertHad(get("/property", "Expect-Within: 200.5"), 201);
        assertHad(get("/property", "X-Envoy-Expected-Rq-Timeout-Ms: 200000"), 200);
        assertHad(get("/property", "Expect-Within: 9000"), 600);
        assertHad(get("/property", "x-envoy-expected-rq-timeout-ms: 0"), 600);
        assertHad(get("/longer", "Expect-Within: 900"), 900);
        assertHad(get("/lifted", "Expect-Within: 900"), 900);
    }

    @Test
    void theShortestReadableHeaderCounts() {
        assertHad(get("/property", "Expect-Within: soon"), 600);
        assertHad(get("/property", "Expect-Within: 400", "Expect-Within: -1", "Expect-Within: 200"), 200);
        assertHad(get("/property", "Expect-Within: 200", "x-envoy-expected-rq-timeout-ms: 400000"), 200);
    }

    @Test
    void expectWithinCountsUnlessTheCallerCallsItAHint() {
        assertHad(get("/property", "Expect-Within: 0", "Expect-Within-Enforced: false"), 600);
        assertHad(
                get(
                        "/property",
                        "Expect-Within: 0",
                        "Expect-Within-Enforced: FALSE",
                        "x-envoy-expected-rq-timeout-ms: 400000"),
                400);
        assertHad(get("/property", "Expect-Within: 200", "Expect-Within-Enforced: true"), 200);
        assertHad(get("/property", "Expect-Within: 200", "Expect-Within-Enforced: maybe"), 200);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            /body           | application/json                  | {"text":"a"}
            /parameter/body | application/json                  | {"text":"a"}
            /form           | application/x-www-form-urlencoded | text=a
            /parameter/part | multipart/form-data; boundary=b   | --b~Content-Disposition: form-data; name="text"~~a~--b--
            """)
    void envoysTimeCountsFromTheEndOfTheBody(String path, String type, String body) throws Exception {
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), Applications.port(application))) {
            Peer peer = new Peer(socket);
            String whole = body.replace("~", "\r\n");
            peer.write(String.join(
                    "\r\n",
                    "POST " + path + "?to=" + mirror + " HTTP/1.1",
                    "Host: localhost",
                    ENVOY_200,
                    "Content-Type: " + type,
                    "Content-Length: " + whole.length(),
                    "",
                    whole.substring(0, whole.length() / 2)));
            Thread.sleep(300); // lets a clock that starts too early show; no result rests on how long this takes
            long end = System.nanoTime();
            peer.write(whole.substring(whole.length() / 2));
            assertThat(peer.readHead()).isTrue();
            String told = peer.readBody();
            double sinceEnd = (System.nanoTime() - end) / 1e9;

            assertHad(told, 200);
            assertThat(Double.parseDouble(told)).isGreaterThan(200 - sinceEnd - 0.002);
        }
    }

    @Test
    void envoysTimeHoldsForABodyThatNobodyReadsButNotForOneThatIsAboutToBeRelayed() {
        String[] upload = {ENVOY_200, "Content-Type: text/plain", "Content-Length: 4", "", ""};
        String[] relayed = Reply.to(Applications.port(application), "POST /relay?to=" + mirror, upload)
                .body()
                .split(" ", -1);

        assertHad(Reply.to(Applications.port(application), "POST /unread?to=" + mirror, upload), 200);
        assertHad(relayed[0], 600);
        assertHad(relayed[1], 200);
    }

    @Test
    void aHeaderThatIsNotAcceptedIsNotRead() {
        assertHad(get("/property", "grpc-timeout: 0S"), 600);
    }

    @Test
    void aRequestWithNoTimeLeftReachesNoHandler() {
        AtomicInteger handled = application.getBean(Plain.class).handled();
        int before = handled.get();

        assertThat(get("/property", "Expect-Within: 0.000").problem(504))
                .isEqualTo("The request arrived with no time left");
        assertThat(handled).hasValue(before);
    }

    @Test
    void aCallThatIsCutIsA504() {
        URI silent = server.on(Peer::fallSilent);

        assertThat(Reply.to(Applications.port(application), "GET /property?to=" + silent, "Expect-Within: 0.5")
                        .status())
                .isEqualTo(504);
    }

    @Test
    void aRefusedRequestIsNotLogged(CapturedOutput log) {
        int before = log.length();

        get("/property", "Expect-Within: 0").problem(504);

        assertThat(log.toString().substring(before)).doesNotContain("Answering 504");
    }

    @Test
    void aCallThatTheCallersDeadlineCutsIsOneWarning(CapturedOutput log) {
        int before = log.length();

        Reply.to(Applications.port(application), "GET /property?to=" + server.on(Peer::fallSilent), "Expect-Within: 1")
                .problem(504);

        assertThat(log.toString().substring(before).lines().filter(line -> line.contains("CallTimeoutException")))
                .singleElement()
                .asString()
                .contains("WARN", "Answering 504", "127.0.0.1");
    }

    @Test
    void aCallThatOurOwnDeadlineCutsIsAnError(CapturedOutput log) {
        int before = log.length();

        get("/hurried", "Expect-Within: 600").problem(504);

        assertThat(log.toString().substring(before))
                .containsPattern("ERROR.*Answering 504")
                .contains("\tat ");
    }

    @Test
    void afterTheDeadlineTheHandlerGoesOnButNoCallIsSent() {
        assertThat(get("/late").body()).contains("deadline");
        assertThat(server.acceptedConnections()).isZero();
    }

    @Test
    void aSubscriptionOfItsOwnIsFree() {
        assertThat(get("/detached").body()).isEqualTo(Calls.NONE);
    }

    @Test
    void anOptionalParameterIsEmptyWithoutADeadline() {
        assertThat(get("/optional").body()).isEqualTo("false false");
        assertThat(get("/optional", "Expect-Within: 200").body()).isEqualTo("true true");
    }

    @Test
    void springdocShowsNoDeadline() {
        Reply docs = get("/v3/api-docs");

        assertThat(docs.json().at("/paths/~1optional/get/operationId").asString())
                .isEqualTo("optional");
        assertThat(docs.body()).doesNotContain("Deadline", "maybe", "always", "expired");
    }
}
