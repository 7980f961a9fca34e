package dev.httputil.cookie;

import dev.httputil.internal.Chars;
import dev.httputil.internal.PercentEncoding;
import java.util.Comparator;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A cookie in a {@link CookieStore}, with the bookkeeping of RFC 6265 §5.3. Guarded by the store's lock. */
final class StoredCookie {
    static final long NEVER = Long.MAX_VALUE;

    static final Comparator<StoredCookie> BY_CREATION = Comparator.comparingLong(stored -> stored.created);

    /** RFC 6265 §5.4: longer paths first, then older cookies. */
    static final Comparator<StoredCookie> BY_SENDING_ORDER = (a, b) ->
            a.path.length() != b.path.length() ? b.path.length() - a.path.length() : Long.compare(a.created, b.created);

    static final Comparator<StoredCookie> BY_LAST_USE =
            Comparator.<StoredCookie>comparingLong(stored -> stored.lastUsed).thenComparing(BY_CREATION);

    /** Secure cookies go last, or an insecure origin could push one out and take its place. */
    static final Comparator<StoredCookie> BY_SECURE_THEN_LAST_USE =
            (a, b) -> a.secure != b.secure ? Boolean.compare(a.secure, b.secure) : BY_LAST_USE.compare(a, b);

    final Cookie cookie;
    // What a look-up reads stands here, since following references to it is most of a look-up's time.
    final String path;
    final String pair;
    final boolean secure;

    /** Epoch milliseconds, or {@link #NEVER} for a session cookie. */
    final long expiry;

    // Ticks of the store's counter, which, unlike a clock, gives no ties and never runs backwards.
    final long created;
    long lastUsed;

    StoredCookie(Cookie cookie, long expiry, long created) {
        this.cookie = cookie;
        this.path = pathOf(cookie);
        this.pair = cookie.name() + '=' + cookie.value();
        this.secure = cookie.secure();
        this.expiry = expiry;
        this.created = created;
        this.lastUsed = created;
    }

    /** Returns the path as a request would have it, with bytes beyond ASCII escaped. */
    static String pathOf(Cookie cookie) {
        String path = Objects.requireNonNullElse(cookie.attributes().path, "/");
        return Chars.all(path, Chars.VISIBLE) ? path : PercentEncoding.escape(cookie.onWire(path));
    }

    static long expiryOf(Cookie cookie, long now) {
        Attributes attributes = cookie.attributes();
        if (attributes.maxAge >= 0) {
            return now + attributes.maxAge * 1000;
        }
        return attributes.expires == null ? NEVER : attributes.expires.toEpochMilli();
    }

    @Nullable
    String domain() {
        return cookie.attributes().domain;
    }

    boolean is(String name, String path) {
        return cookie.name().equals(name) && this.path.equals(path);
    }
}
