package dev.httputil.spring.client.call;

import dev.httputil.cookie.CookieJar;
import dev.httputil.spring.client.settings.CallSettings;
import dev.httputil.spring.client.settings.ChosenLimit;
import dev.httputil.spring.client.settings.Origin;
import dev.httputil.spring.client.settings.StockTimeouts;
import dev.httputil.timeout.CallTimeoutException;
import java.net.URI;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** One call of the application: its total, its deadline, its jar, and the attempts that it has made. */
public final class Call {
    private final CallFactory client;
    private final URI uri;
    private final CallSettings settings;
    private final @Nullable ChosenLimit deadline;
    private final @Nullable CookieJar jar;
    private final long start;
    private final AtomicBoolean reported = new AtomicBoolean();

    Call(CallFactory client, URI uri, CallSettings settings, @Nullable ChosenLimit deadline, @Nullable CookieJar jar) {
        this.client = client;
        this.uri = uri;
        this.settings = settings;
        this.deadline = deadline;
        this.jar = jar;
        this.start = timer().nanoTime();
    }

    /** An attempt that comes back {@linkplain Attempt#isAborted aborted} had no time left, and must not be sent. */
    public Attempt nextAttempt(StockTimeouts stock) {
        Attempt attempt = new Attempt(this, settings.limitsOn(stock));
        if (deadline != null && timer().nanoTime() - start >= deadline.nanos() - 1) {
            attempt.expire(deadline);
        }
        return attempt;
    }

    public boolean hasJar() {
        return jar != null;
    }

    Exception timeoutOf(ChosenLimit limit, boolean inBody) {
        var timeout = new CallTimeoutException(
                limit.limit(), limit.value(), Origin.of(uri).host(), limit.source());
        if (!limit.isInherited()) {
            return timeout;
        }
        return inBody
                ? client.exceptions().inBody(timeout)
                : client.exceptions().beforeResponse(timeout);
    }

    void report(@Nullable ChosenLimit exceeded) {
        if (exceeded != null && reported.compareAndSet(false, true)) {
            Tasks.runContained(() -> client.context().listener().timedOut(exceeded.limit(), exceeded.source()));
        }
    }

    Timer timer() {
        return client.context().timer();
    }

    long start() {
        return start;
    }

    URI uri() {
        return uri;
    }

    CallSettings settings() {
        return settings;
    }

    @Nullable
    ChosenLimit deadline() {
        return deadline;
    }

    @Nullable
    CookieJar jar() {
        return jar;
    }
}
