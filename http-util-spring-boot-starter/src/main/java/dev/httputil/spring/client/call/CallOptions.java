package dev.httputil.spring.client.call;

import dev.httputil.cookie.CookieJar;
import dev.httputil.timeout.Timeout;
import java.net.URI;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What one call is to obey. A call with no limit and no jar is left to the stock client. */
public record CallOptions(Timeout timeout, @Nullable CookieJar jar) {
    private static final String TIMEOUT = Timeout.class.getName();
    private static final String JAR = CookieJar.class.getName();

    /** A later attribute overrides an earlier one limit by limit, so a call can refine its client's. */
    public static void putTimeout(Map<String, Object> attributes, Timeout timeout) {
        attributes.merge(TIMEOUT, timeout, (earlier, later) -> timeout.orElse((Timeout) earlier));
    }

    public static void putJar(Map<String, Object> attributes, CookieJar jar) {
        attributes.put(JAR, jar);
    }

    public static CallOptions of(URI uri, Map<String, Object> attributes, HostTimeouts configured) {
        Timeout timeout = configured.forUri(uri);
        return new CallOptions(
                attributes.get(TIMEOUT) instanceof Timeout own ? own.orElse(timeout) : timeout,
                (CookieJar) attributes.get(JAR));
    }

    public boolean isEmpty() {
        return jar == null && timeout.equals(Timeout.unset());
    }
}
