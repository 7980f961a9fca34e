package dev.httputil.cookie;

import java.util.List;

/** Python's {@code http.cookiejar} files a host without a dot under its name and {@code .local}. This undoes that. */
final class PythonHosts {
    /** A line in the head of each file that Python writes. */
    static final String SIGNATURE = "# This is a generated file!  Do not edit.";

    private static final String SUFFIX = ".local";

    private PythonHosts() {}

    /** Takes a file's domain field, which would otherwise be no host at all. */
    static String withoutSuffixOfIpv6(String field) {
        return field.endsWith("]" + SUFFIX) ? field.substring(0, field.length() - SUFFIX.length()) : field;
    }

    static Cookie restoreLocalhost(Cookie cookie) {
        return cookie.domain().orElseThrow().equals("localhost" + SUFFIX) ? movedTo("localhost", cookie) : cookie;
    }

    /** Python sends a cookie of {@code wiki.local} to that host and to {@code wiki}, and does not note which one set it. */
    static List<Cookie> forEachHost(Cookie cookie) {
        String domain = cookie.domain().orElseThrow();
        int dot = domain.indexOf('.');
        if (!cookie.hostOnly() || dot < 0 || !domain.substring(dot).equals(SUFFIX)) {
            return List.of(cookie);
        }
        return List.of(movedTo(domain.substring(0, dot), cookie), cookie);
    }

    private static Cookie movedTo(String domain, Cookie cookie) {
        Attributes attributes = cookie.attributes().copy();
        attributes.domain = domain;
        return new Cookie(cookie.name(), cookie.value(), attributes);
    }
}
