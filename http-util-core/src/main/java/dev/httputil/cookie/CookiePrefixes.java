package dev.httputil.cookie;

import dev.httputil.internal.Ascii;
import org.jspecify.annotations.Nullable;

/** What the names {@code __Secure-…} and {@code __Host-…} promise, in any case (RFC 6265bis §4.1.3). */
final class CookiePrefixes {
    private CookiePrefixes() {}

    /** Returns the broken promise, or null. */
    static @Nullable String violation(String name, Attributes attributes) {
        if (isHost(name) && !(attributes.secure && attributes.domain == null && "/".equals(attributes.path))) {
            return "a __Host- name needs Secure, Path=/ and no Domain";
        }
        return isSecure(name) && !attributes.secure ? "a __Secure- name needs Secure" : null;
    }

    /** Gives the attributes what the name needs: a browser ignores even a deletion that lacks it. */
    static void satisfy(String name, Attributes attributes) {
        attributes.secure |= isHost(name) || isSecure(name);
        if (isHost(name)) {
            attributes.domain = null;
            attributes.path = "/";
        }
    }

    private static boolean isHost(String name) {
        return Ascii.startsWithIgnoreCase(name, "__Host-");
    }

    private static boolean isSecure(String name) {
        return Ascii.startsWithIgnoreCase(name, "__Secure-");
    }
}
