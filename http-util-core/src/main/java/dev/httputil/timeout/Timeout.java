package dev.httputil.timeout;

import dev.httputil.ValidationException;
import java.time.Duration;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * The time limits of an HTTP call. Each is absent, zero or positive: an absent limit leaves the decision to a
 * {@linkplain #orElse fallback}, while zero means "no limit" and overrides it. A negative limit is refused with a
 * {@link ValidationException}.
 */
public final class Timeout implements TimeoutSource {
    private static final Timeout UNSET = builder().build();

    private final Map<Limit, Duration> limits;

    private Timeout(Map<Limit, Duration> limits) {
        this.limits = new EnumMap<>(limits);
    }

    /** Returns the timeout that states no limit, and so takes all four from a fallback. */
    public static Timeout unset() {
        return UNSET;
    }

    public static Timeout ofTotal(Duration total) {
        return builder().total(total).build();
    }

    public static Builder builder() {
        return new Builder();
    }

    /** Reads a number of seconds, such as {@code 30} or {@code 0.5}, as a total. */
    public static Timeout normalize(double seconds) {
        if (!Double.isFinite(seconds) || seconds < 0) {
            throw new ValidationException("Timeout total must be a finite number of seconds, zero or more: " + seconds);
        }
        long nanos = Math.round(seconds * 1e9);
        // Rounding a tiny limit down to zero would lift it.
        return ofTotal(Duration.ofNanos(seconds > 0 ? Math.max(nanos, 1) : 0));
    }

    /** Reads a duration as a total. */
    public static Timeout normalize(Duration total) {
        return ofTotal(total);
    }

    /** Copies the limits of {@code source}; a {@code Timeout} is returned as it is. */
    public static Timeout normalize(TimeoutSource source) {
        if (source instanceof Timeout timeout) {
            return timeout;
        }
        Builder builder = builder();
        source.total().ifPresent(builder::total);
        source.connect().ifPresent(builder::connect);
        source.sockConnect().ifPresent(builder::sockConnect);
        source.sockRead().ifPresent(builder::sockRead);
        return builder.build();
    }

    @Override
    public Optional<Duration> total() {
        return get(Limit.TOTAL);
    }

    @Override
    public Optional<Duration> connect() {
        return get(Limit.CONNECT);
    }

    @Override
    public Optional<Duration> sockConnect() {
        return get(Limit.SOCK_CONNECT);
    }

    @Override
    public Optional<Duration> sockRead() {
        return get(Limit.SOCK_READ);
    }

    public Optional<Duration> get(Limit limit) {
        return Optional.ofNullable(limits.get(limit));
    }

    public Timeout withTotal(Duration total) {
        return builder().total(total).build().orElse(this);
    }

    public Timeout withConnect(Duration connect) {
        return builder().connect(connect).build().orElse(this);
    }

    public Timeout withSockConnect(Duration sockConnect) {
        return builder().sockConnect(sockConnect).build().orElse(this);
    }

    public Timeout withSockRead(Duration sockRead) {
        return builder().sockRead(sockRead).build().orElse(this);
    }

    /** Takes each limit that is absent here from {@code fallback}. */
    public Timeout orElse(Timeout fallback) {
        Timeout merged = new Timeout(fallback.limits);
        merged.limits.putAll(limits);
        return merged;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Timeout that && limits.equals(that.limits);
    }

    @Override
    public int hashCode() {
        return limits.hashCode();
    }

    /** Lists the stated limits, as in {@code Timeout[total=10s, sock-read=1500ms]}. */
    @Override
    public String toString() {
        StringJoiner text = new StringJoiner(", ", "Timeout[", "]");
        limits.forEach((limit, value) -> text.add(limit + "=" + describe(value)));
        return text.toString();
    }

    static String describe(Duration value) {
        if (value.toNanosPart() == 0) {
            return value.toSeconds() + "s";
        }
        boolean wholeMillis = value.toNanosPart() % 1_000_000 == 0 && value.toSeconds() < Integer.MAX_VALUE;
        return wholeMillis ? value.toMillis() + "ms" : value.toString();
    }

    /** One of the four limits; {@link TimeoutSource} says what each spans. */
    public enum Limit {
        TOTAL("total"),
        CONNECT("connect"),
        SOCK_CONNECT("sock-connect"),
        SOCK_READ("sock-read");

        private final String key;

        Limit(String key) {
            this.key = key;
        }

        /** Returns the spelling used in configuration and messages, such as {@code sock-read}. */
        @Override
        public String toString() {
            return key;
        }
    }

    /** Collects limits; those left out stay absent. */
    public static final class Builder {
        private final Map<Limit, Duration> limits = new EnumMap<>(Limit.class);

        private Builder() {}

        public Builder total(Duration total) {
            return set(Limit.TOTAL, total);
        }

        public Builder connect(Duration connect) {
            return set(Limit.CONNECT, connect);
        }

        public Builder sockConnect(Duration sockConnect) {
            return set(Limit.SOCK_CONNECT, sockConnect);
        }

        public Builder sockRead(Duration sockRead) {
            return set(Limit.SOCK_READ, sockRead);
        }

        public Builder set(Limit limit, Duration value) {
            if (value.isNegative()) {
                throw new ValidationException(
                        "Timeout " + limit + " must not be negative: " + value + ". Zero means no limit.");
            }
            limits.put(limit, value);
            return this;
        }

        public Timeout build() {
            return new Timeout(limits);
        }
    }
}
