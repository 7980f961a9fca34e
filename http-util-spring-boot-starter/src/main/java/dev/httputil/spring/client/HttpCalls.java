package dev.httputil.spring.client;

import static java.util.Objects.requireNonNull;

import dev.httputil.cookie.CookieJar;
import dev.httputil.spring.client.settings.CallAttributes;
import dev.httputil.timeout.Deadline;
import dev.httputil.timeout.Timeout;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Request attributes for a client that the starter {@linkplain EnforcingClients enforces}; any other ignores them.
 *
 * <pre>{@code
 * restClient.get().uri("/report").attributes(HttpCalls.timeout(Timeout.ofTotal(Duration.ofMinutes(2)))).retrieve()
 * }</pre>
 *
 * <p>For all calls of one client, set them in its builder's {@code defaultRequest}. Spring's {@code
 * BufferingClientHttpRequestFactory} drops attributes, which the starter makes up for only on Boot's {@code
 * RestClient.Builder}.
 */
public final class HttpCalls {
    private HttpCalls() {}

    /** Each limit stated here overrides that of the client, the host and the application. Zero lifts one. */
    public static Consumer<Map<String, Object>> timeout(Timeout timeout) {
        requireNonNull(timeout, "timeout");
        return attributes -> CallAttributes.putTimeout(attributes, timeout);
    }

    /**
     * Ends the call by this deadline, in place of that of the request being served. Use it to hand a deadline to another
     * thread, or give {@link Deadline#none()} to free a call from the request's.
     */
    public static Consumer<Map<String, Object>> deadline(Deadline deadline) {
        requireNonNull(deadline, "deadline");
        return attributes -> CallAttributes.putDeadline(attributes, deadline);
    }

    /** Sends the jar's cookies and stores every Set-Cookie in it, on redirects too. The transport's own store stays out. */
    public static Consumer<Map<String, Object>> cookies(CookieJar jar) {
        requireNonNull(jar, "jar");
        return attributes -> CallAttributes.putJar(attributes, jar);
    }
}
