package dev.httputil.cookie;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a jar's cookies: replaces, expires, evicts and finds them. Which ones get in is {@link Admission}'s decision.
 * Each entry point takes the store's lock, and one that concerns a single cookie does not visit the others.
 */
final class CookieStore {
    private final JarSettings settings;

    private final Map<Long, StoredCookie> byCreation = new TreeMap<>();
    private final Groups<String> byName = new Groups<>();
    private final DomainIndex byDomain = new DomainIndex();
    private final NavigableSet<StoredCookie> byExpiry = new TreeSet<>(StoredCookie.BY_EXPIRY);

    /** Only a request's cookies can share an identity. */
    private final Groups<Identity> byIdentity = new Groups<>();

    private @Nullable EvictionQueue evictionQueue;
    private @Nullable Listener listener;
    private long ticks;

    /** No cookie expires before this, so until then nothing needs checking. */
    private long nextExpiry = StoredCookie.NEVER;

    /** Hears of each change but expiry, in order, under the store's lock. */
    interface Listener {
        /** The cookie is new, or has replaced the one with its identity. */
        void stored(StoredCookie stored);

        void removed(StoredCookie stored);
    }

    CookieStore(JarSettings settings) {
        this.settings = settings;
    }

    /** Starts with the cookies of a Cookie header, where names may repeat. */
    static CookieStore ofRequest(List<Cookie> cookies) {
        CookieStore store = new CookieStore(JarSettings.UNBOUNDED);
        cookies.forEach(cookie -> store.link(new StoredCookie(cookie, StoredCookie.NEVER, ++store.ticks)));
        return store;
    }

    JarSettings settings() {
        return settings;
    }

    synchronized void listen(Listener listener) {
        this.listener = listener;
    }

    /** Returns a store with the same cookies, ages and order of use, and no listener. */
    synchronized CookieStore copy() {
        CookieStore copy = new CookieStore(settings);
        byCreation.values().forEach(stored -> copy.link(stored.copy()));
        copy.ticks = ticks;
        return copy;
    }

    /** Replaces the cookie with the same identity, which keeps its age. An expired one only removes it. */
    synchronized void put(Cookie cookie) {
        long now = settings.clock().millis();
        removeExpired(now);
        long expiry = StoredCookie.expiryOf(cookie, now);
        List<StoredCookie> replaced = List.copyOf(byIdentity.get(Identity.of(cookie)));
        if (expiry <= now) {
            replaced.forEach(this::remove);
            return;
        }
        replaced.forEach(this::unlink);
        ticks++;
        StoredCookie stored = new StoredCookie(cookie, expiry, replaced.isEmpty() ? ticks : replaced.get(0).created);
        stored.lastUsed = ticks;
        link(stored);
        evictExcess(stored.identity.domain());
        if (listener != null && byCreation.containsKey(stored.created)) {
            listener.stored(stored);
        }
    }

    /** Takes the cookies in one step. */
    synchronized void putAll(Collection<Cookie> cookies) {
        cookies.forEach(this::put);
    }

    /** As {@link #put}, unless a Secure cookie of that name would be replaced or hidden (RFC 6265bis §5.7). */
    synchronized boolean putUnlessShadowingSecure(Cookie cookie) {
        removeExpired();
        if (byDomain.hasSecureShadowedBy(cookie)) {
            return false;
        }
        put(cookie);
        return true;
    }

    boolean remove(Identity identity) {
        return removeIf(identity, cookie -> true);
    }

    synchronized boolean removeIf(Identity identity, Predicate<Cookie> condition) {
        removeExpired();
        return removeAll(byIdentity.get(identity).stream()
                .filter(stored -> condition.test(stored.cookie))
                .toList());
    }

    synchronized boolean removeNamed(String name) {
        removeExpired();
        return removeAll(List.copyOf(byName.get(name)));
    }

    synchronized void clear() {
        removeAll(all());
    }

    synchronized @Nullable Cookie find(Identity identity) {
        removeExpired();
        return oldest(byIdentity.get(identity));
    }

    synchronized @Nullable Cookie first(String name) {
        removeExpired();
        return oldest(byName.get(name));
    }

    /** Returns the live cookies of this name, oldest first. */
    synchronized List<Cookie> named(String name) {
        removeExpired();
        return StoredCookie.cookiesOf(List.copyOf(byName.get(name)));
    }

    /** Returns the live cookies, oldest first. */
    synchronized List<StoredCookie> all() {
        removeExpired();
        return new ArrayList<>(byCreation.values());
    }

    /** Returns the cookies for a request in sending order, and counts them as used. */
    synchronized List<StoredCookie> matching(Target target) {
        removeExpired();
        ticks++;
        StoredCookie[] candidates = byDomain.covering(target.host());
        List<StoredCookie> found = new ArrayList<>(candidates.length);
        for (StoredCookie stored : candidates) {
            if (stored.goesTo(target)) {
                stored.lastUsed = ticks;
                found.add(stored);
            }
        }
        return found;
    }

    synchronized int size() {
        removeExpired();
        return byCreation.size();
    }

    private static @Nullable Cookie oldest(NavigableSet<StoredCookie> group) {
        return group.isEmpty() ? null : group.first().cookie;
    }

    /** Expired cookies are gone by now, so the RFC's order goes on: an overfull domain, then the whole jar. */
    private void evictExcess(@Nullable String domain) {
        if (domain != null && byDomain.get(domain).size() > settings.maxPerDomain()) {
            remove(Collections.min(byDomain.get(domain), StoredCookie.BY_SECURE_THEN_LAST_USE));
        }
        while (byCreation.size() > settings.maxTotal()) {
            StoredCookie oldest = evictionQueue == null ? null : evictionQueue.poll();
            if (oldest == null) {
                evictionQueue = new EvictionQueue(byCreation, ticks);
            } else {
                remove(oldest);
            }
        }
    }

    private void removeExpired() {
        if (nextExpiry != StoredCookie.NEVER) {
            removeExpired(settings.clock().millis());
        }
    }

    private void removeExpired(long now) {
        if (now >= nextExpiry) {
            while (!byExpiry.isEmpty() && byExpiry.first().expiry <= now) {
                unlink(byExpiry.first());
            }
            nextExpiry = byExpiry.isEmpty() ? StoredCookie.NEVER : byExpiry.first().expiry;
        }
    }

    private boolean removeAll(List<StoredCookie> cookies) {
        cookies.forEach(this::remove);
        return !cookies.isEmpty();
    }

    private void remove(StoredCookie stored) {
        unlink(stored);
        if (listener != null) {
            listener.removed(stored);
        }
    }

    private void link(StoredCookie stored) {
        byCreation.put(stored.created, stored);
        byName.add(stored.cookie.name(), stored);
        byIdentity.add(stored.identity, stored);
        byDomain.add(stored);
        if (stored.expiry != StoredCookie.NEVER) {
            byExpiry.add(stored);
            nextExpiry = Math.min(nextExpiry, stored.expiry);
        }
    }

    private void unlink(StoredCookie stored) {
        byCreation.remove(stored.created);
        byName.remove(stored.cookie.name(), stored);
        byIdentity.remove(stored.identity, stored);
        byDomain.remove(stored);
        byExpiry.remove(stored);
    }
}
