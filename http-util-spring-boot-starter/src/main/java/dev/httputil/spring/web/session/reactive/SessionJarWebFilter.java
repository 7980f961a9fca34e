package dev.httputil.spring.web.session.reactive;

import org.springframework.core.Ordered;
import org.springframework.web.server.ServerWebExchange;
import org.springframework.web.server.WebFilter;
import org.springframework.web.server.WebFilterChain;
import reactor.core.publisher.Mono;

/** Ends a response only once its jars are saved, so that the user's next request finds them. */
public final class SessionJarWebFilter implements WebFilter, Ordered {

    /** Outside the application's filters, which may still use a jar. */
    @Override
    public int getOrder() {
        return HIGHEST_PRECEDENCE + 40;
    }

    @Override
    public Mono<Void> filter(ServerWebExchange exchange, WebFilterChain chain) {
        return chain.filter(exchange)
                .onErrorResume(failure -> end(exchange).then(Mono.error(failure)))
                .then(Mono.defer(() -> end(exchange)))
                .doOnCancel(() -> {
                    ReactiveSession session = ReactiveSession.find(exchange);
                    if (session != null) {
                        session.abandon();
                    }
                });
    }

    private static Mono<Void> end(ServerWebExchange exchange) {
        ReactiveSession session = ReactiveSession.find(exchange);
        return session == null ? Mono.empty() : session.end();
    }
}
