package dev.httputil.spring.client.call;

import dev.httputil.error.ResponseTooLargeException;
import dev.httputil.spring.client.settings.ChosenLimit;
import dev.httputil.spring.client.settings.Limits;
import dev.httputil.spring.client.settings.SizeLimit;
import dev.httputil.spring.client.settings.StockTimeouts;
import dev.httputil.spring.internal.BodyListener;
import dev.httputil.spring.internal.CallReport.Reason;
import dev.httputil.spring.internal.CallReport.Wait;
import dev.httputil.spring.internal.Failures;
import dev.httputil.spring.internal.Origin;
import dev.httputil.timeout.Timeout.Limit;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpMethod;
import org.springframework.http.HttpRequest;

/**
 * One try of a call, from the wait for a connection to the last byte of the response, with all redirects. It ends once.
 * The lock only decides who ended it; the abort runs after that, and releases whatever the transport holds for it.
 */
public final class Attempt {
    /** How long a body that nobody wants may be read, so that a healthy connection goes back to the pool. */
    private static final long DRAIN_NANOS = Duration.ofMillis(100).toNanos();

    enum Outcome {
        COMPLETED,
        FAILED,
        TIMED_OUT,
        TOO_LARGE,
        CANCELLED
    }

    private final Call call;
    private final Timer timer;
    private final Progress progress;
    private final HopHeaders hopHeaders;

    private Runnable abort = Attempt::nothing;
    private Runnable wakeCaller = Attempt::nothing;
    private Timer.@Nullable Alarm drainAlarm;
    private boolean sent;

    /** Only the body's one reader counts. */
    private long bytesReceived;

    private volatile boolean forwarded;
    private volatile boolean unwanted;
    private volatile boolean sourceFailed;
    private volatile Wait waitedFor = Wait.CONNECT;
    private volatile @Nullable Throwable failure;
    private volatile @Nullable ChosenLimit exceeded;
    private volatile @Nullable Outcome outcome;

    Attempt(Call call, Limits limits) {
        this.call = call;
        Retries retries = call.retries();
        this.timer = call.timer();
        this.progress = new Progress(call, limits, this::timeOut);
        this.hopHeaders = new HopHeaders(
                call.uri(),
                call.jar(),
                call.settings().sendsDeadline() ? progress::timeToAnswer : null,
                retries == null ? null : retries.key());
    }

    /** Takes the client's stock timeouts from a transport that learns them only as it sends. */
    public void adopt(StockTimeouts stock) {
        progress.replace(call.settings().limitsOn(stock));
    }

    /** These take the place of the client's stock timeouts, which the transport switches off for this attempt. */
    public Limits limits() {
        return progress.limits();
    }

    /** Returns what is left of the call's {@code total} or deadline. */
    public Optional<Duration> timeLeft() {
        return progress.timeLeft();
    }

    /** Returns how long the server has to answer this attempt. */
    public Optional<Duration> timeToAnswer() {
        return progress.timeToAnswer();
    }

    public HttpRequest request() {
        return call.request();
    }

    public Timer timer() {
        return timer;
    }

    public Progress progress() {
        return progress;
    }

    public HopHeaders hopHeaders() {
        return hopHeaders;
    }

    /** Asks whether a request may go out. If so, it counts as sent from now on; if not, it must not be written. */
    public synchronized boolean trySend() {
        if (outcome == null) {
            assumeSent();
        }
        return outcome == null;
    }

    /** Takes note of a request that follows the first, as after a redirect. */
    public void followedBy(String method, URI target) {
        if (!Retries.isIdempotent(method) && !Origin.of(target).equals(Origin.of(call.uri()))) {
            forwarded = true;
        }
    }

    /** True where the call's attempts are stated, so that the transport must not repeat a request by itself. */
    public boolean excludesOwnRetries() {
        return call.retries() != null;
    }

    /** For a transport that cannot keep a request from going out, or cannot see whether it has. */
    public synchronized void assumeSent() {
        sent = true;
        call.called().markSent();
    }

    /** For a transport that shows nothing before the headers, and that we cannot keep from sending. */
    public void sendUnseen() {
        refuseJar("Give it one of Spring's own request factories or connectors, without a wrapper.");
        leaveConnectUntimed();
        assumeSent();
        progress.connectingUnseen();
    }

    /** For a transport that would take a jar's cookies along to wherever a redirect leads. */
    public void refuseJar(String fix) {
        if (hopHeaders.hasJar()) {
            throw new IllegalStateException(
                    "This client cannot take a cookie jar, since its transport does not show where a redirect has led. "
                            + fix);
        }
    }

    /** Says, once for each client, that a connect limit cannot be kept. */
    public void leaveConnectUntimed() {
        if (limits().has(Limit.CONNECT) || limits().has(Limit.SOCK_CONNECT)) {
            call.warnOfUntimedConnect();
        }
    }

    /** True for a request that the transport's own retries must be kept from, by whatever means. */
    public boolean mustBeSentOnce() {
        Retries retries = call.retries();
        return retries != null && !retries.isRepeatable();
    }

    /** Sets how to end the current exchange and release its response. It runs at once if the attempt is aborted already. */
    public void onAbort(Runnable action) {
        synchronized (this) {
            if (outcome == null) {
                abort = action;
                return;
            }
        }
        if (isAborted()) {
            Tasks.runContained(action);
        }
    }

    /** Sets how to tell a caller that is not blocked in the transport. It runs after the abort, when time is up. */
    public void onTimeUp(Runnable action) {
        synchronized (this) {
            if (outcome == null) {
                wakeCaller = action;
                return;
            }
        }
        if (isAborted()) {
            action.run();
        }
    }

    /** Stops the limits. Ask whether it was {@linkplain #isAborted aborted} afterwards: only then is the answer final. */
    public void complete() {
        end(Outcome.COMPLETED, null, null);
    }

    /** Ends an attempt that is no longer wanted. */
    public void cancel() {
        abortHere(end(Outcome.CANCELLED, null, null));
    }

    /** Ends the attempt, and returns what the application should see. */
    public Throwable failedWith(Throwable reported) {
        abortHere(end(Outcome.FAILED, null, reported));
        return isAborted() && outcome != Outcome.CANCELLED ? abortCause() : reported;
    }

    /** The application's body has failed. That is the attempt's failure, whatever the transport makes of the abort. */
    public void sourceFailed(Throwable cause) {
        sourceFailed = outcome == null;
        abortHere(end(Outcome.FAILED, null, cause));
    }

    /** Ends the attempt for a limit that the transport has timed itself, if that is one it has. */
    public void expire(Limit limit) {
        ChosenLimit chosen = limits().chosen(limit);
        if (chosen != null && !chosen.isLifted()) {
            expire(chosen);
        }
    }

    /** For a timeout that we gave the transport, and that has fired just before our alarm. */
    public void expireIfOverdue() {
        ChosenLimit overdue = progress.overdue();
        if (overdue != null) {
            expire(overdue);
        }
    }

    void expire(ChosenLimit limit) {
        abortHere(end(Outcome.TIMED_OUT, limit, null));
    }

    /** For the response that the application is about to get. Ends the attempt if that announces too large a body. */
    public void handOver(int status, HttpHeaders headers) {
        if (status >= 400) {
            call.noteErrorStatus(status);
        }
        SizeLimit limit = call.settings().sizeLimit();
        if (limit != null && status != 204 && status != 304 && !call.method().equals(HttpMethod.HEAD)) {
            String length = Objects.requireNonNullElse(headers.getFirst(HttpHeaders.CONTENT_LENGTH), "")
                    .strip();
            if (length.matches("\\d{1,18}") && Long.parseLong(length) > limit.bytes()) {
                refuse(limit);
            }
        }
    }

    /** Counts bytes of the body before the application gets them. Ends the attempt if they are too many. */
    public void received(int bytes) {
        SizeLimit limit = call.settings().sizeLimit();
        bytesReceived += bytes;
        if (limit != null && bytesReceived > limit.bytes()) {
            refuse(limit);
        }
    }

    /** Shortens a read to one byte beyond the size limit, since a stream may wait until it has all that was asked for. */
    public int mostToRead(int wanted) {
        SizeLimit limit = call.settings().sizeLimit();
        long room = limit == null ? wanted : Math.max(limit.bytes() - bytesReceived, 0);
        return room < wanted ? (int) room + 1 : wanted;
    }

    /** True if a body of this size is refused. */
    public boolean isTooLarge(long bytes) {
        SizeLimit limit = call.settings().sizeLimit();
        return limit != null && bytes > limit.bytes();
    }

    private void refuse(SizeLimit limit) {
        abortHere(end(
                Outcome.TOO_LARGE,
                null,
                new ResponseTooLargeException(
                        limit.bytes(), Origin.of(call.uri()).host())));
    }

    public BodyListener bodyListener() {
        return unwanted ? BodyListener.NONE : call.called().bodyListener();
    }

    /** Gives the reading of a body that nobody wants a moment, and then cancels the attempt. */
    public synchronized void drainBriefly() {
        unwanted = true;
        if (outcome == null && drainAlarm == null) {
            drainAlarm =
                    timer.at(timer.nanoTime() + DRAIN_NANOS, () -> abortElsewhere(end(Outcome.CANCELLED, null, null)));
        }
    }

    /** True once the attempt has ended in any way but by completing, even if the abort has not run yet. */
    public boolean isAborted() {
        Outcome known = outcome;
        return known != null && known != Outcome.COMPLETED;
    }

    /** Says why the attempt was {@linkplain #isAborted aborted}. A timeout is a new exception, with the caller's stack. */
    public Throwable abortCause() {
        ChosenLimit limit = exceeded;
        if (limit != null) {
            return call.timeoutOf(limit, waitedFor == Wait.BODY);
        }
        return Objects.requireNonNullElseGet(failure, () -> new IOException("The call was cancelled"));
    }

    /** Reports a failure that the application is about to get, and returns it. */
    public Throwable report(Throwable seen) {
        if (unwanted) {
            return seen;
        }
        Reason reason = reason();
        Wait wait = switch (reason) {
            case FULL_POOL -> Wait.POOL;
            case CONNECT_FAILED, CERTIFICATE_REFUSED -> Wait.CONNECT;
            default -> waitedFor;
        };
        return call.report(seen, reason, wait, exceeded);
    }

    /** Says why the attempt was aborted. */
    Reason reason() {
        ChosenLimit limit = exceeded;
        if (limit != null) {
            boolean isConnectLimit = limit.limit() == Limit.CONNECT || limit.limit() == Limit.SOCK_CONNECT;
            return isConnectLimit && waitedFor != Wait.POOL ? Reason.CONNECT_FAILED : Reason.TIMEOUT;
        }
        if (outcome == Outcome.TOO_LARGE) {
            return Reason.TOO_LARGE;
        }
        Throwable cause = failure;
        return cause == null || sourceFailed ? Reason.OTHER : Failures.reasonOf(cause, waitedFor == Wait.CONNECT);
    }

    boolean exceeded(@Nullable ChosenLimit limit) {
        return limit != null && limit.equals(exceeded);
    }

    boolean wasForwarded() {
        return forwarded;
    }

    synchronized boolean wasSent() {
        return sent;
    }

    private void timeOut(ChosenLimit limit) {
        Wait wait = Tasks.askContained(progress::waitingFor, progress.stage());
        abortElsewhere(end(Outcome.TIMED_OUT, wait, limit, null));
    }

    private record Ending(Runnable abort, Runnable wakeCaller) {}

    /** Returns what is left to do, or null if someone else has ended the attempt. */
    private @Nullable Ending end(Outcome how, @Nullable ChosenLimit limit, @Nullable Throwable cause) {
        return end(how, progress.stage(), limit, cause);
    }

    private synchronized @Nullable Ending end(
            Outcome how, Wait wait, @Nullable ChosenLimit limit, @Nullable Throwable cause) {
        if (outcome != null) {
            return null;
        }
        waitedFor = wait;
        exceeded = limit;
        failure = cause;
        outcome = how;
        progress.stop();
        if (drainAlarm != null) {
            drainAlarm.cancel();
        }
        // An idle connection may hold on to its last attempt, which must not hold on to anything else.
        Ending ending = new Ending(abort, wakeCaller);
        abort = Attempt::nothing;
        wakeCaller = Attempt::nothing;
        return ending;
    }

    /** For an ending that the caller or the transport has brought about, and that nobody needs to be woken for. */
    private static void abortHere(@Nullable Ending ending) {
        if (ending != null) {
            Tasks.runContained(ending.abort());
        }
    }

    /** For the timer, whose thread must not block. */
    private void abortElsewhere(@Nullable Ending ending) {
        if (ending != null) {
            timer.dispatch(() -> {
                abortHere(ending);
                ending.wakeCaller().run();
            });
        }
    }

    private static void nothing() {}
}
