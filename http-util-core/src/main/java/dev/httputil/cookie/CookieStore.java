package dev.httputil.cookie;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a jar's cookies: replaces, expires, evicts and finds them. Which ones get in is {@link Admission}'s decision.
 * Each entry point takes the store's lock, and none does I/O under it.
 */
final class CookieStore {
    private final JarSettings settings;

    /** Cookies without a domain, which go to every host. */
    private final List<StoredCookie> anyHost = new ArrayList<>();

    private final DomainIndex index = new DomainIndex();
    private @Nullable EvictionQueue evictionQueue;
    private long ticks;

    /** No cookie expires before this, so until then nothing needs checking. */
    private long nextExpiry = StoredCookie.NEVER;

    /** Starts with the cookies of a Cookie header, where names may repeat. */
    CookieStore(JarSettings settings, List<Cookie> fromRequest) {
        this.settings = settings;
        fromRequest.forEach(cookie -> anyHost.add(new StoredCookie(cookie, StoredCookie.NEVER, ++ticks)));
    }

    JarSettings settings() {
        return settings;
    }

    /** Replaces the cookie with the same name, domain and path, which keeps its age. An expired one only removes it. */
    synchronized void put(Cookie cookie) {
        long now = settings.clock().millis();
        removeExpired(now);
        List<StoredCookie> replaced = removeTwinsOf(cookie);
        insert(cookie, now, replaced.isEmpty() ? ticks + 1 : replaced.get(0).created);
    }

    /**
     * Takes a file's cookies in one step. They replace those held but not each other, since curl's files can have a
     * host-only cookie beside its twin for the whole domain.
     */
    synchronized void restore(Collection<Cookie> cookies) {
        long now = settings.clock().millis();
        removeExpired(now);
        cookies.forEach(this::removeTwinsOf);
        cookies.forEach(cookie -> insert(cookie, now, ticks + 1));
    }

    private List<StoredCookie> removeTwinsOf(Cookie cookie) {
        String path = StoredCookie.pathOf(cookie);
        return removeFrom(cookie.attributes().domain, stored -> stored.is(cookie.name(), path));
    }

    private void insert(Cookie cookie, long now, long created) {
        long expiry = StoredCookie.expiryOf(cookie, now);
        String domain = cookie.attributes().domain;
        if (expiry <= now) {
            return;
        }
        ticks++;
        StoredCookie stored = new StoredCookie(cookie, expiry, created);
        stored.lastUsed = ticks;
        nextExpiry = Math.min(nextExpiry, expiry);
        if (domain == null) {
            anyHost.add(stored);
        } else {
            index.add(domain, stored);
        }
        evictExcess(domain);
    }

    /** As {@link #put}, unless a Secure cookie of that name would be replaced or hidden (RFC 6265bis §5.7). */
    synchronized boolean putUnlessShadowingSecure(Cookie cookie) {
        removeExpired();
        if (index.hasSecureShadowedBy(cookie)) {
            return false;
        }
        put(cookie);
        return true;
    }

    synchronized boolean remove(String name, @Nullable String domain, String path) {
        removeExpired();
        return !removeFrom(domain, stored -> stored.is(name, path)).isEmpty();
    }

    synchronized boolean removeIf(Predicate<Cookie> condition) {
        int before = size();
        removeAll(stored -> condition.test(stored.cookie));
        return count() < before;
    }

    /** Returns the live cookies that meet the condition, oldest first. */
    synchronized List<StoredCookie> select(Predicate<Cookie> condition) {
        removeExpired();
        List<StoredCookie> selected = all();
        selected.removeIf(stored -> !condition.test(stored.cookie));
        selected.sort(StoredCookie.BY_CREATION);
        return selected;
    }

    /** Returns the cookies for a request in sending order, and counts them as used. */
    synchronized List<StoredCookie> matching(Target target) {
        removeExpired();
        List<StoredCookie> found = new ArrayList<>();
        ticks++;
        String host = target.host();
        if (host != null) {
            collect(index.get(host), target, found);
            String domain = Hosts.isAddress(host) ? null : Hosts.parent(host);
            for (; domain != null; domain = Hosts.parent(domain)) {

                collect(index.getShared(domain), target, found);
            }
        }
        collect(anyHost, target, found);
        found.sort(StoredCookie.BY_SENDING_ORDER);
        return found;
    }

    synchronized int size() {
        removeExpired();
        return count();
    }

    static List<Cookie> cookiesOf(List<StoredCookie> stored) {
        return stored.stream().map(each -> each.cookie).toList();
    }

    private void collect(List<StoredCookie> candidates, Target target, List<StoredCookie> found) {
        for (int i = 0; i < candidates.size(); i++) {
            StoredCookie stored = candidates.get(i);
            if (Target.pathMatches(target.path(), stored.path) && (target.secure() || !stored.secure)) {
                stored.lastUsed = ticks;
                found.add(stored);
            }
        }
    }

    /** Expired cookies are gone by now, so the RFC's order goes on: an overfull domain, then the whole jar. */
    private void evictExcess(@Nullable String domain) {
        if (domain != null && cookiesFor(domain).size() > settings.maxPerDomain()) {
            remove(Collections.min(cookiesFor(domain), StoredCookie.BY_SECURE_THEN_LAST_USE));
        }
        while (count() > settings.maxTotal()) {
            StoredCookie oldest = evictionQueue == null ? null : evictionQueue.poll();
            if (oldest == null) {
                evictionQueue = new EvictionQueue(all(), ticks);
            } else {
                remove(oldest);
            }
        }
    }

    private List<StoredCookie> removeFrom(@Nullable String domain, Predicate<StoredCookie> condition) {
        List<StoredCookie> removed =
                cookiesFor(domain).stream().filter(condition).toList();
        if (domain == null) {
            anyHost.removeIf(condition);
        } else {
            removed.forEach(this::remove);
        }
        return removed;
    }

    /** Does nothing for a cookie that is gone already. */
    private void remove(StoredCookie stored) {
        String domain = stored.domain();
        if (domain == null) {
            anyHost.remove(stored);
        } else {
            index.remove(domain, stored);
        }
    }

    private void removeAll(Predicate<StoredCookie> condition) {
        anyHost.removeIf(condition);
        all().stream().filter(condition).forEach(this::remove);
        evictionQueue = null; // it would keep the removed secrets in memory
    }

    private void removeExpired() {
        if (nextExpiry != StoredCookie.NEVER) {
            removeExpired(settings.clock().millis());
        }
    }

    private void removeExpired(long now) {
        if (now >= nextExpiry) {
            removeAll(stored -> stored.expiry <= now);
            nextExpiry = all().stream().mapToLong(stored -> stored.expiry).min().orElse(StoredCookie.NEVER);
        }
    }

    private List<StoredCookie> cookiesFor(@Nullable String domain) {
        return domain == null ? anyHost : index.get(domain);
    }

    private List<StoredCookie> all() {
        List<StoredCookie> all = new ArrayList<>(anyHost);
        index.addAllTo(all);
        return all;
    }

    private int count() {
        return anyHost.size() + index.size();
    }
}
