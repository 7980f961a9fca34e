package dev.httputil.spring.internal;

import java.net.URI;
import java.util.Locale;
import java.util.Objects;

/** Scheme, host and port in one spelling. An IPv6 address has no brackets. */
public record Origin(String scheme, String host, int port) {

    /** Goes by the authority, since {@link URI#getHost} is null for names such as {@code my_service}. */
    public static Origin of(URI uri) {
        String scheme = Objects.requireNonNullElse(uri.getScheme(), "").toLowerCase(Locale.ROOT);
        String authority = Objects.requireNonNullElse(uri.getRawAuthority(), "").toLowerCase(Locale.ROOT);
        String host = authority.substring(authority.lastIndexOf('@') + 1);
        int port = scheme.equals("https") ? 443 : 80;
        int colon = host.lastIndexOf(':');
        // What is no port stays in the host, which then equals no real one.
        if (colon > host.lastIndexOf(']') && host.chars().skip(colon + 1).allMatch(c -> c >= '0' && c <= '9')) {
            port = portOr(port, host.substring(colon + 1));
            host = host.substring(0, colon);
        }
        return new Origin(scheme, host.replace("[", "").replace("]", ""), port);
    }

    /** Returns the host as settings and metrics name it, without the dot that may end a name in DNS. */
    public String name() {
        return host.endsWith(".") ? host.substring(0, host.length() - 1) : host;
    }

    private static int portOr(int fallback, String digits) {
        try {
            return Integer.parseInt(digits);
        } catch (NumberFormatException noPort) {
            return fallback;
        }
    }
}
