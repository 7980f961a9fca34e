package dev.httputil.spring.web.problems.reactive;

import dev.httputil.spring.internal.HeaderLines;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatusCode;
import org.springframework.http.server.reactive.ServerHttpResponse;
import org.springframework.http.server.reactive.ServerHttpResponseDecorator;
import org.springframework.util.StringUtils;
import org.springframework.web.reactive.HandlerMapping;
import org.springframework.web.server.ServerWebExchange;
import org.springframework.web.server.ServerWebExchangeDecorator;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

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

    /** A mapping throws for a wrong method or media type. Those behind it may still have the global configuration. */
    Mono<Void> apply(ServerWebExchange exchange) {
        HttpHeaders headers = exchange.getResponse().getHeaders();
        if (exchange.getAttribute(HandlerMapping.BEST_MATCHING_HANDLER_ATTRIBUTE) != null
                || headers.getAccessControlAllowOrigin() != null
                || HeaderLines.scan(exchange.getRequest().getHeaders(), HttpHeaders.ORIGIN)
                        .isEmpty()) {
            return Mono.empty();
        }
        Probe probe = new Probe(exchange);
        return Flux.fromIterable(mappings)
                .concatMap(
                        mapping -> Mono.defer(() -> mapping.getHandler(probe)).onErrorComplete())
                .next()
                .doOnNext(handler -> HeaderLines.forEach(probe.headers, (name, value) -> copy(name, value, headers)))
                .then();
    }

    private static void copy(String name, String value, HttpHeaders headers) {
        if ((name.equalsIgnoreCase(HttpHeaders.VARY) || StringUtils.startsWithIgnoreCase(name, "Access-Control-"))
                && !HeaderLines.named(headers, name).contains(value)) {
            headers.add(name, value);
        }
    }

    /** A mapping answers CORS as it finds the handler. Here it does so without a trace on the real exchange. */
    private static final class Probe extends ServerWebExchangeDecorator {
        private final Map<String, Object> attributes = new ConcurrentHashMap<>();
        private final HttpHeaders headers = new HttpHeaders();

        Probe(ServerWebExchange exchange) {
            super(exchange);
        }

        @Override
        public Map<String, Object> getAttributes() {
            return attributes;
        }

        @Override
        public ServerHttpResponse getResponse() {
            return new ServerHttpResponseDecorator(super.getResponse()) {
                @Override
                public HttpHeaders getHeaders() {
                    return headers;
                }

                @Override
                public boolean setStatusCode(@Nullable HttpStatusCode status) {
                    return true;
                }
            };
        }
    }
}
