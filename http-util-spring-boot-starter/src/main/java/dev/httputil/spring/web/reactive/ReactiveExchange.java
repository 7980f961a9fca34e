package dev.httputil.spring.web.reactive;

import dev.httputil.spring.internal.HeaderLines;
import dev.httputil.spring.web.Exchange;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.server.reactive.observation.ServerRequestObservationContext;
import org.springframework.web.reactive.HandlerMapping;
import org.springframework.web.server.ServerWebExchange;
import reactor.core.publisher.Mono;

/** WebFlux's exchange as an {@link Exchange}. */
public record ReactiveExchange(ServerWebExchange exchange) implements Exchange {

    @Override
    public String path() {
        return exchange.getRequest().getPath().value();
    }

    @Override
    public List<String> requestHeader(String name) {
        return HeaderLines.named(exchange.getRequest().getHeaders(), name);
    }

    @Override
    public List<String> uncheckedRequestHeader(String name) {
        return HeaderLines.scan(exchange.getRequest().getHeaders(), name);
    }

    @Override
    public void forEachRequestHeader(BiConsumer<String, Supplier<List<String>>> action) {
        HttpHeaders headers = exchange.getRequest().getHeaders();
        headers.headerSet()
                .forEach(header -> action.accept(header.getKey(), () -> {
                    headers.getValuesAsList(header.getKey()); // the firewall checks a look-up, but not an iteration
                    return header.getValue();
                }));
    }

    @Override
    public @Nullable Object attribute(String name) {
        return exchange.getAttribute(name);
    }

    @Override
    public void setAttribute(String name, Object value) {
        exchange.getAttributes().put(name, value);
    }

    @Override
    public @Nullable Object handler() {
        return attribute(HandlerMapping.BEST_MATCHING_HANDLER_ATTRIBUTE);
    }

    @Override
    public boolean isCommitted() {
        return exchange.getResponse().isCommitted();
    }

    @Override
    public List<String> responseHeader(String name) {
        return HeaderLines.named(exchange.getResponse().getHeaders(), name);
    }

    @Override
    public void beforeCommit(Runnable action) {
        exchange.getResponse().beforeCommit(() -> Mono.fromRunnable(action));
    }

    @Override
    public void discardContent(Predicate<String> describesContent) {
        HttpHeaders headers = exchange.getResponse().getHeaders();
        List<String> names = headers.headerSet().stream()
                .map(Map.Entry::getKey)
                .filter(describesContent)
                .toList();
        // Spring 6 and 7 have no remove in common, and a name without values is no line.
        names.forEach(name -> headers.put(name, new ArrayList<>()));
    }

    @Override
    public void addResponseHeader(String name, String value) {
        exchange.getResponse().getHeaders().add(name, value);
    }

    @Override
    public void setResponseHeader(String name, String value) {
        exchange.getResponse().getHeaders().set(name, value);
    }

    @Override
    public void recordError(Throwable error) {
        ServerRequestObservationContext.findCurrent(exchange.getAttributes())
                .ifPresent(context -> context.setError(error));
    }
}
