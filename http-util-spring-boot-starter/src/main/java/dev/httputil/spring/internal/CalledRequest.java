package dev.httputil.spring.internal;

import java.net.URI;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpMethod;
import org.springframework.http.HttpRequest;

/**
 * A request as the application made it, above any load balancer or interceptor. Those may give it another host, and
 * make several calls of it. It travels down in the request's attributes.
 */
public final class CalledRequest {
    private static final String ATTRIBUTE = CalledRequest.class.getName();

    private final URI uri;
    private final AtomicInteger attempts = new AtomicInteger();
    private volatile boolean sent;
    private volatile BodyListener bodyListener = BodyListener.NONE;

    public CalledRequest(URI uri) {
        this.uri = uri;
    }

    public void noteIn(Map<String, Object> attributes) {
        attributes.put(ATTRIBUTE, this);
    }

    /** For a client that may have tried the request before, where we cannot see it. */
    public static void noteAsSent(Map<String, Object> attributes, URI uri) {
        CalledRequest called = new CalledRequest(uri);
        called.markSent();
        called.noteIn(attributes);
    }

    public static @Nullable CalledRequest in(Map<String, Object> attributes) {
        return (CalledRequest) attributes.get(ATTRIBUTE);
    }

    /** For a request that was answered with a 4xx or 5xx. It need not have been noted, or have had a limit. */
    public static CallReport reportOnErrorStatus(HttpRequest request) {
        return Objects.requireNonNullElseGet(in(request.getAttributes()), () -> new CalledRequest(request.getURI()))
                .reportOnErrorStatus(request.getMethod());
    }

    public CallReport reportOnErrorStatus(HttpMethod method) {
        return new CallReport(
                method.name(),
                upstream(),
                attempts(),
                CallReport.Reason.ERROR_STATUS,
                CallReport.Wait.HEADERS,
                null,
                false);
    }

    /** Counts those of all its calls. A request that had nothing to obey has none. */
    public int attempts() {
        return attempts.get();
    }

    public void countAttempt() {
        attempts.incrementAndGet();
    }

    public BodyListener bodyListener() {
        return bodyListener;
    }

    public void listenToBody(BodyListener listener) {
        bodyListener = listener;
    }

    /** Returns the host as {@code http.client.requests} names it. */
    public String upstream() {
        return Objects.requireNonNullElseGet(uri.getHost(), () -> Origin.of(uri).host());
    }

    public URI uri() {
        return uri;
    }

    /** From now on, some server may have the request. */
    public void markSent() {
        sent = true;
    }

    public boolean wasSent() {
        return sent;
    }

    /** Leaves out the URI, which may be secret. */
    @Override
    public String toString() {
        return "request to " + upstream();
    }
}
