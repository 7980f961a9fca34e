package dev.httputil.spring.client.call;

import dev.httputil.spring.client.call.ClientListener.RetryResult;
import dev.httputil.spring.client.settings.CallAttributes;
import dev.httputil.spring.client.settings.ChosenLimit;
import dev.httputil.spring.client.settings.RetryRules;
import dev.httputil.spring.client.settings.RetryRules.Keys;
import dev.httputil.spring.internal.CallReport;
import dev.httputil.spring.internal.CallReport.Reason;
import dev.httputil.time.RetryAfter;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpMethod;
import org.springframework.util.StringUtils;

/** Decides what follows each attempt of one call. The blocking and the reactive loop only carry that out. */
public final class Retries {
    static final String KEY_HEADER = "Idempotency-Key";

    private static final Log LOG = LogFactory.getLog(Retries.class);

    private final Call call;
    private final RetryRules rules;
    private final boolean isIdempotent;
    private final boolean isRepeatable;
    private final @Nullable String key;
    private volatile long resumeAt;

    /** A request's body, as far as the decision needs to know it. */
    public interface Rewindable {
        Rewindable NO_BODY = () -> true;

        /** Returns true if the next attempt can send the same bytes. From then on, the last one gets no more of them. */
        boolean tryRewind();
    }

    Retries(Call call, RetryRules rules, HttpHeaders headers, Map<String, Object> attributes) {
        this.call = call;
        this.rules = rules;
        this.isIdempotent = isIdempotent(call.method().name());
        boolean hasKey = !isIdempotent && StringUtils.hasText(headers.getFirst(KEY_HEADER));
        boolean takesKey =
                call.method().equals(HttpMethod.POST) || call.method().equals(HttpMethod.PATCH);
        this.key = rules.keys() == Keys.ADDED && takesKey && !hasKey
                ? UUID.randomUUID().toString()
                : null;
        this.isRepeatable = isIdempotent
                || key != null
                || (hasKey && rules.keys() != Keys.IGNORED)
                || CallAttributes.isSafeToRepeat(attributes);
    }

    static boolean isIdempotent(String method) {
        return switch (method) {
            case "GET", "HEAD", "PUT", "DELETE", "OPTIONS", "TRACE", "QUERY" -> true;
            default -> false;
        };
    }

    /** True if the request may reach a server more than once, so that its body is worth copying. */
    public boolean isRepeatable() {
        return isRepeatable;
    }

    /** Returns true if the response is to be dropped, and another attempt made after the {@link #pause}. */
    public boolean followResponse(Attempt attempt, int status, HttpHeaders headers, Rewindable body) {
        if (!rules.statuses().contains(status)) {
            if (status < 500) {
                budgets().add(call.called().uri(), rules.budget());
            }
            return false;
        }
        Optional<Duration> asked = Optional.ofNullable(headers.getFirst(HttpHeaders.RETRY_AFTER))
                .flatMap(RetryAfter::tryParse)
                .map(retryAfter -> retryAfter.delayFrom(Instant.now()));
        return mayRepeat(attempt) && follow(attempt, Integer.toString(status), asked, body);
    }

    /** Returns true if the attempt, which has been aborted, is to be followed by another after the {@link #pause}. */
    public boolean followFailure(Attempt attempt, Rewindable body) {
        Reason reason = attempt.reason();
        boolean tookTooLong = attempt.exceeded(attemptTimeout());
        return (tookTooLong || reason == Reason.CONNECT_FAILED || reason == Reason.CONNECTION_BROKEN)
                && mayRepeat(attempt)
                && follow(attempt, tookTooLong ? "attempt-timeout" : CallReport.label(reason), Optional.empty(), body);
    }

    /** Returns what is left of the pause. Releasing the last response has taken some of it. */
    public Duration pause() {
        return Duration.ofNanos(Math.max(resumeAt - call.timer().nanoTime(), 0));
    }

    /** Returns the key that we made. */
    @Nullable
    String key() {
        return key;
    }

    @Nullable
    ChosenLimit attemptTimeout() {
        return isRepeatable ? rules.attemptTimeout() : null;
    }

    /** Another origin does not get our key, and need not honour the application's. */
    private boolean mayRepeat(Attempt attempt) {
        return !attempt.wasSent() || (isRepeatable && (isIdempotent || !attempt.wasForwarded()));
    }

    private boolean follow(Attempt attempt, String reason, Optional<Duration> asked, Rewindable body) {
        if (call.attempts() >= rules.attempts()) {
            if (rules.attempts() > 1) {
                report(reason, RetryResult.EXHAUSTED);
            }
            return false;
        }
        Duration pause = asked.map(this::withJitter).orElseGet(this::backOff);
        if (pause.compareTo(rules.maxDelay()) > 0
                || attempt.timeLeft().filter(left -> left.compareTo(pause) <= 0).isPresent()) {
            report(reason, RetryResult.NO_TIME);
            return false;
        }
        if (!budgets().tryTake(call.called().uri())) {
            report(reason, RetryResult.NO_BUDGET);
            return false;
        }
        if (!body.tryRewind()) {
            budgets().add(call.called().uri(), 1);
            return false;
        }
        resumeAt = call.timer().nanoTime() + pause.toNanos();
        report(reason, RetryResult.RETRIED);
        return true;
    }

    private Duration backOff() {
        return random(min(rules.delay().multipliedBy(1L << (call.attempts() - 1)), rules.maxDelay()));
    }

    /** The jitter alone must not make a wait too long that the server may ask for. */
    private Duration withJitter(Duration asked) {
        Duration room = rules.maxDelay().minus(min(asked, rules.maxDelay()));
        return asked.plus(random(min(rules.delay(), room)));
    }

    private Duration random(Duration longest) {
        return Duration.ofNanos((long) (call.timer().random() * longest.toNanos()));
    }

    private static Duration min(Duration one, Duration other) {
        return one.compareTo(other) <= 0 ? one : other;
    }

    private void report(String reason, RetryResult result) {
        String upstream = call.called().upstream();
        if (LOG.isDebugEnabled()) {
            LOG.debug("Attempt " + call.attempts() + " of " + rules.attempts() + " of a " + call.method() + " to "
                    + upstream
                    + " ended with " + reason + ": " + CallReport.label(result)
                    + (result == RetryResult.RETRIED ? " in " + pause().toMillis() + "ms" : ""));
        }
        Tasks.runContained(() -> call.context().listener().retry(upstream, reason, result));
    }

    private RetryBudgets budgets() {
        return call.context().budgets();
    }
}
