package dev.httputil.cookie;

import dev.httputil.internal.Quoting;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Decides whether a server may set a cookie, and in what form it is kept (RFC 6265 §5.3, with 6265bis's additions). */
final class Admission {
    private static final System.Logger LOG = System.getLogger(CookieJar.class.getName());
    private static final long MAX_LIFETIME_MILLIS = Duration.ofDays(400).toMillis();

    private Admission() {}

    static boolean store(CookieStore store, Target from, String setCookie) {
        Cookie cookie = SetCookieParser.parse(setCookie);
        String refusal = cookie == null ? SetCookieParser.whyRefused(setCookie) : admit(store, from, cookie);
        if (refusal != null && LOG.isLoggable(System.Logger.Level.DEBUG)) {
            String subject = cookie == null ? "a cookie" : "cookie " + Quoting.printable(cookie.name());
            LOG.log(System.Logger.Level.DEBUG, "Refused " + subject + " from " + from.host() + ": " + refusal);
        }
        return refusal == null;
    }

    /** Returns why the cookie is refused, or null once it is stored. */
    private static @Nullable String admit(CookieStore store, Target from, Cookie cookie) {
        String host = from.host();
        if (host == null) {
            return "the URI has no valid host";
        }
        if (cookie.secure() && !from.secure()) {
            return "it is Secure and its origin is not";
        }
        // Browsers take these, but one of them would keep the whole jar from being saved.
        if (cookie.name().indexOf('\t') >= 0 || StoredCookie.pathOf(cookie).indexOf('\t') >= 0) {
            return "its name or path has a tab";
        }
        Attributes attributes = cookie.attributes().copy();
        String refusal = CookiePrefix.violation(cookie.name(), attributes);
        if (refusal == null) {
            refusal = resolveDomain(attributes, host, store.settings());
        }
        if (refusal != null) {
            return refusal;
        }
        attributes.path = Objects.requireNonNullElse(attributes.path, from.defaultPath());
        attributes.expires = cappedExpiry(cookie, store.settings().clock().millis());
        attributes.maxAge = -1;
        Cookie resolved = new Cookie(cookie.name(), cookie.value(), attributes);
        if (from.secure()) {
            store.put(resolved);
            return null;
        }
        return store.putUnlessShadowingSecure(resolved) ? null : "an insecure origin may not replace a Secure cookie";
    }

    private static @Nullable String resolveDomain(Attributes attributes, String host, JarSettings settings) {
        if (attributes.domain == null) {
            attributes.domain = host;
            attributes.hostOnly = true;
            return null;
        }
        String domain = Hosts.canonical(attributes.domain);
        if (domain == null || !Hosts.domainMatches(host, domain)) {
            return "its Domain does not cover that host";
        }
        // Measured from the host, as browsers do: a domain above a public suffix spans strangers' sites as well.
        String site = settings.publicSuffixes().get().registrable(host);
        boolean withinSite = site != null && domain.length() >= site.length();
        attributes.domain = domain;
        attributes.hostOnly = !withinSite;
        return withinSite || domain.equals(host) ? null : "its Domain is a public suffix, or above one";
    }

    private static @Nullable Instant cappedExpiry(Cookie cookie, long now) {
        long expiry = StoredCookie.expiryOf(cookie, now);
        if (expiry == StoredCookie.NEVER) {
            return null;
        }
        // A deletion must stay one even if the clock steps back before it is applied.
        return expiry <= now ? Instant.EPOCH : Instant.ofEpochMilli(Math.min(expiry, now + MAX_LIFETIME_MILLIS));
    }
}
