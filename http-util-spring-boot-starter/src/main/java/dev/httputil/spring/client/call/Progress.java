package dev.httputil.spring.client.call;

import dev.httputil.spring.client.call.Watchdog.Alarm;
import dev.httputil.timeout.Timeout.Limit;
import java.time.Duration;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Follows what a call is waiting for, as its transport reports it, and tells when that has outlasted a limit.
 *
 * <p>It keeps one alarm, for the first moment at which a limit can run out. Progress only moves that moment away, so it
 * leaves the alarm alone: one that rings early finds nothing overdue, and sets the next.
 */
public final class Progress {
    private static final long SHORTEST_SAMPLE_NANOS = Duration.ofMillis(10).toNanos();

    private enum Phase {
        /** For the pool, DNS or TCP. */
        CONNECTING,
        HANDSHAKING,
        /** For the server to send bytes, or to take those of the upload. */
        AWAITING_SERVER,
        /** For the application to begin to read. */
        UNREAD,
        /** For the application to read on. */
        IDLE
    }

    private enum Upload {
        AWAITING_APPLICATION,
        WRITING,
        /** There is none, or all of it has been handed over. */
        OUT_OF_HAND
    }

    private final long start = System.nanoTime();
    private final Consumer<Bound> onOverdue;
    private volatile Limits limits;

    private Phase phase = Phase.IDLE;
    private Upload upload = Upload.OUT_OF_HAND;
    private boolean hasResponse;
    private boolean stopped;
    private long phaseStart;
    private long quietSince;

    private @Nullable LongSupplier activity;
    private long lastActivity;
    private @Nullable BooleanSupplier opensSocket;
    private boolean isOpeningSocket;
    private long socketStart;

    private @Nullable Alarm alarm;
    private @Nullable Bound nextLimit;
    private long nextDue;

    Progress(Limits limits, Consumer<Bound> onOverdue) {
        this.limits = limits;
        this.onOverdue = onOverdue;
    }

    /** Starts {@code total} alone, for a transport that waits for the request's body before it connects. */
    public synchronized void begin() {
        setAlarm(System.nanoTime());
    }

    /** Starts {@code connect}. */
    public synchronized void connecting() {
        opensSocket = null;
        isOpeningSocket = false;
        upload = Upload.OUT_OF_HAND;
        hasResponse = false;
        enter(Phase.CONNECTING);
    }

    /** Runs {@code sock-connect} for as long as the condition holds without a break. It is asked under this lock. */
    public synchronized void timeSocketConnect(BooleanSupplier condition) {
        opensSocket = condition;
        setAlarm(System.nanoTime());
    }

    public synchronized void socketConnected() {
        if (phase == Phase.CONNECTING) {
            phase = Phase.HANDSHAKING;
            restartSilence();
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
        restartSilence();
    }

    /** The upload is with the transport, and any silence from now on is the server's. */
    public synchronized void uploadEnded() {
        upload = Upload.OUT_OF_HAND;
        restartSilence();
    }

    /** Ends a silence. */
    public synchronized void heard() {
        quietSince = System.nanoTime();
    }

    /** Takes a number that changes whenever bytes move, for a transport that does not report them; or null to stop. */
    public synchronized void watchActivity(@Nullable LongSupplier counter) {
        activity = counter;
        lastActivity = counter == null ? 0 : counter.getAsLong();
    }

    /** The final response's headers have arrived. */
    public synchronized void responded() {
        if (!hasResponse) {
            hasResponse = true;
            enter(Phase.UNREAD);
        }
    }

    /** The whole body is here, so it holds no connection, however long it lies unread. */
    public synchronized void bodyArrived() {
        if (phase == Phase.UNREAD) {
            phase = Phase.IDLE;
        }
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

    public synchronized boolean isConnecting() {
        return phase == Phase.CONNECTING;
    }

    Limits limits() {
        return limits;
    }

    synchronized void adopt(StockTimeouts stock) {
        limits = limits.with(stock);
    }

    /** Returns what is left of {@code total}. */
    Optional<Duration> timeLeft() {
        return Optional.ofNullable(limits.bound(Limit.TOTAL))
                .filter(total -> !total.isLifted())
                .map(total -> Duration.ofNanos(Math.max(total.nanos() - (System.nanoTime() - start), 0)));
    }

    synchronized void stop() {
        stopped = true;
        if (alarm != null) {
            alarm.cancel();
            alarm = null;
        }
    }

    private void enter(Phase next) {
        phase = next;
        restartSilence();
    }

    private void restartSilence() {
        quietSince = System.nanoTime();
        phaseStart = phase == Phase.CONNECTING ? quietSince : phaseStart;
        setAlarm(quietSince);
    }

    private void setAlarm(long now) {
        if (stopped) {
            return;
        }
        findNextLimit();
        boolean samples = needsSamples();
        if (nextLimit == null && !samples) {
            return;
        }
        // Samples grow rarer as a silence lasts, so that a long wait costs next to nothing.
        long sampleAt = now + Math.max(SHORTEST_SAMPLE_NANOS, (now - quietSince) / 8);
        long due = nextLimit == null || (samples && sampleAt - nextDue < 0) ? sampleAt : nextDue;
        if (alarm != null && alarm.ringsBy(due)) {
            return;
        }
        if (alarm != null) {
            alarm.cancel();
        }
        alarm = Watchdog.setAlarm(due, this::ring);
    }

    private void ring() {
        Bound overdue = overdue(System.nanoTime());
        if (overdue != null) {
            onOverdue.accept(overdue);
        }
    }

    private synchronized @Nullable Bound overdue(long now) {
        if (stopped) {
            return null;
        }
        if (alarm != null) {
            alarm.cancel(); // it is another, if this one was replaced while it rang
            alarm = null;
        }
        Watchdog.runContained(() -> sample(now));
        findNextLimit();
        if (nextLimit != null && nextDue - now <= 0) {
            return nextLimit;
        }
        setAlarm(now);
        return null;
    }

    private boolean needsSamples() {
        if (phase == Phase.CONNECTING) {
            return opensSocket != null;
        }
        Bound silence = silenceLimit();
        return activity != null && phase != Phase.UNREAD && silence != null && !silence.isLifted();
    }

    private void sample(long now) {
        if (phase == Phase.CONNECTING && opensSocket != null) {
            socketStart = isOpeningSocket ? socketStart : now;
            isOpeningSocket = opensSocket.getAsBoolean();
        } else if (activity != null) {
            long current = activity.getAsLong();
            quietSince = current == lastActivity ? quietSince : now;
            lastActivity = current;
        }
    }

    private void findNextLimit() {
        nextLimit = null;
        consider(limits.bound(Limit.TOTAL), start);
        if (phase == Phase.CONNECTING && isOpeningSocket) {
            consider(limits.bound(Limit.SOCK_CONNECT), socketStart);
        }
        if (phase == Phase.CONNECTING || phase == Phase.HANDSHAKING) {
            consider(limits.bound(Limit.CONNECT), phaseStart);
        }
        consider(silenceLimit(), quietSince);
    }

    private void consider(@Nullable Bound limit, long runningSince) {
        if (limit != null && !limit.isLifted()) {
            long due = runningSince + limit.nanos();
            if (nextLimit == null || due - nextDue < 0) {
                nextLimit = limit;
                nextDue = due;
            }
        }
    }

    private @Nullable Bound silenceLimit() {
        return switch (phase) {
            case CONNECTING, IDLE -> null;
            case HANDSHAKING -> limits.has(Limit.CONNECT) ? null : limits.bound(Limit.SOCK_READ);
            case AWAITING_SERVER -> hasResponse ? limits.silenceInBody() : silenceBeforeResponse();
            case UNREAD -> limits.unreadBody();
        };
    }

    private @Nullable Bound silenceBeforeResponse() {
        return switch (upload) {
            case AWAITING_APPLICATION -> null;
            case WRITING -> limits.blockedWrite();
            case OUT_OF_HAND -> limits.bound(Limit.SOCK_READ);
        };
    }
}
