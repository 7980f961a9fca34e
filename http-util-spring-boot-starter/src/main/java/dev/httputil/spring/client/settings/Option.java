package dev.httputil.spring.client.settings;

import dev.httputil.spring.internal.TimeoutText;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.springframework.util.unit.DataSize;

/** A setting of calls other than the four limits. Its parser throws a {@link ValidationException} that gives the fix. */
public final class Option<T> {
    public static final int MOST_ATTEMPTS = 10;

    public static final Option<Boolean> SEND_DEADLINE = new Option<>("send-deadline", OptionText::isOn);
    public static final Option<DataSize> MAX_RESPONSE_SIZE = new Option<>("max-response-size", OptionText::size);
    public static final Option<Integer> ATTEMPTS = new Option<>("retry.attempts", OptionText::attempts);
    public static final Option<Set<Integer>> STATUSES = new Option<>("retry.statuses", OptionText::statuses);
    public static final Option<Duration> DELAY = new Option<>("retry.delay", OptionText::pause);
    public static final Option<Duration> MAX_DELAY = new Option<>("retry.max-delay", OptionText::pause);
    public static final Option<Duration> ATTEMPT_TIMEOUT = new Option<>("retry.attempt-timeout", TimeoutText::duration);
    public static final Option<Boolean> IDEMPOTENCY_KEY = new Option<>("retry.idempotency-key", OptionText::isOn);
    public static final Option<Double> BUDGET = new Option<>("retry.budget", OptionText::budget);

    public static final List<Option<?>> ALL = List.of(
            SEND_DEADLINE,
            MAX_RESPONSE_SIZE,
            ATTEMPTS,
            STATUSES,
            DELAY,
            MAX_DELAY,
            ATTEMPT_TIMEOUT,
            IDEMPOTENCY_KEY,
            BUDGET);

    private final String key;
    private final Function<String, T> parser;

    private Option(String key, Function<String, T> parser) {
        this.key = key;
        this.parser = parser;
    }

    public T parse(String text) {
        return parser.apply(text);
    }

    public boolean isAboutRetries() {
        return key.startsWith("retry.");
    }

    /** Returns the key below {@code http-util}, a host or a group. */
    @Override
    public String toString() {
        return key;
    }
}
