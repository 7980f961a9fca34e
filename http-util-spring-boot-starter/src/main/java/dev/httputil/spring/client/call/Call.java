package dev.httputil.spring.client.call;

import dev.httputil.cookie.CookieJar;
import dev.httputil.spring.client.settings.CallAttributes;
import dev.httputil.spring.client.settings.CallSettings;
import dev.httputil.spring.client.settings.ChosenLimit;
import dev.httputil.spring.client.settings.Limits;
import dev.httputil.spring.client.settings.RetryRules;
import dev.httputil.spring.client.settings.SizeLimit;
import dev.httputil.spring.client.settings.StockTimeouts;
import dev.httputil.spring.internal.CallReport;
import dev.httputil.spring.internal.CallReport.Reason;
import dev.httputil.spring.internal.CalledRequest;
import dev.httputil.spring.internal.ErrorAnswers;
import dev.httputil.spring.internal.Failures;
import dev.httputil.spring.internal.Origin;
import dev.httputil.timeout.CallTimeoutException;
import java.net.URI;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpMethod;
import org.springframework.http.HttpRequest;

/** One call of the application: its total, its deadline, its jar, and the attempts that it has made. */
public final class Call {
    private final CallFactory client;
    private final HttpRequest request;
    private final CalledRequest called;
    private final CallSettings settings;
    private final @Nullable ChosenLimit deadline;
    private final @Nullable CookieJar jar;
    private final @Nullable Retries retries;
    private final long start;
    private final AtomicBoolean reported = new AtomicBoolean();
    private volatile int attempts;

    Call(
            CallFactory client,
            HttpRequest request,
            CalledRequest called,
            CallSettings settings,
            @Nullable ChosenLimit deadline) {
        this.client = client;
        this.request = request;
        this.called = called;
        this.settings = settings;
        this.deadline = deadline;
        this.jar = CallAttributes.jar(request.getAttributes());
        this.start = timer().nanoTime();
        RetryRules rules = settings.retryRules();
        this.retries = rules == null ? null : new Retries(this, rules, request.getHeaders(), request.getAttributes());
    }

    /** An attempt that comes back {@linkplain Attempt#isAborted aborted} had no time left, and must not be sent. */
    @SuppressWarnings("NonAtomicVolatileUpdate") // attempts follow one another
    public Attempt nextAttempt(StockTimeouts stock) {
        attempts++;
        called.countAttempt();
        Limits limits = settings.limitsOn(stock);
        Attempt attempt = new Attempt(this, limits);
        ChosenLimit total = limits.totalWithin(deadline);
        // The limit of a deadline that has passed is one nanosecond, since zero would lift it.
        if (total != null && (attempts > 1 ? timer().nanoTime() - start : 0) + 1 >= total.nanos()) {
            attempt.expire(total);
        }
        return attempt;
    }

    /** Returns null unless the call's attempts are stated. */
    public @Nullable Retries retries() {
        return retries;
    }

    public boolean hasJar() {
        return jar != null;
    }

    Exception timeoutOf(ChosenLimit limit, boolean inBody) {
        var timeout = new CallTimeoutException(
                limit.limit(), limit.value(), Origin.of(uri()).host(), limit.source());
        if (!limit.isInherited()) {
            return timeout;
        }
        return inBody
                ? client.exceptions().inBody(timeout)
                : client.exceptions().beforeResponse(timeout);
    }

    /** Tells the listener once, and returns the failure with the report attached. */
    Throwable report(Throwable failure, Reason reason, CallReport.Wait waitingFor, @Nullable ChosenLimit exceeded) {
        SizeLimit size = reason == Reason.TOO_LARGE ? settings.sizeLimit() : null;
        CallReport report = new CallReport(
                method().name(),
                called.upstream(),
                attempts,
                reason,
                waitingFor,
                exceeded != null ? exceeded.source() : size != null ? size.source() : null,
                !called.wasSent());
        if (report.isFailure() && reported.compareAndSet(false, true)) {
            Tasks.runContained(() -> context().listener().failed(report, exceeded == null ? null : exceeded.limit()));
        }
        Throwable own = reason == Reason.CONNECT_FAILED ? Failures.unshared(failure) : failure;
        report.attachTo(own);
        return own;
    }

    void noteErrorStatus(int status) {
        ErrorAnswers.note(status, called.reportOnErrorStatus(method()));
    }

    void warnOfUntimedConnect() {
        client.warnOfUntimedConnect(called.upstream());
    }

    CallContext context() {
        return client.context();
    }

    Timer timer() {
        return context().timer();
    }

    long start() {
        return start;
    }

    int attempts() {
        return attempts;
    }

    HttpRequest request() {
        return request;
    }

    HttpMethod method() {
        return request.getMethod();
    }

    URI uri() {
        return request.getURI();
    }

    CalledRequest called() {
        return called;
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
