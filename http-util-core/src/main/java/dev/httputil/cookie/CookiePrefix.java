package dev.httputil.cookie;

import dev.httputil.internal.Ascii;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the start of a cookie's name promises, in any case (RFC 6265bis §4.1.3, and Chromium's two for HttpOnly). */
enum CookiePrefix {
    // It comes before HOST, which it starts with.
    HOST_HTTP("__Host-Http-", "Secure, HttpOnly, Path=/ and no Domain"),
    HOST("__Host-", "Secure, Path=/ and no Domain"),
    HTTP("__Http-", "Secure and HttpOnly"),
    SECURE("__Secure-", "Secure");

    private static final List<CookiePrefix> ALL = List.of(values());

    private final String text;
    private final String needs;

    CookiePrefix(String text, String needs) {
        this.text = text;
        this.needs = needs;
    }

    /** Returns the broken promise, or null. */
    static @Nullable String violation(String name, Attributes attributes) {
        CookiePrefix prefix = of(name);
        return prefix == null || prefix.holdsFor(attributes)
                ? null
                : "a " + prefix.text + " name needs " + prefix.needs;
    }

    /** Gives the attributes what the name needs: a browser ignores even a deletion that lacks it. */
    static void satisfy(String name, Attributes attributes) {
        CookiePrefix prefix = of(name);
        if (prefix == null) {
            return;
        }
        attributes.secure = true;
        attributes.httpOnly |= prefix.needsHttpOnly();
        if (prefix.needsWholeHost()) {
            attributes.domain = null;
            attributes.hostOnly = false;
            attributes.path = "/";
        }
    }

    private static @Nullable CookiePrefix of(String name) {
        for (CookiePrefix prefix : ALL) {
            if (Ascii.startsWithIgnoreCase(name, prefix.text)) {
                return prefix;
            }
        }
        return null;
    }

    private boolean holdsFor(Attributes attributes) {
        boolean wholeHost = (attributes.domain == null || attributes.hostOnly) && "/".equals(attributes.path);
        return attributes.secure && (attributes.httpOnly || !needsHttpOnly()) && (wholeHost || !needsWholeHost());
    }

    private boolean needsHttpOnly() {
        return this == HTTP || this == HOST_HTTP;
    }

    private boolean needsWholeHost() {
        return this == HOST || this == HOST_HTTP;
    }
}
