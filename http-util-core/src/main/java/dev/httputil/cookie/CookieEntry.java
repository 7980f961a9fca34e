package dev.httputil.cookie;

import dev.httputil.internal.Chars;
import java.time.Instant;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A cookie as the text of one map entry. Users keep these in their sessions, so every later release must read version 1.
 * Only the path can hold a semicolon.
 *
 * <pre>
 * "1" ";" created ";" written ";" [ expiry ] ";" flags ";" [ same-site ] ";" [ domain ] ";" name ";" value ";" [ path ]
 * </pre>
 *
 * @param cookie with its real end as Expires, and no Max-Age
 * @param created orders cookies by age
 * @param written decides between two entries for one cookie
 */
record CookieEntry(Cookie cookie, long created, long written) {
    private static final String VERSION = "1";
    private static final int FIELDS = 10;

    private static final String HOST_ONLY = "host-only";
    private static final String SECURE = "secure";
    private static final String HTTP_ONLY = "http-only";
    private static final String PARTITIONED = "partitioned";
    private static final String UTF_8 = "utf-8";

    static CookieEntry of(StoredCookie stored, long created, long written) {
        Attributes attributes = stored.cookie.attributes().copy();
        attributes.expires = stored.expiry == StoredCookie.NEVER ? null : Instant.ofEpochMilli(stored.expiry);
        attributes.maxAge = -1;
        return new CookieEntry(new Cookie(stored.cookie.name(), stored.cookie.value(), attributes), created, written);
    }

    /** Null for text that is damaged or of another version. */
    static @Nullable CookieEntry parse(String text) {
        String[] fields = text.split(";", FIELDS);
        if (fields.length < FIELDS || !fields[0].equals(VERSION) || Chars.indexOfControl(text, 0, text.length()) >= 0) {
            return null;
        }
        long created = number(fields[1]);
        long written = number(fields[2]);
        long expiry = fields[3].isEmpty() ? 0 : number(fields[3]);
        Attributes attributes = withFlags(fields[4]);
        attributes.expires = fields[3].isEmpty() ? null : Instant.ofEpochMilli(expiry);
        attributes.sameSite = SameSite.tryFromString(fields[5]).orElse(null);
        attributes.domain = fields[6].isEmpty() ? null : fields[6];
        attributes.path = fields[9].isEmpty() ? null : fields[9];
        boolean sound = created >= 0
                && written >= 0
                && expiry >= 0
                && (attributes.domain == null ? !attributes.hostOnly : fields[6].equals(Hosts.canonical(fields[6])))
                && CookieSyntax.isReceivedName(fields[7])
                && (attributes.path == null || attributes.path.startsWith("/"));
        return sound ? new CookieEntry(new Cookie(fields[7], fields[8], attributes), created, written) : null;
    }

    String encode() {
        return String.join(
                ";",
                VERSION,
                Long.toString(created),
                Long.toString(written),
                cookie.expires().map(end -> Long.toString(end.toEpochMilli())).orElse(""),
                flags(cookie.attributes()),
                cookie.sameSite().map(SameSite::encode).orElse(""),
                cookie.domain().orElse(""),
                cookie.name(),
                cookie.value(),
                cookie.path().orElse(""));
    }

    /** Stops well short of overflow, since a later entry counts on from here. */
    private static long number(String field) {
        return Chars.decimal(field, 0, field.length(), Long.MAX_VALUE / 2);
    }

    private static String flags(Attributes attributes) {
        return Stream.of(
                        attributes.hostOnly ? HOST_ONLY : "",
                        attributes.secure ? SECURE : "",
                        attributes.httpOnly ? HTTP_ONLY : "",
                        attributes.partitioned ? PARTITIONED : "",
                        attributes.utf8 ? UTF_8 : "")
                .filter(flag -> !flag.isEmpty())
                .collect(Collectors.joining(","));
    }

    private static Attributes withFlags(String field) {
        List<String> flags = List.of(field.split(",", -1));
        Attributes attributes = new Attributes();
        attributes.hostOnly = flags.contains(HOST_ONLY);
        attributes.secure = flags.contains(SECURE);
        attributes.httpOnly = flags.contains(HTTP_ONLY);
        attributes.partitioned = flags.contains(PARTITIONED);
        attributes.utf8 = flags.contains(UTF_8);
        return attributes;
    }
}
