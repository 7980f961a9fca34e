package dev.httputil.cache;

import dev.httputil.HeaderValue;
import dev.httputil.ValidationException;
import dev.httputil.internal.Ascii;
import dev.httputil.internal.Chars;
import dev.httputil.internal.Checks;
import dev.httputil.internal.Seconds;
import java.time.Duration;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A Cache-Control value (RFC 9111 §5.2). Unknown directives and the order are kept. Of a repeated directive the first
 * counts, and a number of seconds stops at 2<sup>31</sup>.
 */
public final class CacheDirectives implements HeaderValue {
    private static final int MAX_SCANNED = 16;

    private final List<Directive> directives;

    /** Only for a value too long to scan at each look-up. */
    private final @Nullable Map<String, Directive> byName;

    private CacheDirectives(List<Directive> directives) {
        this.directives = directives;
        this.byName = directives.size() > MAX_SCANNED ? index(directives) : null;
    }

    private static Map<String, Directive> index(List<Directive> directives) {
        return directives.stream()
                .collect(Collectors.toMap(Directive::name, directive -> directive, (first, repeated) -> first));
    }

    /** Takes directives that need no argument. */
    public static CacheDirectives of(CacheDirective... directives) {
        Builder builder = builder();
        Arrays.stream(directives).forEach(builder::set);
        return builder.build();
    }

    public static Builder builder() {
        return new Builder();
    }

    /** As {@link #tryParse}, but throws a {@link ValidationException} for a malformed value. */
    public static CacheDirectives parse(String value) {
        return tryParse(Checks.length("Cache-Control", value))
                .orElseThrow(() -> new ValidationException("Cache-Control is unreadable at offset "
                        + Ascii.trimStart(value, 0, value.length())
                        + ": expected a directive such as no-store or max-age=60"));
    }

    /**
     * Reads directives in any case, with or without quotes. An unreadable one, such as {@code max-age=soon}, is skipped;
     * the value is malformed only if that leaves nothing of it. Negative seconds are read as zero.
     */
    public static Optional<CacheDirectives> tryParse(String value) {
        if (Checks.isTooLong(value)) {
            return Optional.empty();
        }
        List<Directive> directives = CacheControlParser.parse(value);
        boolean malformed = directives.isEmpty() && !value.chars().allMatch(c -> c == ',' || Chars.isBlank((char) c));
        return malformed ? Optional.empty() : Optional.of(new CacheDirectives(directives));
    }

    public boolean contains(CacheDirective directive) {
        return find(directive) != null;
    }

    /** The name may be in any case, and of an unknown directive. */
    public boolean contains(String name) {
        return find(name).isPresent();
    }

    /** Returns a directive's argument without its quotes; empty if it is absent or has none. */
    public Optional<String> argument(String name) {
        return find(name).map(Directive::argument);
    }

    /** Returns the directives' names in order and in lower case. */
    public List<String> names() {
        return directives.stream().map(Directive::name).toList();
    }

    public Optional<Duration> maxAge() {
        return seconds(CacheDirective.MAX_AGE);
    }

    public Optional<Duration> sMaxAge() {
        return seconds(CacheDirective.S_MAXAGE);
    }

    /** A bare {@code max-stale} accepts any age, and so gives the longest duration, 2<sup>31</sup> seconds. */
    public Optional<Duration> maxStale() {
        return seconds(CacheDirective.MAX_STALE);
    }

    public Optional<Duration> minFresh() {
        return seconds(CacheDirective.MIN_FRESH);
    }

    public Optional<Duration> staleWhileRevalidate() {
        return seconds(CacheDirective.STALE_WHILE_REVALIDATE);
    }

    public Optional<Duration> staleIfError() {
        return seconds(CacheDirective.STALE_IF_ERROR);
    }

    /** True for the form with field names too; {@link #argument} has those. */
    public boolean noCache() {
        return contains(CacheDirective.NO_CACHE);
    }

    public boolean noStore() {
        return contains(CacheDirective.NO_STORE);
    }

    public boolean mustRevalidate() {
        return contains(CacheDirective.MUST_REVALIDATE);
    }

    public boolean isPublic() {
        return contains(CacheDirective.PUBLIC);
    }

    /** True for the form with field names too; {@link #argument} has those. */
    public boolean isPrivate() {
        return contains(CacheDirective.PRIVATE);
    }

    @Override
    public String encode() {
        return directives.stream().map(Directive::encode).collect(Collectors.joining(", "));
    }

    private Optional<Duration> seconds(CacheDirective known) {
        Directive directive = find(known);
        if (directive == null) {
            return Optional.empty();
        }
        return Optional.of(Duration.ofSeconds(directive.seconds() < 0 ? Seconds.MAX : directive.seconds()));
    }

    private @Nullable Directive find(CacheDirective known) {
        if (byName != null) {
            return byName.get(known.encode());
        }
        for (int i = 0; i < directives.size(); i++) {
            if (directives.get(i).known() == known) {
                return directives.get(i);
            }
        }
        return null;
    }

    private Optional<Directive> find(String name) {
        if (byName != null) {
            return Optional.ofNullable(byName.get(Ascii.toLowerCase(name)));
        }
        return directives.stream()
                .filter(directive -> Ascii.equalsIgnoreCase(directive.name(), name))
                .findFirst();
    }

    /** Equal values have the same directives in the same order. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof CacheDirectives that && directives.equals(that.directives);
    }

    @Override
    public int hashCode() {
        return directives.hashCode();
    }

    @Override
    public String toString() {
        return encode();
    }

    /** Setting a directive again replaces it. An argument that does not suit it is a {@link ValidationException}. */
    public static final class Builder {
        private final Map<String, Directive> directives = new LinkedHashMap<>();

        private Builder() {}

        public Builder maxAge(Duration maxAge) {
            return set(CacheDirective.MAX_AGE, maxAge);
        }

        public Builder set(CacheDirective directive) {
            return set(directive.encode());
        }

        /** Rounds up to whole seconds. */
        public Builder set(CacheDirective directive, Duration duration) {
            if (!directive.takesSeconds()) {
                throw new ValidationException("Cache directive " + directive + " takes no duration");
            }
            return set(directive.encode(), Long.toString(Seconds.of("Cache directive " + directive, duration)));
        }

        /** Sets a directive by name, known or not. */
        public Builder set(String name) {
            return put(Checks.token("Cache directive name", name), null);
        }

        /** Sets a directive by name, known or not. The argument is quoted as needed. */
        public Builder set(String name, String argument) {
            Checks.token("Cache directive name", name);
            return put(name, Checks.fieldValue("Cache directive " + name, argument));
        }

        private Builder put(String name, @Nullable String argument) {
            CacheDirective known = CacheDirective.NAMES.get(name);
            Directive directive = Directive.of(name, known, argument);
            if (directive == null
                    || (directive.seconds() == 0 && String.valueOf(argument).startsWith("-"))) {
                throw new ValidationException("Cache directive " + name + " needs a number of seconds, zero or more");
            }
            if (known != null && directive.text() != null && !known.takesFieldNames()) {
                throw new ValidationException("Cache directive " + name + " takes no argument");
            }
            directives.put(directive.name(), directive);
            return this;
        }

        public CacheDirectives build() {
            return new CacheDirectives(List.copyOf(directives.values()));
        }
    }
}
