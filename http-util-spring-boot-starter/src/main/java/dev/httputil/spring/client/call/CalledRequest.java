package dev.httputil.spring.client.call;

import dev.httputil.spring.client.settings.Origin;
import java.net.URI;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A request as the application made it, above any load balancer or interceptor. Those may give it another host, and
 * make several calls of it. It travels down in the request's attributes.
 */
public final class CalledRequest {
    private static final String ATTRIBUTE = CalledRequest.class.getName();

    private final URI uri;
    private volatile boolean sent;

    CalledRequest(URI uri) {
        this.uri = uri;
    }

    public static void note(Map<String, Object> attributes, URI uri) {
        attributes.put(ATTRIBUTE, new CalledRequest(uri));
    }

    /** For a client that may have tried the request before, where we cannot see it. */
    public static void noteAsSent(Map<String, Object> attributes, URI uri) {
        CalledRequest called = new CalledRequest(uri);
        called.markSent();
        attributes.put(ATTRIBUTE, called);
    }

    public static @Nullable CalledRequest in(Map<String, Object> attributes) {
        return (CalledRequest) attributes.get(ATTRIBUTE);
    }

    /** Returns the host as {@code http.client.requests} names it. */
    String upstream() {
        return Objects.requireNonNullElseGet(uri.getHost(), () -> Origin.of(uri).host());
    }

    URI uri() {
        return uri;
    }

    /** From now on, some server may have the request. */
    void markSent() {
        sent = true;
    }

    boolean wasSent() {
        return sent;
    }

    /** Leaves out the URI, which may be secret. */
    @Override
    public String toString() {
        return "request to " + upstream();
    }
}
