package dev.httputil.cookie;

import dev.httputil.HeaderValue;
import dev.httputil.ValidationException;
import dev.httputil.internal.NameTable;
import java.util.List;
import java.util.Optional;

/** When a browser sends a cookie with a request that another site started. */
public enum SameSite implements HeaderValue {
    /** Never. */
    STRICT("Strict"),
    /** Only with a top-level navigation by a safe method. */
    LAX("Lax"),
    /** Always. Browsers accept this only on a Secure cookie. */
    NONE("None");

    static final NameTable<SameSite> NAMES = new NameTable<>(List.of(values()), SameSite::encode);

    private final String wireName;

    SameSite(String wireName) {
        this.wireName = wireName;
    }

    /** Ignores case and surrounding space; throws a {@link ValidationException} for an unknown name. */
    public static SameSite fromString(String name) {
        return NAMES.require("SameSite policy", name);
    }

    public static Optional<SameSite> tryFromString(String name) {
        return NAMES.find(name);
    }

    @Override
    public String encode() {
        return wireName;
    }

    public boolean isStrict() {
        return this == STRICT;
    }

    /** Only {@link #NONE}: Lax keeps the cookie from embedded and POST requests. */
    public boolean allowsCrossSite() {
        return this == NONE;
    }

    @Override
    public String toString() {
        return wireName;
    }
}
