package dev.httputil.cookie;

import java.util.List;

/** Python's {@code http.cookiejar} files a host without a dot under its name and {@code .local}. This undoes that. */
final class PythonHosts {
    /** A line in the head of each file that Python writes. */
    static final String SIGNATURE = "# This is a generated file!  Do not edit.";

    private static final String SUFFIX = ".local";

    private PythonHosts() {}

    /** Takes a file's domain field. No real host is named as {@code localhost} or an IPv6 address is there. */
    static String withoutCertainSuffix(String field) {
        boolean certain =
                field.equals("localhost.local") || field.equals(".localhost.local") || field.endsWith("].local");
        return certain ? field.substring(0, field.length() - SUFFIX.length()) : field;
    }

    /** Python sends a cookie of {@code wiki.local} to that host and to {@code wiki}, and does not note which one set it. */
    static List<Cookie> forEachHost(Cookie cookie) {
        String domain = cookie.domain().orElseThrow();
        int dot = domain.indexOf('.');
        if (!cookie.hostOnly() || dot < 0 || !domain.substring(dot).equals(SUFFIX)) {
            return List.of(cookie);
        }
        Attributes attributes = cookie.attributes().copy();
        attributes.domain = domain.substring(0, dot);
        return List.of(new Cookie(cookie.name(), cookie.value(), attributes), cookie);
    }
}
