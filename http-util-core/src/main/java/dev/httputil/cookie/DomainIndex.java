package dev.httputil.cookie;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Cookies by their domain, so that a request visits only its host and that host's parents. */
final class DomainIndex {
    private static final StoredCookie[] NONE = {};

    private final Map<String, Domain> byDomain = new HashMap<>();

    /** Cookies without a domain, which go to every host. */
    private final Domain anyHost = new Domain();

    /** A Secure cookie also guards its name in subdomains and parents, which no walk up from one host would find. */
    private final Groups<String> secureByName = new Groups<>();

    /** No domain is shorter, which spares nearly every look-up the search for a top-level domain. */
    private int shortestDomain = Integer.MAX_VALUE;

    Collection<StoredCookie> get(String domain) {
        Domain found = byDomain.get(domain);
        return found == null ? List.of() : found.cookies;
    }

    void add(StoredCookie stored) {
        String domain = stored.identity.domain();
        if (domain == null) {
            anyHost.add(stored);
            return;
        }
        byDomain.computeIfAbsent(domain, key -> new Domain()).add(stored);
        shortestDomain = Math.min(shortestDomain, domain.length());
        if (stored.secure) {
            secureByName.add(stored.cookie.name(), stored);
        }
    }

    void remove(StoredCookie stored) {
        String domain = stored.identity.domain();
        if (domain == null) {
            anyHost.remove(stored);
            return;
        }
        byDomain.computeIfPresent(
                domain, (key, held) -> held.remove(stored).cookies.isEmpty() ? null : held);
        secureByName.remove(stored.cookie.name(), stored);
    }

    /** Returns the cookies whose domain covers the host, in sending order. The array must not be changed. */
    StoredCookie[] covering(@Nullable String host) {
        StoredCookie[] found = anyHost.forItself();
        if (host == null) {
            return found;
        }
        Domain own = byDomain.get(host);
        found = own == null ? found : merge(found, own.forItself());
        int dot = Hosts.isAddress(host) ? -1 : host.indexOf('.');
        while (dot >= 0 && host.length() - dot > shortestDomain) {
            Domain parent = byDomain.get(host.substring(dot + 1));
            found = parent == null ? found : merge(found, parent.forSubdomains());
            dot = host.indexOf('.', dot + 1);
        }
        return found;
    }

    boolean hasSecureShadowedBy(Cookie cookie) {
        String domain = cookie.domain().orElseThrow();
        for (StoredCookie secure : secureByName.get(cookie.name())) {
            String secureDomain = secure.cookie.domain().orElseThrow();
            if ((Hosts.domainMatches(domain, secureDomain) || Hosts.domainMatches(secureDomain, domain))
                    && Target.pathMatches(StoredCookie.pathOf(cookie), secure.path)) {
                return true;
            }
        }
        return false;
    }

    private static StoredCookie[] merge(StoredCookie[] a, StoredCookie[] b) {
        if (a.length == 0 || b.length == 0) {
            return a.length == 0 ? b : a;
        }
        StoredCookie[] merged = new StoredCookie[a.length + b.length];
        int i = 0;
        int j = 0;
        while (i + j < merged.length) {
            if (j == b.length || (i < a.length && a[i].compareSendingOrder(b[j]) < 0)) {
                merged[i + j] = a[i];
                i++;
            } else {
                merged[i + j] = b[j];
                j++;
            }
        }
        return merged;
    }

    /** One domain's cookies in sending order: a tree for changes, and arrays of it for look-ups. */
    private static final class Domain {
        private final Set<StoredCookie> cookies = new TreeSet<>(StoredCookie::compareSendingOrder);
        private StoredCookie @Nullable [] forItself;
        private StoredCookie @Nullable [] forSubdomains;

        void add(StoredCookie stored) {
            cookies.add(stored);
            dropArrays();
        }

        Domain remove(StoredCookie stored) {
            cookies.remove(stored);
            dropArrays();
            return this;
        }

        StoredCookie[] forItself() {
            if (forItself == null) {
                forItself = cookies.toArray(NONE);
            }
            return forItself;
        }

        StoredCookie[] forSubdomains() {
            if (forSubdomains == null) {
                forSubdomains = cookies.stream()
                        .filter(stored -> !stored.identity.hostOnly())
                        .toArray(StoredCookie[]::new);
            }
            return forSubdomains;
        }

        private void dropArrays() {
            forItself = null;
            forSubdomains = null;
        }
    }
}
