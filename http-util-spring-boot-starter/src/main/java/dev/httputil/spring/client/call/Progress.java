package dev.httputil.spring.client.call;

import dev.httputil.spring.client.settings.ChosenLimit;
import dev.httputil.spring.client.settings.Limits;
import dev.httputil.spring.internal.CallReport.Wait;
import dev.httputil.timeout.Timeout.Limit;
import java.time.Duration;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Follows what an attempt is waiting for, as its transport reports it, and tells when that has outlasted a limit.
 *
 * <p>It keeps one alarm, for the first moment at which a limit can run out. Progress only moves that moment away, so it
 * leaves the alarm alone: one that rings early finds nothing overdue, and sets the next.
 */
public final class Progress {
    private static final long SHORTEST_SAMPLE_NANOS = Duration.ofMillis(10).toNanos();

    private enum Phase {
        /** For the application's body, before which some transports do not connect. */
        STARTING,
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

    private final Timer timer;
    private final long callStart;
    private final @Nullable ChosenLimit deadline;
    private final @Nullable ChosenLimit attemptTimeout;
    private final long attemptStart;
    private final Consumer<ChosenLimit> onOverdue;

    private volatile Limits limits;
    private Phase phase = Phase.STARTING;
    private Upload upload = Upload.OUT_OF_HAND;
    private boolean hasResponse;
    private boolean stopped;
    private long phaseStart;
    private long quietSince;

    // The probes are a transport's code, and so are asked outside the lock.
    private volatile @Nullable LongSupplier activity;
    private volatile @Nullable BooleanSupplier opensSocket;
    private volatile @Nullable BooleanSupplier waitsForPool;
    private long lastActivity;
    private boolean isOpeningSocket;
    private long socketStart;

    private Timer.@Nullable Alarm alarm;
    private long alarmDue;
    private @Nullable ChosenLimit nextLimit;
    private long nextDue;

    Progress(Call call, Limits limits, Consumer<ChosenLimit> onOverdue) {
        Retries retries = call.retries();
        this.timer = call.timer();
        this.callStart = call.start();
        this.deadline = call.deadline();
        this.attemptTimeout = retries == null ? null : retries.attemptTimeout();
        this.attemptStart = attemptTimeout == null ? callStart : timer.nanoTime();
        this.limits = limits;
        this.onOverdue = onOverdue;
    }

    /** Starts {@code total} alone, for a transport that waits for the request's body before it connects. */
    public synchronized void begin() {
        setAlarm(timer.nanoTime());
    }

    /** Starts {@code connect}. */
    public synchronized void connecting() {
        beginHop(Phase.CONNECTING);
    }

    /** Starts {@code connect} on a transport that does not show where TCP ends and TLS begins. */
    public synchronized void connectingAndHandshaking() {
        beginHop(Phase.HANDSHAKING);
    }

    /** Starts {@code sock-read} on a transport that shows nothing before the headers, so that all is one silence. */
    public synchronized void connectingUnseen() {
        beginHop(Phase.AWAITING_SERVER);
    }

    /** Runs {@code sock-connect} until there is a connection. */
    public synchronized void timeSocketConnect() {
        isOpeningSocket = true;
        socketStart = phaseStart;
        setAlarm(socketStart);
    }

    /** Runs {@code sock-connect} for as long as the condition holds without a break. */
    public synchronized void timeSocketConnectWhile(BooleanSupplier condition) {
        opensSocket = condition;
        setAlarm(phaseStart);
    }

    /** Takes the condition under which an attempt without a connection waits for the pool, and not for a new socket. */
    public void watchPool(BooleanSupplier condition) {
        waitsForPool = condition;
    }

    public synchronized void socketConnected() {
        if (phase == Phase.CONNECTING) {
            isOpeningSocket = false;
            enter(Phase.HANDSHAKING);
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
        enter(phase);
    }

    /** The upload is with the transport, and any silence from now on is the server's. */
    public synchronized void uploadEnded() {
        upload = Upload.OUT_OF_HAND;
        enter(phase);
    }

    /** Ends a silence. */
    public synchronized void heard() {
        quietSince = timer.nanoTime();
    }

    /** Takes a number that changes whenever bytes move, for a transport that does not report them; or null to stop. */
    public void watchActivity(@Nullable LongSupplier counter) {
        long current = counter == null ? 0 : counter.getAsLong();
        synchronized (this) {
            activity = counter;
            lastActivity = current;
        }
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

    void replace(Limits chosen) {
        limits = chosen;
    }

    /** Returns what is left of {@code total} or the deadline. */
    Optional<Duration> timeLeft() {
        return left(limits.totalWithin(deadline), callStart);
    }

    Optional<Duration> timeToAnswer() {
        return Stream.concat(timeLeft().stream(), left(attemptTimeout, attemptStart).stream())
                .min(Comparator.naturalOrder());
    }

    private Optional<Duration> left(@Nullable ChosenLimit limit, long since) {
        return limit == null
                ? Optional.empty()
                : Optional.of(Duration.ofNanos(Math.max(limit.nanos() - (timer.nanoTime() - since), 0)));
    }

    /** Asks the transport whether the wait is for the pool, and so must come before the abort. */
    Wait waitingFor() {
        Wait wait = stage();
        BooleanSupplier pool = waitsForPool;
        return wait == Wait.CONNECT && pool != null && pool.getAsBoolean() ? Wait.POOL : wait;
    }

    synchronized Wait stage() {
        if (hasResponse) {
            return Wait.BODY;
        }
        return switch (phase) {
            case STARTING, CONNECTING, HANDSHAKING -> Wait.CONNECT;
            default -> upload == Upload.OUT_OF_HAND ? Wait.HEADERS : Wait.UPLOAD;
        };
    }

    synchronized void stop() {
        stopped = true;
        activity = null;
        cancelAlarm();
    }

    private void beginHop(Phase first) {
        opensSocket = null;
        isOpeningSocket = false;
        upload = Upload.OUT_OF_HAND;
        hasResponse = false;
        phase = first;
        phaseStart = timer.nanoTime();
        quietSince = phaseStart;
        setAlarm(phaseStart);
    }

    private void enter(Phase next) {
        phase = next;
        quietSince = timer.nanoTime();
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
        if (alarm == null || due - alarmDue < 0) {
            cancelAlarm();
            alarmDue = due;
            alarm = timer.at(due, this::ring);
        }
    }

    private void cancelAlarm() {
        if (alarm != null) {
            alarm.cancel();
            alarm = null;
        }
    }

    private void ring() {
        Tasks.runContained(this::sample);
        ChosenLimit overdue = overdue();
        if (overdue != null) {
            onOverdue.accept(overdue);
        }
    }

    synchronized @Nullable ChosenLimit overdue() {
        if (stopped) {
            return null;
        }
        cancelAlarm(); // it is another, if this one was replaced while it rang
        long now = timer.nanoTime();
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
        if (activity == null || phase == Phase.UNREAD) {
            return false;
        }
        ChosenLimit silence = silenceLimit();
        return silence != null && !silence.isLifted();
    }

    private void sample() {
        BooleanSupplier condition = opensSocket;
        LongSupplier counter = activity;
        if (condition != null && isConnecting()) {
            noteOpening(condition, condition.getAsBoolean());
        } else if (counter != null) {
            noteActivity(counter, counter.getAsLong());
        }
    }

    private synchronized void noteOpening(BooleanSupplier asked, boolean isOpening) {
        if (asked.equals(opensSocket) && phase == Phase.CONNECTING) {
            socketStart = isOpeningSocket ? socketStart : timer.nanoTime();
            isOpeningSocket = isOpening;
        }
    }

    private synchronized void noteActivity(LongSupplier asked, long current) {
        if (asked.equals(activity) && current != lastActivity) {
            lastActivity = current;
            heard();
        }
    }

    private void findNextLimit() {
        nextLimit = null;
        consider(limits.totalWithin(deadline), callStart);
        consider(hasResponse ? null : attemptTimeout, attemptStart);
        if (phase == Phase.CONNECTING || phase == Phase.HANDSHAKING) {
            consider(isOpeningSocket ? limits.chosen(Limit.SOCK_CONNECT) : null, socketStart);
            consider(limits.chosen(Limit.CONNECT), phaseStart);
        }
        consider(silenceLimit(), quietSince);
    }

    private void consider(@Nullable ChosenLimit limit, long runningSince) {
        if (limit != null && !limit.isLifted()) {
            long due = runningSince + limit.nanos();
            if (nextLimit == null || due - nextDue < 0) {
                nextLimit = limit;
                nextDue = due;
            }
        }
    }

    private @Nullable ChosenLimit silenceLimit() {
        return switch (phase) {
            case STARTING, CONNECTING, IDLE -> null;
            case HANDSHAKING -> limits.has(Limit.CONNECT) ? null : limits.chosen(Limit.SOCK_READ);
            case AWAITING_SERVER -> hasResponse ? limits.silenceInBody() : silenceBeforeResponse();
            case UNREAD -> limits.unreadBody();
        };
    }

    private @Nullable ChosenLimit silenceBeforeResponse() {
        return switch (upload) {
            case AWAITING_APPLICATION -> null;
            case WRITING -> limits.blockedWrite();
            case OUT_OF_HAND -> limits.chosen(Limit.SOCK_READ);
        };
    }
}
