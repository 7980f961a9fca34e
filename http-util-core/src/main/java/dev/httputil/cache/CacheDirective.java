package dev.httputil.cache;

import dev.httputil.HeaderValue;
import dev.httputil.ValidationException;
import dev.httputil.internal.NameTable;
import java.util.List;
import java.util.Optional;

/** The Cache-Control directives of RFC 9111 §5.2, RFC 5861 and RFC 8246. */
public enum CacheDirective implements HeaderValue {
    MAX_AGE("max-age", Argument.SECONDS, Purpose.EXPIRATION),
    S_MAXAGE("s-maxage", Argument.SECONDS, Purpose.EXPIRATION),
    NO_CACHE("no-cache", Argument.FIELD_NAMES, Purpose.RESTRICTION),
    NO_STORE("no-store", Argument.NONE, Purpose.RESTRICTION),
    PUBLIC("public", Argument.NONE, Purpose.VISIBILITY),
    PRIVATE("private", Argument.FIELD_NAMES, Purpose.VISIBILITY),
    MAX_STALE("max-stale", Argument.OPTIONAL_SECONDS, Purpose.OTHER),
    MIN_FRESH("min-fresh", Argument.SECONDS, Purpose.OTHER),
    MUST_REVALIDATE("must-revalidate", Argument.NONE, Purpose.OTHER),
    MUST_UNDERSTAND("must-understand", Argument.NONE, Purpose.OTHER),
    PROXY_REVALIDATE("proxy-revalidate", Argument.NONE, Purpose.OTHER),
    NO_TRANSFORM("no-transform", Argument.NONE, Purpose.OTHER),
    ONLY_IF_CACHED("only-if-cached", Argument.NONE, Purpose.OTHER),
    IMMUTABLE("immutable", Argument.NONE, Purpose.OTHER),
    STALE_WHILE_REVALIDATE("stale-while-revalidate", Argument.SECONDS, Purpose.OTHER),
    STALE_IF_ERROR("stale-if-error", Argument.SECONDS, Purpose.OTHER);

    static final NameTable<CacheDirective> NAMES = new NameTable<>(List.of(values()), CacheDirective::encode);

    private enum Argument {
        NONE,
        SECONDS,
        OPTIONAL_SECONDS,
        FIELD_NAMES
    }

    private enum Purpose {
        EXPIRATION,
        RESTRICTION,
        VISIBILITY,
        OTHER
    }

    private final String wireName;
    private final Argument argument;
    private final Purpose purpose;

    CacheDirective(String wireName, Argument argument, Purpose purpose) {
        this.wireName = wireName;
        this.argument = argument;
        this.purpose = purpose;
    }

    /** Ignores case and surrounding space; throws a {@link ValidationException} for an unknown name. */
    public static CacheDirective fromString(String name) {
        return NAMES.require("cache directive", name);
    }

    public static Optional<CacheDirective> tryFromString(String name) {
        return NAMES.find(name);
    }

    @Override
    public String encode() {
        return wireName;
    }

    /** {@code max-age} and {@code s-maxage}. */
    public boolean isExpiration() {
        return purpose == Purpose.EXPIRATION;
    }

    /** {@code no-cache} and {@code no-store}. */
    public boolean isRestriction() {
        return purpose == Purpose.RESTRICTION;
    }

    /** {@code public} and {@code private}. */
    public boolean isVisibility() {
        return purpose == Purpose.VISIBILITY;
    }

    boolean takesSeconds() {
        return argument == Argument.SECONDS || argument == Argument.OPTIONAL_SECONDS;
    }

    boolean needsSeconds() {
        return argument == Argument.SECONDS;
    }

    boolean takesFieldNames() {
        return argument == Argument.FIELD_NAMES;
    }

    @Override
    public String toString() {
        return wireName;
    }
}
