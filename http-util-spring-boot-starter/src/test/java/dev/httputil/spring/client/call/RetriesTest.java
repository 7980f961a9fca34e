package dev.httputil.spring.client.call;

import static org.assertj.core.api.Assertions.assertThat;

import dev.httputil.spring.client.call.Retries.Rewindable;
import dev.httputil.spring.client.settings.ClientSettings;
import dev.httputil.spring.client.settings.ClientSettings.Entry;
import dev.httputil.spring.client.settings.ConfiguredSettings;
import dev.httputil.spring.client.settings.Option;
import dev.httputil.spring.client.settings.StockTimeouts;
import dev.httputil.spring.internal.CallReport;
import dev.httputil.timeout.CallTimeoutException;
import dev.httputil.timeout.Deadline;
import dev.httputil.timeout.Timeout;
import dev.httputil.timeout.Timeout.Limit;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.ConnectException;
import java.net.ProtocolException;
import java.net.SocketException;
import java.net.URI;
import java.security.cert.CertificateException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javax.net.ssl.SSLHandshakeException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpMethod;
import org.springframework.mock.http.client.MockClientHttpRequest;

/** What follows an attempt, in simulated time. */
@ExtendWith(OutputCaptureExtension.class)
class RetriesTest {
    private final SimulatedTimer timer = new SimulatedTimer();
    private final RetryBudgets budgets = new RetryBudgets(timer);
    private final List<String> counted = new ArrayList<>();
    private final HttpHeaders answer = new HttpHeaders();

    private Entry settings = new Entry(Timeout.unset(), Map.of(Option.ATTEMPTS, 3));
    private Call call;
    private Attempt attempt;

    private void state(Option<?> option, String value) {
        settings = settings.with(option, option.parse(value));
    }

    private void limit(Timeout timeout) {
        settings = new Entry(timeout, settings.options());
    }

    private void begin(String method, String uri, Consumer<MockClientHttpRequest> customizer) {
        ClientListener listener = new ClientListener() {
            @Override
            public void retry(String upstream, String reason, RetryResult result) {
                counted.add(upstream + " " + reason + " " + CallReport.label(result));
            }
        };
        var configured =
                ConfiguredSettings.ofApplication(new ClientSettings(settings, Map.of(), Map.of()), Timeout.unset());
        var request = new MockClientHttpRequest(HttpMethod.valueOf(method), uri);
        customizer.accept(request);
        call = new CallFactory(new CallContext(configured, listener, timer, budgets), timeout -> timeout)
                .begin(request, Deadline.none());
        next();
    }

    private void begin(String method) {
        begin(method, "http://a.test", request -> {});
    }

    private void next() {
        attempt = call.nextAttempt(StockTimeouts.NONE);
        attempt.progress().connecting();
    }

    private void send() {
        attempt.trySend();
        attempt.progress().connected();
    }

    private boolean retriesAfter(int status) {
        send();
        attempt.progress().responded();
        boolean retries = call.retries().followResponse(attempt, status, answer, Rewindable.NO_BODY);
        attempt.complete();
        return retries;
    }

    private boolean retriesAfter(Throwable failure) {
        attempt.failedWith(failure);
        return retriesAfterAbort();
    }

    private boolean retriesAfterAbort() {
        assertThat(attempt.isAborted()).isTrue();
        return call.retries().followFailure(attempt, Rewindable.NO_BODY);
    }

    /** Returns the requests that a call makes if each gets this answer. */
    private int requestsOfACall(String uri, int status) {
        begin("GET", uri, request -> {});
        while (retriesAfter(status)) {
            next();
        }
        return call.attempts();
    }

    @ParameterizedTest
    @CsvSource({
        "GET, true",
        "HEAD, true",
        "PUT, true",
        "DELETE, true",
        "OPTIONS, true",
        "POST, false",
        "PATCH, false",
        "LOCK, false"
    })
    void aRequestThatWasSentIsRepeatedOnlyIfItIsRepeatable(String method, boolean repeated) {
        begin(method);
        assertThat(retriesAfter(503)).isEqualTo(repeated);
        begin(method);
        send();
        assertThat(retriesAfter(new SocketException("Connection reset"))).isEqualTo(repeated);
        begin(method);
        send();
        attempt.progress().connecting();
        assertThat(retriesAfter(new ConnectException())).as("after a redirect").isEqualTo(repeated);

        begin(method);
        assertThat(retriesAfter(new ConnectException())).as("never sent").isTrue();
    }

    @ParameterizedTest
    @CsvSource({", k7, true", ", ' ', false", "false, k7, false", "true, ' ', true", "true, k7, true"})
    void aKeyMakesAPostRepeatable(String setting, String key, boolean repeated) {
        if (setting != null) {
            state(Option.IDEMPOTENCY_KEY, setting);
        }
        begin("POST", "http://a.test", request -> request.getHeaders().set("idempotency-key", key));

        assertThat(retriesAfter(503)).isEqualTo(repeated);
        assertThat(call.retries().key() != null).isEqualTo("true".equals(setting) && key.isBlank());
    }

    @ParameterizedTest
    @CsvSource({"POST, http://b.test, false", "POST, http://a.test/other, true", "GET, http://b.test, true"})
    void aPostThatWasForwardedToAnotherOriginIsNotRepeated(String method, URI target, boolean repeated) {
        state(Option.IDEMPOTENCY_KEY, "true");
        begin("POST");
        attempt.followedBy(method, target);

        assertThat(retriesAfter(503)).isEqualTo(repeated);
    }

    static Stream<Throwable> failuresThatWouldComeAgain() {
        return Stream.of(
                new IOException(new RejectedExecutionException("Max requests queued")),
                new SSLHandshakeException("PKIX").initCause(new CertificateException()),
                new SSLHandshakeException("Received fatal alert: bad_certificate"),
                new IOException(new IllegalStateException("Filtered host")),
                new InterruptedIOException(),
                new ProtocolException("Too many redirects"),
                new IOException(new InterruptedException()));
    }

    @ParameterizedTest
    @MethodSource("failuresThatWouldComeAgain")
    void someFailuresAreNeverRetried(Throwable failure) {
        begin("GET");

        assertThat(retriesAfter(failure)).isFalse();
    }

    @Test
    void neitherIsACancellationNorAFailureOfTheApplicationsBody() {
        begin("PUT");
        attempt.cancel();
        assertThat(retriesAfterAbort()).isFalse();

        begin("PUT");
        attempt.sourceFailed(new SocketException("The source broke"));
        assertThat(retriesAfterAbort()).isFalse();
    }

    @ParameterizedTest
    @CsvSource({"CONNECT, false, true", "CONNECT, true, false", "TOTAL, false, false", "SOCK_READ, false, false"})
    void ofTheLimitsOnlyAFailedConnectIsRetried(Limit limit, boolean poolIsFull, boolean retried) {
        limit(Timeout.builder().set(limit, Duration.ofSeconds(1)).build());
        begin("GET");
        attempt.progress().watchPool(() -> poolIsFull);
        if (limit == Limit.SOCK_READ) {
            send();
        }
        timer.passMillis(1000);

        assertThat(retriesAfterAbort()).isEqualTo(retried);
    }

    @Test
    void anAttemptsTimeoutEndsWithTheHeadersAndSparesAPost() {
        state(Option.ATTEMPT_TIMEOUT, "2s");
        begin("GET");
        send();
        timer.passMillis(2000);
        assertThat(retriesAfterAbort()).isTrue();
        assertThat(CallTimeoutException.find(attempt.abortCause())).hasValueSatisfying(timeout -> {
            assertThat(timeout.limit()).isEqualTo(Limit.TOTAL);
            assertThat(timeout.source()).hasValue("http-util.retry.attempt-timeout");
        });

        next();
        timer.passMillis(1999);
        attempt.progress().responded();
        timer.passMillis(60_000);
        assertThat(attempt.isAborted()).isFalse();

        begin("POST");
        timer.passMillis(60_000);
        assertThat(attempt.isAborted()).isFalse();
    }

    @Test
    void pausesDoubleUpToTheLongest() {
        state(Option.ATTEMPTS, "6");
        state(Option.MAX_DELAY, "500ms");
        List<Long> pauses = new ArrayList<>();
        for (begin("GET"); retriesAfter(503); next()) {
            pauses.add(call.retries().pause().toMillis());
        }

        assertThat(pauses).as("half of the longest, with this dice").containsExactly(50L, 100L, 200L, 250L, 250L);
        assertThat(counted).hasSize(6).endsWith("a.test 503 retried", "a.test 503 exhausted");
    }

    @ParameterizedTest
    @CsvSource({"2, 60, 2050", "10, 60, 10000", "soon, 60, 50", "11, 60,", "2, 2,", "99999999999999999999, 60,"})
    void retryAfterIsWaitedForInFullOrNotAtAll(String retryAfter, int total, Long pause) {
        limit(Timeout.normalize(total));
        answer.set("Retry-After", retryAfter);
        begin("GET");

        assertThat(retriesAfter(429) ? call.retries().pause().toMillis() : null).isEqualTo(pause);
        assertThat(counted).containsExactly("a.test 429 " + (pause == null ? "no-time" : "retried"));
    }

    @Test
    void totalSpansAllAttemptsAndPauses() {
        limit(Timeout.normalize(1));
        begin("GET");
        timer.passMillis(600);
        assertThat(retriesAfter(503)).isTrue();
        timer.pass(call.retries().pause());
        next();

        assertThat(attempt.timeLeft()).hasValue(Duration.ofMillis(350));
        timer.passMillis(350);
        assertThat(attempt.abortCause()).hasMessageContaining("total timeout of 1s");
    }

    @Test
    void anOutageAddsAlmostNoLoadAndOneWarning(CapturedOutput log) {
        int requests = 0;
        for (int i = 0; i < 2000; i++) {
            requests += requestsOfACall("http://a.test", 503);
            timer.passMillis(5);
        }

        assertThat(requests)
                .as("a full bucket, and one for each of ten seconds")
                .isBetween(2109, 2110);
        assertThat(log.getAll()).containsOnlyOnce("retry budget of a.test:80 is used up");
        assertThat(counted).contains("a.test 503 no-budget");
        assertThat(requestsOfACall("http://a.test:81", 503))
                .as("another origin")
                .isEqualTo(3);
    }

    @ParameterizedTest
    @CsvSource({"200, 2", "404, 2", "500, 1"})
    void callsThatSucceedEarnRetries(int status, int requests) {
        for (int i = 0; i < RetryBudgets.FULL; i++) {
            requestsOfACall("http://a.test", 503);
        }
        for (int i = 0; i < 6; i++) {
            requestsOfACall("http://A.test.:80/", status);
        }

        assertThat(requestsOfACall("http://a.test", 503)).isEqualTo(requests);
    }

    @Test
    void theBucketsAreBoundedHoweverManyHostsFail() {
        for (int host = 0; host < 3 * RetryBudgets.MOST_BUCKETS; host++) {
            requestsOfACall("http://host" + host + ".test", 503);
        }
        assertThat(budgets.size()).isEqualTo(RetryBudgets.MOST_BUCKETS);

        timer.passMillis(2000);

        assertThat(requestsOfACall("http://a.test", 503)).isEqualTo(3);
        assertThat(budgets.size()).isOne();
    }
}
