package dev.httputil.cookie;

import dev.httputil.internal.Chars;
import dev.httputil.internal.PercentEncoding;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A cookie in a {@link CookieStore}, with the bookkeeping of RFC 6265 §5.3. Guarded by the store's lock. */
final class StoredCookie {
    static final long NEVER = Long.MAX_VALUE;

    static final Comparator<StoredCookie> BY_CREATION = Comparator.comparingLong(stored -> stored.created);

    static final Comparator<StoredCookie> BY_EXPIRY =
            Comparator.<StoredCookie>comparingLong(stored -> stored.expiry).thenComparing(BY_CREATION);

    static final Comparator<StoredCookie> BY_LAST_USE = (a, b) ->
            a.lastUsed != b.lastUsed ? Long.compare(a.lastUsed, b.lastUsed) : Long.compare(a.created, b.created);

    /** Secure cookies go last, or an insecure origin could push one out and take its place. */
    static final Comparator<StoredCookie> BY_SECURE_THEN_LAST_USE =
            (a, b) -> a.secure != b.secure ? Boolean.compare(a.secure, b.secure) : BY_LAST_USE.compare(a, b);

    final Cookie cookie;
    final Identity identity;

    // What a look-up reads stands here, since following references to it is most of a look-up's time.
    final String path;
    final boolean secure;
    private final int pathLength;
    private @Nullable String pair;

    /** Epoch milliseconds, or {@link #NEVER} for a session cookie. */
    final long expiry;

    // Ticks of the store's counter, which, unlike a clock, gives no ties and never runs backwards.
    final long created;
    long lastUsed;

    StoredCookie(Cookie cookie, long expiry, long created) {
        this.cookie = cookie;
        this.identity = Identity.of(cookie);
        this.path = identity.path();
        this.pathLength = path.length();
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

    static List<Cookie> cookiesOf(List<StoredCookie> stored) {
        Cookie[] cookies = new Cookie[stored.size()];
        for (int i = 0; i < cookies.length; i++) {
            cookies[i] = stored.get(i).cookie;
        }
        return Collections.unmodifiableList(Arrays.asList(cookies));
    }

    StoredCookie copy() {
        StoredCookie copy = new StoredCookie(cookie, expiry, created);
        copy.lastUsed = lastUsed;
        return copy;
    }

    /** Tells whether path and Secure allow it. The domain is the index's concern. */
    boolean goesTo(Target target) {
        return (pathLength == 1 ? target.isAbsolute() : Target.pathMatches(target.path(), path))
                && (target.secure() || !secure);
    }

    /** RFC 6265 §5.4: longer paths first, then older cookies. */
    int compareSendingOrder(StoredCookie other) {
        return pathLength != other.pathLength ? other.pathLength - pathLength : Long.compare(created, other.created);
    }

    /** Made when first sent, since it doubles the cookie's size. Needs no lock: threads that race make equal strings. */
    String pair() {
        String made = pair;
        if (made == null) {
            made = cookie.name() + '=' + cookie.value();
            pair = made;
        }
        return made;
    }
}
