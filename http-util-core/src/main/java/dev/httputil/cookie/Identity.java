package dev.httputil.cookie;

import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/**
 * What tells cookies apart, so that one replaces or deletes another (RFC 6265bis §5.7). It is comparable so that a hash
 * map stays quick on names that were chosen to collide.
 *
 * @param path as on the wire
 */
record Identity(String name, @Nullable String domain, boolean hostOnly, String path) implements Comparable<Identity> {
    private static final Comparator<Identity> ORDER = Comparator.comparing(Identity::name)
            .thenComparing(identity -> identity.domain == null ? "" : identity.domain)
            .thenComparing(Identity::hostOnly)
            .thenComparing(Identity::path);

    static Identity of(Cookie cookie) {
        return new Identity(cookie.name(), cookie.attributes().domain, cookie.hostOnly(), StoredCookie.pathOf(cookie));
    }

    Identity asHostOnly() {
        return new Identity(name, domain, true, path);
    }

    @Override
    public int compareTo(Identity other) {
        return ORDER.compare(this, other);
    }
}
