package dev.httputil.cookie;

import java.time.Clock;
import java.util.function.Supplier;

/**
 * What a {@link CookieJar.Builder} chose.
 *
 * @param publicSuffixes a supplier, so that a jar that never meets a Domain attribute never loads the list
 */
record JarSettings(Clock clock, int maxPerDomain, int maxTotal, Supplier<PublicSuffixList> publicSuffixes) {
    static final JarSettings DEFAULT = new JarSettings(Clock.systemUTC(), 180, 3300, PublicSuffixes::bundled);

    /** For a request's cookies, which the size of their header bounds already. */
    static final JarSettings UNBOUNDED =
            new JarSettings(Clock.systemUTC(), Integer.MAX_VALUE, Integer.MAX_VALUE, PublicSuffixes::bundled);
}
