package dev.httputil.spring.client;

import static java.util.Objects.requireNonNull;

import dev.httputil.ValidationException;
import dev.httputil.cookie.CookieJar;
import dev.httputil.error.ResponseTooLargeException;
import dev.httputil.spring.client.settings.CallAttributes;
import dev.httputil.spring.client.settings.Option;
import dev.httputil.spring.internal.CallReport;
import dev.httputil.timeout.Deadline;
import dev.httputil.timeout.Timeout;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.springframework.util.unit.DataSize;

/**
 * Request attributes for a client that the starter {@linkplain EnforcingClients enforces}; any other ignores them.
 *
 * <pre>{@code
 * restClient.get().uri("/report").attributes(HttpCalls.timeout(Timeout.ofTotal(Duration.ofMinutes(2)))).retrieve()
 * }</pre>
 *
 * <p>For all calls of one client, set them in its builder's {@code defaultRequest}. Spring's {@code
 * BufferingClientHttpRequestFactory} drops attributes. The starter makes up for that on {@code RestClient.Builder}
 * beans and HTTP interface groups, and on other beans only with {@code http-util.client.scope=all}.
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

    /**
     * Tries the call up to so many times in all, whatever its client, host and application state. With 1, the transport
     * does not repeat it by itself either.
     *
     * @throws IllegalArgumentException unless the number is from 1 to 10
     */
    public static Consumer<Map<String, Object>> attempts(int attempts) {
        int valid = Option.ATTEMPTS.parse(Integer.toString(attempts));
        return attributes -> CallAttributes.putOption(attributes, Option.ATTEMPTS, valid, "HttpCalls.attempts");
    }

    /**
     * Ends the call with a {@link ResponseTooLargeException} if the response's body, once decompressed, is larger. This
     * overrides what its client, host and application state, and zero lifts that.
     *
     * @throws IllegalArgumentException for a negative size
     */
    public static Consumer<Map<String, Object>> maxResponseSize(DataSize size) {
        if (size.isNegative()) {
            throw new ValidationException("A response's size limit cannot be negative, but is " + size);
        }
        return attributes ->
                CallAttributes.putOption(attributes, Option.MAX_RESPONSE_SIZE, size, "HttpCalls.maxResponseSize");
    }

    /** Says that a server may get this request more than once, although its method is not idempotent. */
    public static Consumer<Map<String, Object>> safeToRepeat() {
        return CallAttributes::putSafeToRepeat;
    }

    /**
     * Returns true only if no request of the failed call can have reached a server, in any attempt or before any redirect.
     * It is false when in doubt, and for a call that had nothing to obey.
     */
    public static boolean neverSent(Throwable failure) {
        List<CallReport> reports = CallReport.allIn(failure);
        return !reports.isEmpty() && reports.stream().allMatch(CallReport::neverSent);
    }

    /** Sends the jar's cookies and stores every Set-Cookie in it, on redirects too. The transport's own store stays out. */
    public static Consumer<Map<String, Object>> cookies(CookieJar jar) {
        requireNonNull(jar, "jar");
        return attributes -> CallAttributes.putJar(attributes, jar);
    }
}
