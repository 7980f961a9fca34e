package dev.httputil.spring.client.reactive;

import dev.httputil.spring.client.settings.ClientSettings.Entry;
import java.net.URI;
import java.util.AbstractMap;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Publisher;
import org.springframework.core.io.buffer.DataBuffer;
import org.springframework.core.io.buffer.DataBufferFactory;
import org.springframework.core.io.buffer.DefaultDataBufferFactory;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpMethod;
import org.springframework.http.HttpRequest;
import org.springframework.http.client.reactive.AbstractClientHttpRequest;
import org.springframework.http.client.reactive.ClientHttpRequest;
import reactor.core.publisher.Mono;

/**
 * Learns a WebClient request's attributes before connecting. WebClient hands them over only through the callback that
 * writes the request, which runs once there is a connection: too late for {@code connect} and {@code total}. So the
 * callback is first run on this stand-in, and stopped at the attributes, before any of the application's code.
 */
final class AttributeProbe extends AbstractClientHttpRequest {
    private final HttpMethod method;
    private final URI uri;
    private final Map<String, Object> seen = new HashMap<>();

    private AttributeProbe(HttpMethod method, URI uri) {
        this.method = method;
        this.uri = uri;
    }

    /** Returns the request without its body. */
    static HttpRequest run(HttpMethod method, URI uri, Function<? super ClientHttpRequest, Mono<Void>> callback) {
        AttributeProbe probe = new AttributeProbe(method, uri);
        try {
            Mono<Void> unused = callback.apply(probe);
        } catch (Seen stopped) {
            // as planned
        }
        return new Head(method, uri, probe.getHeaders(), probe.seen);
    }

    @Override
    public Map<String, Object> getAttributes() {
        return new AbstractMap<>() {
            @Override
            public Set<Entry<String, Object>> entrySet() {
                return seen.entrySet();
            }

            @Override
            public @Nullable Object put(String name, Object value) {
                return seen.put(name, value);
            }

            @Override
            public void putAll(Map<? extends String, ?> attributes) {
                seen.putAll(attributes);
                throw new Seen();
            }
        };
    }

    @Override
    public HttpMethod getMethod() {
        return method;
    }

    @Override
    public URI getURI() {
        return uri;
    }

    @Override
    @SuppressWarnings("TypeParameterUnusedInFormals") // Spring's signature
    public <T> T getNativeRequest() {
        throw new Seen();
    }

    @Override
    public DataBufferFactory bufferFactory() {
        return DefaultDataBufferFactory.sharedInstance;
    }

    @Override
    public Mono<Void> writeWith(Publisher<? extends DataBuffer> body) {
        return Mono.empty();
    }

    @Override
    public Mono<Void> writeAndFlushWith(Publisher<? extends Publisher<? extends DataBuffer>> body) {
        return Mono.empty();
    }

    @Override
    public Mono<Void> setComplete() {
        return Mono.empty();
    }

    @Override
    protected void applyHeaders() {}

    @Override
    protected void applyCookies() {}

    private record Head(HttpMethod getMethod, URI getURI, HttpHeaders getHeaders, Map<String, Object> getAttributes)
            implements HttpRequest {
        /** Leaves out the URI and the headers, which may be secret. */
        @Override
        public String toString() {
            return getMethod + " request";
        }
    }

    private static final class Seen extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Seen() {
            super(null, null, false, false);
        }
    }
}
