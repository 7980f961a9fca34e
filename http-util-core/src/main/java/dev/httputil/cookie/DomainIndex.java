package dev.httputil.cookie;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Cookies by their domain, so that a request visits only its host and that host's parents. */
final class DomainIndex {
    private final Map<String, List<StoredCookie>> byDomain = new HashMap<>();

    /** The cookies that are not host-only, again: a request's parent domains have nothing else for it. */
    private final Map<String, List<StoredCookie>> sharedByDomain = new HashMap<>();

    /** A Secure cookie also guards its name in subdomains and parents, which no walk up from one host would find. */
    private final Map<String, Set<StoredCookie>> secureByName = new HashMap<>();

    private int size;

    List<StoredCookie> get(String domain) {
        return byDomain.getOrDefault(domain, List.of());
    }

    List<StoredCookie> getShared(String domain) {
        return sharedByDomain.getOrDefault(domain, List.of());
    }

    int size() {
        return size;
    }

    void addAllTo(List<StoredCookie> all) {
        byDomain.values().forEach(all::addAll);
    }

    void add(String domain, StoredCookie stored) {
        byDomain.computeIfAbsent(domain, key -> new ArrayList<>(2)).add(stored);
        if (!stored.cookie.hostOnly()) {
            sharedByDomain.computeIfAbsent(domain, key -> new ArrayList<>(2)).add(stored);
        }
        if (stored.secure) {
            secureByName
                    .computeIfAbsent(stored.cookie.name(), key -> new HashSet<>())
                    .add(stored);
        }
        size++;
    }

    void remove(String domain, StoredCookie stored) {
        if (removeFrom(byDomain, domain, stored)) {
            removeFrom(sharedByDomain, domain, stored);
            removeFrom(secureByName, stored.cookie.name(), stored);
            size--;
        }
    }

    boolean hasSecureShadowedBy(Cookie cookie) {
        String domain = cookie.domain().orElseThrow();
        for (StoredCookie secure : secureByName.getOrDefault(cookie.name(), Set.of())) {
            String secureDomain = secure.cookie.domain().orElseThrow();
            if ((Hosts.domainMatches(domain, secureDomain) || Hosts.domainMatches(secureDomain, domain))
                    && Target.pathMatches(StoredCookie.pathOf(cookie), secure.path)) {
                return true;
            }
        }
        return false;
    }

    private static boolean removeFrom(
            Map<String, ? extends Collection<StoredCookie>> groups, String key, StoredCookie stored) {
        Collection<StoredCookie> group = groups.get(key);
        if (group == null || !group.remove(stored)) {
            return false;
        }
        if (group.isEmpty()) {
            groups.remove(key);
        }
        return true;
    }
}
