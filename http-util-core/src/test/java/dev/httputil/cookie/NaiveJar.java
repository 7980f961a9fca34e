package dev.httputil.cookie;

import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** RFC 6265bis on one list in order of creation, written for clarity alone. */
final class NaiveJar {
    record Received(String name, String value, String domain, String path, boolean secure, int maxAge) {
        String setCookie() {
            return name + '=' + value + "; Domain=" + domain + "; Path=" + path + (secure ? "; Secure" : "")
                    + (maxAge < 0 ? "" : "; Max-Age=" + maxAge);
        }
    }

    private record Held(Received cookie, String domain, Instant expiry, AtomicLong lastUsed) {}

    private final List<Held> cookies = new ArrayList<>();
    private final Clock clock;
    private final int maxPerDomain;
    private final int maxTotal;
    private long time;

    NaiveJar(Clock clock, int maxPerDomain, int maxTotal) {
        this.clock = clock;
        this.maxPerDomain = maxPerDomain;
        this.maxTotal = maxTotal;
    }

    boolean store(String host, boolean https, Received cookie) {
        String domain = cookie.domain.isEmpty() ? host : cookie.domain;
        boolean hidesSecure = live().anyMatch(held -> held.cookie.secure
                && held.cookie.name.equals(cookie.name)
                && (isWithin(domain, held.domain) || isWithin(held.domain, domain))
                && isBelow(cookie.path, held.cookie.path));
        if (!isWithin(host, domain) || (!https && (cookie.secure || hidesSecure))) {
            return false;
        }
        Instant expiry = cookie.maxAge < 0 ? Instant.MAX : clock.instant().plusSeconds(cookie.maxAge);
        Held added = new Held(cookie, domain, expiry, new AtomicLong(++time));
        live().filter(held -> held.domain.equals(domain)
                        && held.cookie.domain.isEmpty() == cookie.domain.isEmpty()
                        && held.cookie.name.equals(cookie.name)
                        && held.cookie.path.equals(cookie.path))
                .findFirst()
                .ifPresentOrElse(old -> cookies.set(cookies.indexOf(old), added), () -> cookies.add(added));
        List<Held> sameDomain =
                live().filter(held -> held.domain.equals(domain)).toList();
        List<Held> insecure =
                sameDomain.stream().filter(held -> !held.cookie.secure).toList();
        if (sameDomain.size() > maxPerDomain) {
            evict(insecure.isEmpty() ? sameDomain : insecure, 0);
        }
        evict(live().toList(), maxTotal);
        return true;
    }

    String output(String host, String path, boolean https) {
        List<Held> sent = live().filter(
                        held -> held.cookie.domain.isEmpty() ? host.equals(held.domain) : isWithin(host, held.domain))
                .filter(held -> isBelow(path, held.cookie.path) && (https || !held.cookie.secure))
                .sorted(Comparator.comparing(held -> -held.cookie.path.length()))
                .toList();
        time++;
        sent.forEach(held -> held.lastUsed.set(time));
        return sent.stream()
                .map(held -> held.cookie.name + '=' + held.cookie.value)
                .collect(Collectors.joining("; "));
    }

    boolean discard(String name) {
        return cookies.removeAll(
                live().filter(held -> held.cookie.name.equals(name)).toList());
    }

    List<String> values() {
        return live().map(held -> held.cookie.value).toList();
    }

    private void evict(List<Held> group, int max) {
        if (group.size() > max) {
            cookies.remove(Collections.min(group, Comparator.comparing(held -> held.lastUsed.get())));
        }
    }

    private Stream<Held> live() {
        cookies.removeIf(held -> !held.expiry.isAfter(clock.instant()));
        return List.copyOf(cookies).stream();
    }

    private static boolean isWithin(String host, String domain) {
        return ('.' + host).endsWith('.' + domain);
    }

    private static boolean isBelow(String path, String cookiePath) {
        return cookiePath.equals("/") || (path + '/').startsWith(cookiePath + '/');
    }
}
