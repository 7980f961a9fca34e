package dev.httputil.spring.client.call;

import dev.httputil.cookie.CookieJar;
import dev.httputil.timeout.CallTimeoutException;
import dev.httputil.timeout.Timeout;
import dev.httputil.timeout.Timeout.Limit;
import java.net.URI;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.springframework.http.client.ClientHttpResponse;

/**
 * The clock of one call. Its transport reports what the call is waiting for and says how to abort it; the {@link
 * Watchdog} looks at it every few milliseconds. Whether it ended or ran out of time is decided once, under the lock.
 */
public final class Call {
    /** How long closing may read on, so that a healthy connection goes back to the pool. */
    private static final long DRAIN_NANOS = Duration.ofMillis(100).toNanos();

    private static final Duration FOREVER = Duration.ofMillis(Integer.MAX_VALUE);

    private enum Phase {
        /** For the pool, DNS or TCP. */
        CONNECTING,
        HANDSHAKING,
        /** For the server to send bytes, or to take those of the upload. */
        AWAITING_SERVER,
        /** For the application to read. */
        IDLE,
        CLOSING
    }

    private enum Upload {
        AWAITING_APPLICATION,
        WRITING,
        /** There is none, or all of it has been handed over. */
        OUT_OF_HAND
    }

    private final URI uri;
    private volatile Timeout limits;
    private final SecretHeaders secrets;
    private final long start = System.nanoTime();

    private Phase phase = Phase.IDLE;
    private long phaseStart;
    private long quietSince;
    private BooleanSupplier opensSocket = () -> false;
    private long socketStart;
    private Upload upload = Upload.OUT_OF_HAND;
    private final boolean timesUpload;
    private Duration idleTimeout = Duration.ZERO;
    private boolean hasResponse;
    private LongSupplier activity = () -> 0;
    private long lastActivity;
    private Runnable abort = () -> {};
    private @Nullable Limit exceeded;
    private boolean over;
    private boolean watched;

    public Call(URI uri, Limits limits, @Nullable CookieJar jar) {
        this.uri = uri;
        this.limits = limits.timeout();
        this.timesUpload = limits.timesUpload();
        this.secrets = new SecretHeaders(uri, jar);
    }

    public Timeout limits() {
        return limits;
    }

    /** Takes over the transport's own read timeout if the call has none, so that it ends the call like any other. */
    public synchronized void adoptSockRead(Duration limit) {
        if (limits.sockRead().isEmpty()) {
            limits = limits.withSockRead(limit);
        }
    }

    /** Like {@link #adoptSockRead}, for a limit that the transport also applies to blocked writes. */
    public synchronized void adoptIdleTimeout(Duration limit) {
        idleTimeout = limit.isZero() ? limit : bounded(limit);
        adoptSockRead(limit);
    }

    public SecretHeaders secrets() {
        return secrets;
    }

    /**
     * Returns the value for a transport's own TCP connect timeout, or empty to leave that alone. Without sock-connect it
     * lies beyond {@code connect}, so that it only cleans up.
     */
    public Optional<Duration> socketConnectTimeout() {
        Optional<Duration> connect =
                limits.connect().map(limit -> bounded(limit).plusSeconds(1));
        return limits.sockConnect().or(() -> connect).map(Call::bounded);
    }

    /** Fits a limit to a transport that counts positive {@code int} milliseconds, where zero would mean something else. */
    public static Duration bounded(Duration limit) {
        if (limit.isZero() || limit.compareTo(FOREVER) > 0) {
            return FOREVER;
        }
        return limit.toMillis() == 0 ? Duration.ofMillis(1) : limit;
    }

    /** Sets how to end the current exchange. It runs on another thread, and at once if time is up already. */
    public synchronized void onAbort(Runnable abort) {
        this.abort = abort;
        if (exceeded != null) {
            Watchdog.run(abort);
        }
    }

    /** Starts {@code connect}. */
    public synchronized void connecting() {
        opensSocket = () -> false;
        upload = Upload.OUT_OF_HAND;
        enter(Phase.CONNECTING);
    }

    /**
     * Runs {@code sock-connect} for as long as the condition holds without a break, for a transport that has no such
     * timeout of its own for one call. The condition is asked on the watchdog's thread, under this call's lock.
     */
    public synchronized void timeSocketConnect(BooleanSupplier opensSocket) {
        this.opensSocket = opensSocket;
        socketStart = System.nanoTime();
    }

    public synchronized void socketConnected() {
        if (phase == Phase.CONNECTING) {
            phase = Phase.HANDSHAKING;
            heard();
        }
    }

    /** Ends {@code connect} and starts {@code sock-read}. Does nothing if the response has overtaken the news. */
    public synchronized void connected() {
        if (phase == Phase.CONNECTING || phase == Phase.HANDSHAKING) {
            enter(Phase.AWAITING_SERVER);
        }
    }

    /** The upload waits for the application, so the silence is not the server's. */
    public synchronized void uploadPaused() {
        upload = Upload.AWAITING_APPLICATION;
    }

    /** A write of the upload begins, and may block. */
    public synchronized void uploadWriting() {
        upload = Upload.WRITING;
        heard();
    }

    /** The upload is with the transport, and any silence from now on is the server's. */
    public synchronized void uploadResumed() {
        upload = Upload.OUT_OF_HAND;
        heard();
    }

    /** Ends a silence. */
    public synchronized void heard() {
        quietSince = System.nanoTime();
    }

    /** Takes a number that changes whenever bytes move, for a transport that does not report them. */
    public synchronized void watchActivity(LongSupplier activity) {
        this.activity = activity;
        this.lastActivity = activity.getAsLong();
    }

    /** The final response's headers have arrived. */
    public synchronized void responded() {
        hasResponse = true;
        enter(Phase.IDLE);
    }

    /** The application waits for more of the body. */
    public synchronized void reading() {
        enter(Phase.AWAITING_SERVER);
    }

    /** The application has what it asked for; however long it takes now is no silence. */
    public synchronized void notReading() {
        if (phase == Phase.AWAITING_SERVER) {
            phase = Phase.IDLE;
        }
    }

    /** Stops the limits. Ask for the {@link #timeout} afterwards: only then is its answer final. */
    public synchronized void finish() {
        over = true;
    }

    /** Ends a call that failed or is no longer wanted. */
    public synchronized void abandon() {
        if (!over) {
            over = true;
            Watchdog.run(abort);
        }
    }

    /** For a subscriber that cancels, as many do on getting the response whose body they go on to read. */
    public synchronized void abandonUnlessResponded() {
        if (!hasResponse) {
            abandon();
        }
    }

    /** Ends the call for a limit, if that is one it has. */
    public synchronized void expire(Limit limit) {
        if (!over && nanos(limit) > 0) {
            exceeded = limit;
            abandon();
        }
    }

    /** Returns a new exception, with the caller's stack, if the call ran out of time. */
    public synchronized Optional<CallTimeoutException> timeout() {
        if (exceeded == null) {
            return Optional.empty();
        }
        return Optional.of(new CallTimeoutException(
                exceeded, limits.get(exceeded).orElseThrow(), Origin.of(uri).host()));
    }

    /** Ends the call, and returns what the application should see. */
    public Throwable failedWith(Throwable failure) {
        abandon();
        return timeout().<Throwable>map(timeout -> timeout).orElse(failure);
    }

    public void throwIfTimedOut() throws CallTimeoutException {
        Optional<CallTimeoutException> timeout = timeout();
        if (timeout.isPresent()) {
            throw timeout.get();
        }
    }

    /** Closes a response, which reads it to its end, and aborts the exchange if that takes more than a moment. */
    void close(ClientHttpResponse response) {
        moveTo(Phase.CLOSING);
        try {
            response.close();
        } catch (RuntimeException aborted) {
            // Reactor's and gzip's streams report an abort this way, and nobody wants this body any more.
        } finally {
            moveTo(Phase.IDLE);
        }
    }

    /** Returns false once there is nothing to watch, until the next phase begins. */
    synchronized boolean check(long now) {
        if (phase == Phase.CLOSING && now - phaseStart >= DRAIN_NANOS) {
            phase = Phase.IDLE;
            Watchdog.run(abort);
        }
        if (!over) {
            long current = activity.getAsLong();
            quietSince = current == lastActivity ? quietSince : now;
            lastActivity = current;
            socketStart = phase == Phase.CONNECTING && opensSocket.getAsBoolean() ? socketStart : now;
            expireIfDue(now);
        }
        watched = needsWatching();
        return watched;
    }

    private void expireIfDue(long now) {
        boolean connecting = phase == Phase.CONNECTING || phase == Phase.HANDSHAKING;
        boolean writing = phase == Phase.AWAITING_SERVER && !hasResponse && upload == Upload.WRITING;
        boolean silent = phase == Phase.AWAITING_SERVER
                ? hasResponse || upload == Upload.OUT_OF_HAND || (writing && timesUpload)
                : phase == Phase.HANDSHAKING && limits.connect().isEmpty();
        expireAfter(Limit.TOTAL, now - start);
        expireAfter(Limit.SOCK_CONNECT, now - socketStart);
        expireAfter(Limit.CONNECT, connecting ? now - phaseStart : 0);
        expireAfter(Limit.SOCK_READ, silent ? now - quietSince : 0);
        if (writing && !timesUpload && !idleTimeout.isZero() && now - quietSince >= idleTimeout.toNanos()) {
            limits = limits.withSockRead(idleTimeout); // so that the exception names the limit that ran out
            expire(Limit.SOCK_READ);
        }
    }

    private void expireAfter(Limit limit, long elapsed) {
        if (elapsed >= nanos(limit)) {
            expire(limit);
        }
    }

    private long nanos(Limit limit) {
        return TimeUnit.NANOSECONDS.convert(limits.get(limit).orElse(Duration.ZERO));
    }

    private synchronized void moveTo(Phase next) {
        enter(next);
    }

    private void enter(Phase next) {
        phase = next;
        phaseStart = System.nanoTime();
        quietSince = phaseStart;
        if (!watched && needsWatching()) {
            watched = true;
            Watchdog.watch(this);
        }
    }

    private boolean needsWatching() {
        return phase == Phase.CLOSING || (!over && (phase != Phase.IDLE || nanos(Limit.TOTAL) > 0));
    }
}
