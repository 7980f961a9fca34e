package dev.httputil.spring.client;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatRuntimeException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.httputil.cookie.CookieJar;
import dev.httputil.spring.internal.CallReport;
import dev.httputil.spring.testing.DeadAddress;
import dev.httputil.spring.testing.OwnThread;
import dev.httputil.spring.testing.Peer;
import dev.httputil.spring.testing.Upstream;
import dev.httputil.timeout.Timeout.Limit;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.core.io.ByteArrayResource;
import org.springframework.http.HttpMethod;
import org.springframework.util.LinkedMultiValueMap;
import org.springframework.web.client.RestClientResponseException;
import org.springframework.web.reactive.function.BodyInserters;
import org.springframework.web.reactive.function.client.WebClientResponseException;

/** What each client really sends when it retries. */
class RetryTest extends TransportContract {
    private static final String KEYS = "http-util.hosts[127.0.0.1].retry.idempotency-key=true";

    private final List<String> seen = new CopyOnWriteArrayList<>();

    private void retrying(Client.Scenario scenario, String... properties) {
        client.withPool(1, "total=60s")
                .withPropertyValues("http-util.retry.attempts=3", "http-util.retry.delay=1ms")
                .withPropertyValues(properties)
                .run(client.calls(scenario));
    }

    /** Notes the body and the header, and fails so many times. */
    private URI flaky(int failures, String header, Upstream.Behaviour failure) {
        AtomicInteger requests = new AtomicInteger();
        return server.on(peer -> {
            seen.add(peer.readBody() + peer.values(header));
            if (requests.incrementAndGet() <= failures) {
                failure.run(peer);
            } else {
                peer.respond(200, "ok");
            }
        });
    }

    private URI busy(int failures, String header) {
        return flaky(
                failures, header, peer -> peer.respond(503, "busy " + seen.size(), "Set-Cookie: tries=" + seen.size()));
    }

    private static String post(
            Caller caller, URI uri, Map<String, String> headers, Consumer<Map<String, Object>> attributes) {
        return caller.send(HttpMethod.POST, uri, headers, "pay", attributes).getBody();
    }

    @Test
    void droppedResponsesLeaveTheirCookiesAndTheirConnection() {
        retrying(caller -> assertThat(caller.get(busy(2, "Cookie"), HttpCalls.cookies(CookieJar.create())))
                .isEqualTo("ok"));

        assertThat(seen).containsExactly("[]", "[tries=1]", "[tries=2]");
        assertThat(server.acceptedConnections()).isLessThanOrEqualTo(client.transport() == Client.JDK ? 3 : 1);
    }

    @Test
    void theApplicationGetsTheLastAnswer() {
        retrying(caller -> {
            assertThat(bodyOf(catchThrowable(() -> caller.get(busy(9, ""))))).isEqualTo("busy 3");
            assertThat(bodyOf(catchThrowable(() -> caller.get(busy(9, ""), HttpCalls.attempts(1)))))
                    .isEqualTo("busy 4");
        });
    }

    private static String bodyOf(Throwable thrown) {
        return thrown instanceof WebClientResponseException reactive
                ? reactive.getResponseBodyAsString()
                : ((RestClientResponseException) thrown).getResponseBodyAsString();
    }

    @Test
    void aDroppedResponseThatNeverEndsCostsItsConnection() {
        URI uri = flaky(1, "", peer -> peer.begin(503, "Content-Length: 99").fallSilent());

        retrying(caller -> assertThat(caller.get(uri)).isEqualTo("ok"));
    }

    @Test
    void aPostIsSentOnceWhateverFails() {
        retrying(caller -> {
            for (URI uri : List.of(busy(9, ""), flaky(9, "", Peer::reset), flaky(9, "", Peer::hangUp))) {
                for (String body : new String[] {"pay", null}) {
                    seen.clear();
                    Throwable thrown = catchThrowable(
                            () -> caller.send(HttpMethod.POST, uri, Map.of(), body, Caller.NO_ATTRIBUTES));

                    assertThat(HttpCalls.neverSent(thrown)).isFalse();
                    assertThat(seen).hasSize(1);
                }
            }
        });
    }

    @Test
    void aPostWithAKeyOrAMarkIsRepeated() {
        retrying(caller -> {
            assertThat(post(
                            caller,
                            flaky(1, "Idempotency-Key", Peer::reset),
                            Map.of("Idempotency-Key", "k7"),
                            Caller.NO_ATTRIBUTES))
                    .isEqualTo("ok");
            assertThat(post(caller, flaky(1, "Idempotency-Key", Peer::hangUp), Map.of(), HttpCalls.safeToRepeat()))
                    .isEqualTo("ok");
        });

        assertThat(seen).containsExactly("pay[k7]", "pay[k7]", "pay[]", "pay[]");
    }

    @Test
    void eachCallGetsOneKeyUnlessItHasItsOwn() {
        retrying(
                caller -> {
                    post(caller, busy(1, "Idempotency-Key"), Map.of(), Caller.NO_ATTRIBUTES);
                    post(caller, busy(0, "Idempotency-Key"), Map.of("Idempotency-Key", ""), Caller.NO_ATTRIBUTES);
                    post(caller, busy(1, "Idempotency-Key"), Map.of("Idempotency-Key", "k7"), Caller.NO_ATTRIBUTES);
                },
                KEYS);

        assertThat(seen.subList(0, 3)).allMatch(request -> request.matches("pay\\[[-0-9a-f]{36}]"));
        assertThat(seen.get(0)).isEqualTo(seen.get(1)).isNotEqualTo(seen.get(2));
        assertThat(seen.subList(3, 5)).containsOnly("pay[k7]");
    }

    @Test
    void ourKeyStaysWithItsOrigin() {
        URI elsewhere = URI.create(busy(9, "Idempotency-Key").toString().replace("127.0.0.1", "localhost"));
        URI forwarding = server.on(peer -> peer.respond(307, peer.readBody(), "Location: " + elsewhere));

        retrying(
                caller -> assertThatRuntimeException()
                        .isThrownBy(
                                () -> caller.send(HttpMethod.POST, forwarding, Map.of(), null, Caller.NO_ATTRIBUTES)),
                KEYS);

        assertThat(seen).containsExactly("[]");
    }

    @Test
    void aOneShotBodyIsReadOnceAndRepeatedOnlyIfItWasCopiedWhole() {
        String small = "s".repeat(100_000);
        String large = "l".repeat(300_000);

        retrying(caller -> {
            assertThat(caller.uploadFrom(HttpMethod.PUT, busy(2, ""), streamOf(small)))
                    .isEqualTo("ok");
            assertThatThrownBy(() -> caller.uploadFrom(HttpMethod.PUT, busy(1, ""), streamOf(large)))
                    .hasMessageStartingWith("503");
            assertThat(caller.send(HttpMethod.PUT, busy(1, ""), Map.of(), large, Caller.NO_ATTRIBUTES)
                            .getBody())
                    .isEqualTo("ok");
        });

        assertThat(seen)
                .map(request -> request.length() - 2)
                .containsExactly(100_000, 100_000, 100_000, 300_000, 300_000, 300_000);
    }

    private static InputStream streamOf(String text) {
        return new ByteArrayInputStream(text.getBytes(UTF_8));
    }

    @Test
    void aMultipartBodyKeepsItsBoundary() {
        var parts = new LinkedMultiValueMap<String, Object>(
                Map.of("file", List.of(new ByteArrayResource(new byte[] {'a'}))));
        URI uri = busy(1, "Content-Type");

        retrying(caller -> {
            if (caller instanceof Caller.Reactive reactive) {
                reactive.client()
                        .put()
                        .uri(uri)
                        .body(BodyInserters.fromMultipartData(parts))
                        .retrieve()
                        .toBodilessEntity()
                        .block();
            } else {
                ((Caller.Blocking) caller)
                        .client()
                        .put()
                        .uri(uri)
                        .body(parts)
                        .retrieve()
                        .toBodilessEntity();
            }
        });

        assertThat(seen).hasSize(2).containsOnly(seen.get(0)).first().asString().contains("boundary=");
    }

    @Test
    void aPostThatNeverLeftIsTriedAgainAndSaysSo() {
        URI refusing = refusing();
        URI seeOther = server.on(peer -> peer.respond(303, peer.readBody(), "Location: " + refusing));

        retrying(caller -> {
            for (Throwable thrown : List.of(
                    catchThrowable(() -> post(caller, refusing, Map.of(), Caller.NO_ATTRIBUTES)),
                    catchThrowable(() -> caller.uploadFrom(HttpMethod.POST, refusing, streamOf("pay"))))) {
                assertThat(HttpCalls.neverSent(thrown)).isTrue();
                assertThat(CallReport.allIn(thrown)).map(CallReport::attempts).containsExactly(3);
            }
            Throwable redirected =
                    catchThrowable(() -> caller.send(HttpMethod.POST, seeOther, Map.of(), null, Caller.NO_ATTRIBUTES));

            assertThat(typesOf(redirected)).anyMatch(type -> type.endsWith("ConnectException"));
            assertThat(HttpCalls.neverSent(redirected)).isFalse();
            assertThat(CallReport.allIn(redirected)).map(CallReport::attempts).containsExactly(1);
        });
    }

    @Test
    void callsThatFailTogetherEachKnowWhetherTheyWereSent() throws IOException {
        try (DeadAddress dead = new DeadAddress()) {
            URI seeOther = server.on(peer -> peer.respond(303, peer.readBody(), "Location: " + dead.uri()));

            client.with("sock-connect=700ms").run(client.calls(caller -> {
                warmUp(caller);
                List<CompletableFuture<Boolean>> neverSent = Stream.of(dead.uri(), seeOther, dead.uri(), seeOther)
                        .map(uri -> OwnThread.start(() -> HttpCalls.neverSent(catchThrowable(
                                () -> caller.send(HttpMethod.POST, uri, Map.of(), null, Caller.NO_ATTRIBUTES)))))
                        .toList();

                assertThat(neverSent).map(CompletableFuture::join).containsExactly(true, false, true, false);
            }));
        }
    }

    @Test
    void eachAttemptIsToldTheTimeThatItHas() {
        URI uri = flaky(1, "Expect-Within", Peer::fallSilent);

        retrying(
                caller -> {
                    warmUp(caller);
                    assertThat(caller.get(uri)).isEqualTo("ok");
                },
                "http-util.retry.attempt-timeout=700ms",
                "http-util.hosts[127.0.0.1].send-deadline=true");

        assertThat(seen).hasSizeBetween(2, 3).allMatch(request -> request.matches("\\[0\\.([0-6]\\d\\d|700)]"));
    }

    @Test
    void aRefusedCertificateIsNotTriedAgain() throws IOException {
        try (Upstream untrusted = Upstream.secure()) {
            retrying(caller -> assertThat(
                            CallReport.allIn(catchThrowable(() -> caller.get(untrusted.on(Peer::fallSilent)))))
                    .map(report -> report.reason() + " " + report.attempts())
                    .containsExactly("CERTIFICATE_REFUSED 1"));
        }
    }

    @Test
    void aPauseHoldsNoConnectionAndAnInterruptEndsIt() {
        URI uri = flaky(9, "", peer -> peer.respond(429, "later", "Retry-After: 50"));

        retrying(
                caller -> {
                    FutureTask<Throwable> call = new FutureTask<>(() -> catchThrowable(() -> caller.get(uri)));
                    Thread thread = new Thread(call);
                    thread.start();
                    await().until(() -> seen.size() == 1);
                    assertThat(caller.get(healthy, limit(Limit.CONNECT, MARGIN.toMillis())))
                            .isEqualTo("ok");
                    assertThat(call).isNotDone();

                    thread.interrupt();

                    assertThat(call).succeedsWithin(MARGIN).isNotNull();
                },
                "http-util.retry.max-delay=1m");

        assertThat(seen).hasSize(1);
    }

    @Test
    void aCancellationEndsAPause() {
        assumeTrue(client.isReactive());
        URI uri = flaky(9, "", peer -> peer.respond(429, "later", "Retry-After: 1"));

        retrying(caller -> {
            var call = ((Caller.Reactive) caller)
                    .client()
                    .get()
                    .uri(uri)
                    .retrieve()
                    .toBodilessEntity()
                    .subscribe();
            await().pollInterval(Duration.ofMillis(10)).until(() -> !seen.isEmpty());
            call.dispose();
            int requests = seen.size();

            await().during(Duration.ofMillis(1200)).until(() -> seen.size() == requests);
        });
    }
}
