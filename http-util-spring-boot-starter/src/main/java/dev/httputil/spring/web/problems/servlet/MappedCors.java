package dev.httputil.spring.web.problems.servlet;

import jakarta.servlet.DispatcherType;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.HttpServletResponse;
import java.util.Collections;
import java.util.Enumeration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpMethod;
import org.springframework.web.cors.CorsConfiguration;
import org.springframework.web.cors.CorsConfigurationSource;
import org.springframework.web.servlet.HandlerExecutionChain;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.util.ServletRequestPathUtils;

/**
 * Gives a request that failed before it had a handler the CORS headers of its mapping, without which a browser hides
 * the status. An origin that is not allowed gets none, and the same status.
 */
final class MappedCors {
    private final List<HandlerMapping> mappings;

    MappedCors(ListableBeanFactory beans) {
        this.mappings =
                beans.getBeanProvider(HandlerMapping.class).orderedStream().toList();
    }

    void apply(HttpServletRequest request, HttpServletResponse response) {
        if (request.getAttribute(HandlerMapping.BEST_MATCHING_HANDLER_ATTRIBUTE) != null
                || response.containsHeader(HttpHeaders.ACCESS_CONTROL_ALLOW_ORIGIN)) {
            return;
        }
        try {
            String origin = request.getHeader(HttpHeaders.ORIGIN);
            if (origin != null) {
                HttpServletRequest probe = new Probe(request);
                ServletRequestPathUtils.parseAndCache(probe);
                configurationOf(probe).ifPresent(cors -> allow(cors, origin, probe.getMethod(), response));
            }
        } catch (RuntimeException malformedRequest) {
            // It would have had no handler, and its error matters more than these headers.
        }
    }

    private Optional<CorsConfiguration> configurationOf(HttpServletRequest probe) {
        return mappings.stream()
                .flatMap(mapping -> handlerOf(mapping, probe).stream())
                .findFirst()
                .flatMap(chain -> chain.getInterceptorList().stream()
                        .filter(CorsConfigurationSource.class::isInstance)
                        .findFirst())
                .map(source -> ((CorsConfigurationSource) source).getCorsConfiguration(probe));
    }

    /** A mapping throws for a wrong method or media type. Those behind it may still have the global configuration. */
    private static Optional<HandlerExecutionChain> handlerOf(HandlerMapping mapping, HttpServletRequest probe) {
        try {
            return Optional.ofNullable(mapping.getHandler(probe));
        } catch (Exception noMatch) {
            return Optional.empty();
        }
    }

    private static void allow(CorsConfiguration cors, String origin, String method, HttpServletResponse response) {
        if (!response.getHeaders(HttpHeaders.VARY).contains(HttpHeaders.ORIGIN)) {
            response.addHeader(HttpHeaders.VARY, HttpHeaders.ORIGIN);
        }
        String allowed = cors.checkOrigin(origin);
        if (allowed == null || cors.checkHttpMethod(HttpMethod.valueOf(method)) == null) {
            return;
        }
        response.setHeader(HttpHeaders.ACCESS_CONTROL_ALLOW_ORIGIN, allowed);
        List<String> exposed = cors.getExposedHeaders();
        if (exposed != null && !exposed.isEmpty()) {
            response.setHeader(HttpHeaders.ACCESS_CONTROL_EXPOSE_HEADERS, String.join(", ", exposed));
        }
        if (Boolean.TRUE.equals(cors.getAllowCredentials())) {
            response.setHeader(HttpHeaders.ACCESS_CONTROL_ALLOW_CREDENTIALS, "true");
        }
    }

    /** The request as it arrived, with attributes of its own, so that the look-up leaves no trace. */
    private static final class Probe extends HttpServletRequestWrapper {
        private final Map<String, Object> attributes = new HashMap<>();

        Probe(HttpServletRequest request) {
            super(request);
        }

        @Override
        public DispatcherType getDispatcherType() {
            return DispatcherType.REQUEST;
        }

        @Override
        public String getRequestURI() {
            return super.getAttribute(RequestDispatcher.ERROR_REQUEST_URI) instanceof String uri
                    ? uri
                    : super.getRequestURI();
        }

        @Override
        public String getMethod() {
            return super.getAttribute(RequestDispatcher.ERROR_METHOD) instanceof String method
                    ? method
                    : super.getMethod();
        }

        @Override
        public @Nullable Object getAttribute(String name) {
            return attributes.get(name);
        }

        @Override
        public Enumeration<String> getAttributeNames() {
            return Collections.enumeration(attributes.keySet());
        }

        @Override
        public void setAttribute(String name, @Nullable Object value) {
            attributes.compute(name, (key, old) -> value);
        }

        @Override
        public void removeAttribute(String name) {
            attributes.remove(name);
        }
    }
}
