package dev.httputil.cookie;

import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link CookieJar} does differently for a client and for a server. As written here, everything is read from and
 * changed in one {@link CookieStore}.
 */
abstract sealed class JarRole permits ClientRole, RequestRole {

    abstract CookieStore store();

    /** Returns the oldest cookie of this name. */
    @Nullable
    Cookie first(String name) {
        return store().first(name);
    }

    List<Cookie> named(String name) {
        return store().named(name);
    }

    /** Returns a snapshot, oldest cookie first. */
    List<Cookie> all() {
        return StoredCookie.cookiesOf(store().all());
    }

    Iterator<Cookie> iterator() {
        return all().iterator();
    }

    int size() {
        return store().size();
    }

    /** Takes a cookie whose domain is canonical. */
    void add(Cookie cookie) {
        store().put(cookie);
    }

    boolean discard(String name) {
        return store().removeNamed(name);
    }

    /** Nobody can build a host-only cookie, so one with a Domain stands for its host-only twin if it is not there itself. */
    boolean discard(Cookie cookie) {
        Identity identity = Identity.of(cookie.withCanonicalDomain());
        return store().remove(identity) || store().remove(identity.asHostOnly());
    }

    /** Takes a canonical domain, which does not tell a host-only cookie from its twin: both go. */
    boolean discard(String name, @Nullable String domain, String path) {
        Identity identity = new Identity(name, domain, false, Target.onWire(path));
        boolean removed = store().remove(identity);
        return store().remove(identity.asHostOnly()) || removed;
    }

    void clear() {
        store().clear();
    }
}
