package dev.httputil.spring.web.servlet;

import static java.util.Objects.requireNonNull;

import dev.httputil.spring.web.Exchange;
import dev.httputil.spring.web.SecurityExceptions;
import dev.httputil.spring.web.cookies.JarCookies;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.HttpServletResponse;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.util.LinkedCaseInsensitiveMap;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.filter.ServerHttpObservationFilter;
import org.springframework.web.servlet.HandlerMapping;

/** The servlet API as an {@link Exchange}. */
public record ServletExchange(HttpServletRequest request, HttpServletResponse response) implements Exchange {

    public static ServletExchange of(NativeWebRequest request) {
        return new ServletExchange(
                requireNonNull(request.getNativeRequest(HttpServletRequest.class)),
                requireNonNull(request.getNativeResponse(HttpServletResponse.class)));
    }

    @Override
    public String path() {
        return request.getAttribute(RequestDispatcher.ERROR_REQUEST_URI) instanceof String failed
                ? failed
                : request.getRequestURI();
    }

    @Override
    public List<String> requestHeader(String name) {
        return Collections.list(request.getHeaders(name));
    }

    @Override
    public List<String> uncheckedRequestHeader(String name) {
        // Wrapper by wrapper, so that those which filters put on before the firewall still count.
        for (HttpServletRequest layer = request; ; ) {
            try {
                return Collections.list(layer.getHeaders(name));
            } catch (RuntimeException e) {
                if (!SecurityExceptions.isFromFirewall(e) || !(layer instanceof HttpServletRequestWrapper wrapper)) {
                    throw e;
                }
                layer = (HttpServletRequest) wrapper.getRequest();
            }
        }
    }

    @Override
    public void forEachRequestHeader(BiConsumer<String, Supplier<List<String>>> action) {
        // A container may list a name once for each way it was spelt.
        Set<String> seen = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        for (String name : Collections.list(request.getHeaderNames())) {
            if (seen.add(name)) {
                action.accept(name, () -> requestHeader(name));
            }
        }
    }

    @Override
    public @Nullable Object attribute(String name) {
        return request.getAttribute(name);
    }

    @Override
    public void setAttribute(String name, Object value) {
        request.setAttribute(name, value);
    }

    @Override
    public @Nullable Object handler() {
        return attribute(HandlerMapping.BEST_MATCHING_HANDLER_ATTRIBUTE);
    }

    @Override
    public boolean isCommitted() {
        return response.isCommitted();
    }

    @Override
    public List<String> responseHeader(String name) {
        return List.copyOf(response.getHeaders(name));
    }

    /** Before Servlet 6.1, only a reset removes a header. */
    @Override
    public void discardContent(Predicate<String> describesContent) {
        Map<String, List<String>> kept = new LinkedCaseInsensitiveMap<>(Locale.ROOT);
        response.getHeaderNames().stream()
                .filter(describesContent.negate())
                .forEach(name -> kept.put(name, responseHeader(name)));
        kept.put(HttpHeaders.SET_COOKIE, JarCookies.withRepeats(responseHeader(HttpHeaders.SET_COOKIE), this));
        response.reset();
        kept.forEach((name, values) -> {
            List<String> survived = new ArrayList<>(responseHeader(name));
            for (String value : values) {
                if (!survived.remove(value)) {
                    response.addHeader(name, value);
                }
            }
        });
    }

    @Override
    public void addResponseHeader(String name, String value) {
        response.addHeader(name, value);
    }

    @Override
    public void setResponseHeader(String name, String value) {
        response.setHeader(name, value);
    }

    @Override
    public void recordError(Throwable error) {
        ServerHttpObservationFilter.findObservationContext(request).ifPresent(context -> context.setError(error));
    }
}
