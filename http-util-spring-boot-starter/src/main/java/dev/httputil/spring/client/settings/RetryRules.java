package dev.httputil.spring.client.settings;

import dev.httputil.timeout.Timeout;
import java.time.Duration;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * How a call is retried, chosen key by key.
 *
 * @param source the setting that states the attempts
 * @param budget the retries that a successful call earns
 */
public record RetryRules(
        int attempts,
        String source,
        Set<Integer> statuses,
        Duration delay,
        Duration maxDelay,
        @Nullable ChosenLimit attemptTimeout,
        Keys keys,
        double budget) {
    private static final Set<Integer> USUAL_STATUSES = Set.of(408, 429, 502, 503, 504);

    /** What becomes of the {@code Idempotency-Key}. */
    public enum Keys {
        /** One that the application has set makes its request repeatable. */
        TRUSTED,
        /** Besides, a POST or PATCH without one gets one. */
        ADDED,
        IGNORED
    }

    /** Returns null unless some level states the attempts. */
    static @Nullable RetryRules of(Section stated) {
        return stated.get(Option.ATTEMPTS)
                .map(attempts -> new RetryRules(
                        attempts,
                        stated.sourceOf(Option.ATTEMPTS),
                        stated.get(Option.STATUSES).orElse(USUAL_STATUSES),
                        stated.get(Option.DELAY).orElse(Duration.ofMillis(100)),
                        stated.get(Option.MAX_DELAY).orElse(Duration.ofSeconds(10)),
                        stated.get(Option.ATTEMPT_TIMEOUT)
                                .filter(timeout -> !timeout.isZero())
                                .map(timeout -> new ChosenLimit(
                                        Timeout.Limit.TOTAL,
                                        timeout,
                                        ChosenLimit.Owner.HTTP_UTIL,
                                        stated.sourceOf(Option.ATTEMPT_TIMEOUT)))
                                .orElse(null),
                        stated.get(Option.IDEMPOTENCY_KEY)
                                .map(adds -> adds ? Keys.ADDED : Keys.IGNORED)
                                .orElse(Keys.TRUSTED),
                        stated.get(Option.BUDGET).orElse(0.2)))
                .orElse(null);
    }
}
