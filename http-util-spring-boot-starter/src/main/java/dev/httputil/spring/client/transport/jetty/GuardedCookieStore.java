package dev.httputil.spring.client.transport.jetty;

import java.net.URI;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.eclipse.jetty.http.HttpCookie;
import org.eclipse.jetty.http.HttpCookieStore;

/** Jetty's own cookie store, kept out of calls that have a jar. */
final class GuardedCookieStore implements HttpCookieStore {
    private final HttpCookieStore delegate;

    /** Jetty tells its store nothing of a request but the URI object, so that object's identity stands for it. */
    private final Set<URI> withJar = Collections.synchronizedSet(Collections.newSetFromMap(new IdentityHashMap<>()));

    GuardedCookieStore(HttpCookieStore delegate) {
        this.delegate = delegate;
    }

    /** Learns nothing from the response to the request that has this very URI object. */
    void ignore(URI request) {
        withJar.add(request);
    }

    void forget(URI request) {
        withJar.remove(request);
    }

    @Override
    public boolean add(URI uri, HttpCookie cookie) {
        return !withJar.contains(uri) && delegate.add(uri, cookie);
    }

    @Override
    public List<HttpCookie> all() {
        return delegate.all();
    }

    @Override
    public List<HttpCookie> match(URI uri) {
        return delegate.match(uri);
    }

    @Override
    public boolean remove(URI uri, HttpCookie cookie) {
        return delegate.remove(uri, cookie);
    }

    @Override
    public boolean clear() {
        return delegate.clear();
    }
}
