package dev.httputil.cookie;

import dev.httputil.internal.Chars;
import dev.httputil.time.HttpDate;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Everything about a cookie but its name and value. Filled in by whoever makes the cookie, and never changed after. */
final class Attributes {
    /** Shared by all cookies of Cookie headers, which carry no attributes. */
    static final Attributes FROM_REQUEST = new Attributes();

    static {
        FROM_REQUEST.path = "/";
        FROM_REQUEST.fromRequest = true;
    }

    @Nullable
    String domain;

    @Nullable
    String path;

    @Nullable
    Instant expires;

    @Nullable
    SameSite sameSite;

    /** Seconds, or -1 if absent. */
    long maxAge = -1;

    boolean secure;
    boolean httpOnly;
    boolean partitioned;
    boolean hostOnly;

    /** Name and value were decoded from UTF-8 and go out as UTF-8 again, even where ISO-8859-1 could hold them. */
    boolean utf8;

    /** The cookie came in a Cookie header, so its real domain and path are unknown. */
    boolean fromRequest;

    Attributes copy() {
        Attributes copy = new Attributes();
        copy.domain = domain;
        copy.path = path;
        copy.expires = expires;
        copy.sameSite = sameSite;
        copy.maxAge = maxAge;
        copy.secure = secure;
        copy.httpOnly = httpOnly;
        copy.partitioned = partitioned;
        copy.hostOnly = hostOnly;
        copy.utf8 = utf8;
        copy.fromRequest = fromRequest;
        return copy;
    }

    /** Returns what follows the value in a Set-Cookie, which cannot hold a path that got a semicolon from its URI. */
    String encode() {
        return (domain == null || hostOnly ? "" : "; Domain=" + protectStart(domain))
                + (path == null || path.indexOf(';') >= 0 ? "" : "; Path=" + path)
                + (expires == null ? "" : "; Expires=" + HttpDate.format(expires))
                + (maxAge < 0 ? "" : "; Max-Age=" + maxAge)
                + (secure ? "; Secure" : "")
                + (httpOnly ? "; HttpOnly" : "")
                + (sameSite == null ? "" : "; SameSite=" + sameSite.encode())
                + (partitioned ? "; Partitioned" : "");
    }

    /** A reader drops blanks and one dot, which would turn a received domain that matches nothing into one that does. */
    private static String protectStart(String domain) {
        return domain.charAt(0) == '.' || Chars.isBlank(domain.charAt(0)) ? '.' + domain : domain;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Attributes that && identity().equals(that.identity());
    }

    @Override
    public int hashCode() {
        return identity().hashCode();
    }

    private List<@Nullable Object> identity() {
        return Arrays.asList(domain, path, expires, sameSite, maxAge, secure, httpOnly, partitioned, hostOnly);
    }
}
