package dev.httputil.spring.client.call;

import static org.assertj.core.api.Assertions.assertThat;

import dev.httputil.spring.client.settings.ConfiguredSettings;
import dev.httputil.spring.client.settings.StockTimeouts;
import dev.httputil.spring.client.settings.StockTimeouts.Trait;
import dev.httputil.spring.internal.CallReport;
import dev.httputil.timeout.CallTimeoutException;
import dev.httputil.timeout.Deadline;
import dev.httputil.timeout.Timeout;
import dev.httputil.timeout.Timeout.Limit;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.springframework.http.HttpMethod;
import org.springframework.mock.http.client.MockClientHttpRequest;

/** How an attempt keeps time and ends, in simulated time. */
class AttemptTest {
    private static final Timeout ALL = Timeout.ofTotal(Duration.ofSeconds(10))
            .withConnect(Duration.ofSeconds(2))
            .withSockConnect(Duration.ofSeconds(1))
            .withSockRead(Duration.ofSeconds(3));

    private final SimulatedTimer timer = new SimulatedTimer();
    private final List<String> events = new ArrayList<>();

    private Attempt attempt = attempt(ALL, StockTimeouts.NONE, Deadline.none());

    private Attempt attempt(Timeout timeout, StockTimeouts stock, Deadline deadline) {
        ClientListener listener = new ClientListener() {
            @Override
            public void failed(CallReport report, Limit limit) {
                events.add("counted " + limit);
                throw new IllegalStateException("on purpose");
            }
        };
        Attempt made = new CallFactory(
                        new CallContext(ConfiguredSettings.ofClient(timeout), listener, timer), stockless -> stockless)
                .begin(new MockClientHttpRequest(HttpMethod.GET, "http://a.test"), deadline)
                .nextAttempt(stock);
        made.onAbort(() -> events.add("aborted"));
        made.onTimeUp(() -> events.add("woken"));
        return made;
    }

    private void assertEndsAfter(long millis, Limit limit) {
        timer.pass(Duration.ofMillis(millis).minusNanos(1));
        assertThat(attempt.isAborted()).as("ended early").isFalse();
        timer.pass(Duration.ofNanos(1));
        assertThat(attempt.isAborted()).as("ended on time").isTrue();
        assertThat(CallTimeoutException.find(attempt.abortCause()).map(CallTimeoutException::limit))
                .hasValue(limit);
    }

    @Test
    void connectSpansThePoolTheSocketAndTheHandshake() {
        attempt.progress().connecting();
        timer.passMillis(1500);
        attempt.progress().socketConnected();

        assertEndsAfter(500, Limit.CONNECT);
        assertThat(events).containsExactly("aborted", "woken");
    }

    @Test
    void eachHopConnectsAnewAndTotalSpansThemAll() {
        for (int hop = 0; hop < 5; hop++) {
            attempt.progress().connecting();
            timer.passMillis(1900);
            attempt.progress().connected();
        }

        assertEndsAfter(500, Limit.TOTAL);
    }

    @Test
    void sockConnectRunsOnlyWhileASocketOpens() {
        AtomicBoolean opening = new AtomicBoolean();
        attempt = attempt(ALL.withConnect(Duration.ZERO), StockTimeouts.NONE, Deadline.none());
        attempt.progress().connecting();
        attempt.progress().timeSocketConnectWhile(opening::get);
        timer.passMillis(4000);
        opening.set(true);
        timer.passMillis(999);
        assertThat(attempt.isAborted()).isFalse();

        timer.passMillis(600); // a probe is asked less often as a wait grows long

        assertThat(attempt.abortCause()).hasMessageContaining("sock-connect");
    }

    @Test
    void anyByteEndsASilence() {
        attempt.progress().connectingUnseen();
        timer.passMillis(2999);
        attempt.progress().heard();

        assertEndsAfter(3000, Limit.SOCK_READ);
    }

    @Test
    void aCounterThatMovesEndsASilence() {
        attempt.progress().watchActivity(() -> Math.min(timer.nanoTime(), 5_000_000_000L));
        attempt.progress().connectingUnseen();
        timer.passMillis(7999);
        assertThat(attempt.isAborted()).isFalse();

        timer.passMillis(11);

        assertThat(attempt.abortCause()).hasMessageContaining("sock-read");
    }

    @Test
    void theApplicationsOwnTimeIsNoSilence() {
        attempt.progress().connectingUnseen();
        attempt.progress().uploadPaused();
        timer.passMillis(3100);
        attempt.progress().uploadEnded();
        attempt.progress().responded();
        timer.passMillis(3100);
        attempt.progress().reading();

        assertEndsAfter(3000, Limit.SOCK_READ);
    }

    @Test
    void aBlockedWriteIsASilenceOnlyForALimitOfOurs() {
        attempt.progress().connectingUnseen();
        attempt.progress().uploadWriting();
        assertEndsAfter(3000, Limit.SOCK_READ);

        attempt = attempt(
                Timeout.ofTotal(Duration.ofSeconds(9)),
                StockTimeouts.NONE.withBootsRead(Duration.ofSeconds(1)),
                Deadline.none());
        attempt.progress().connectingUnseen();
        attempt.progress().uploadWriting();
        assertEndsAfter(9000, Limit.TOTAL);
    }

    @Test
    void anUnreadBodyIsFreedWhereStockBootFreesIt() {
        attempt = attempt(
                ALL,
                StockTimeouts.NONE.withBootsRead(Duration.ofSeconds(5)).with(Trait.FREES_AN_UNREAD_BODY),
                Deadline.none());
        attempt.progress().responded();

        assertEndsAfter(5000, Limit.SOCK_READ);
    }

    @Test
    void aHealthyAttemptSetsOneAlarmAndLeavesNothing() {
        attempt.progress().connecting();
        attempt.progress().connected();
        attempt.progress().responded();
        attempt.progress().reading();
        attempt.complete();

        assertThat(timer.alarmsSet()).isOne();
        assertThat(timer.alarmsLeft()).isZero();
        assertThat(events).isEmpty();
    }

    @Test
    void anAttemptThatEndsByItselfNeedsNoThread() {
        IOException reset = new IOException("reset");
        assertThat(attempt.failedWith(reset)).isSameAs(reset);
        attempt(ALL, StockTimeouts.NONE, Deadline.none()).cancel();

        assertThat(events).containsExactly("aborted", "aborted");
        assertThat(timer.dispatched()).isZero();
    }

    @Test
    void anAttemptEndsOnce() {
        attempt.progress().begin();
        timer.passMillis(10_000);
        attempt.complete();
        attempt.cancel();

        assertThat(attempt.failedWith(new IOException("aborted"))).isInstanceOf(CallTimeoutException.class);
        assertThat(attempt.trySend()).isFalse();
        assertThat(events).containsExactly("aborted", "woken");
    }

    @Test
    void aResponseThatComesAfterTheEndIsReleasedAtOnce() {
        attempt.cancel();
        attempt.onAbort(() -> events.add("released"));

        assertThat(events).containsExactly("aborted", "released");
    }

    @Test
    void noCodeOfATransportRunsUnderALock() {
        Runnable check =
                () -> events.add("locked " + (Thread.holdsLock(attempt) || Thread.holdsLock(attempt.progress())));
        attempt.progress().watchActivity(() -> {
            check.run();
            return 0;
        });
        attempt.onAbort(check);
        attempt.onTimeUp(check);
        attempt.progress().connectingUnseen();
        timer.passMillis(3000);

        assertThat(events).hasSizeGreaterThan(3).containsOnly("locked false");
    }

    @Test
    void aProbeAnAbortOrAListenerThatThrowsDoesNotKeepACallFromItsTimeout() {
        attempt.onAbort(() -> {
            throw new IllegalStateException("on purpose");
        });
        attempt.progress().connecting();
        attempt.progress().timeSocketConnectWhile(() -> {
            throw new IllegalStateException("on purpose");
        });

        assertEndsAfter(2000, Limit.CONNECT);
        assertThat(attempt.report(attempt.abortCause())).isInstanceOf(CallTimeoutException.class);
        assertThat(events).containsExactly("woken", "counted connect");
    }

    @Test
    void aTimeoutCountsOnceAndOnlyIfTheApplicationLearnsOfIt() {
        attempt.progress().responded();
        timer.passMillis(10_000);
        assertThat(events).doesNotContain("counted total");

        attempt.report(attempt.abortCause());
        attempt.report(attempt.abortCause());

        assertThat(events).containsOnlyOnce("counted total");
    }

    @Test
    void aBodyThatNobodyWantsIsReadForAMoment() {
        attempt.progress().responded();
        attempt.drainBriefly();
        timer.passMillis(99);
        assertThat(events).isEmpty();

        timer.passMillis(1);

        assertThat(events).containsExactly("aborted", "woken");
        assertThat(attempt.abortCause()).hasMessage("The call was cancelled");
    }

    @Test
    void aPassedDeadlineEndsAnAttemptBeforeItBegins() {
        attempt = attempt(ALL, StockTimeouts.NONE, Deadline.after(Duration.ZERO));

        assertThat(attempt.trySend()).isFalse();
        assertThat(attempt.abortCause()).hasMessageContaining("deadline");
    }
}
