package dev.httputil.spring.web.reactive;

import dev.httputil.spring.web.Exchange;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.springframework.http.server.reactive.observation.ServerRequestObservationContext;
import org.springframework.web.server.ServerWebExchange;

/** WebFlux's exchange as an {@link Exchange}. */
record ReactiveExchange(ServerWebExchange exchange) implements Exchange {

    @Override
    public String path() {
        return exchange.getRequest().getPath().value();
    }

    /** Spring 6 and 7 have no method for one name's values in common. */
    @Override
    public List<String> requestHeader(String name) {
        List<String> values = new ArrayList<>(1);
        if (exchange.getRequest().getHeaders().getFirst(name) != null) {
            forEachRequestHeader((other, value) -> {
                if (other.equalsIgnoreCase(name)) {
                    values.add(value);
                }
            });
        }
        return values;
    }

    @Override
    public void forEachRequestHeader(BiConsumer<String, String> action) {
        exchange.getRequest()
                .getHeaders()
                .headerSet()
                .forEach(header -> header.getValue().forEach(value -> action.accept(header.getKey(), value)));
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
    public boolean isCommitted() {
        return exchange.getResponse().isCommitted();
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
