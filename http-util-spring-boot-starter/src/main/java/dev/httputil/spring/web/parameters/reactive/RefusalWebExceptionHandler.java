package dev.httputil.spring.web.parameters.reactive;

import dev.httputil.spring.web.parameters.Refusals;
import dev.httputil.spring.web.reactive.ReactiveExchange;
import org.springframework.core.Ordered;
import org.springframework.http.HttpStatusCode;
import org.springframework.web.server.ResponseStatusException;
import org.springframework.web.server.ServerWebExchange;
import org.springframework.web.server.WebExceptionHandler;
import reactor.core.publisher.Mono;

/** Sends a parameter's refusal that no handler has answered to Boot's error page, with its status. */
public final class RefusalWebExceptionHandler implements WebExceptionHandler, Ordered {

    /** Just ahead of Boot's error page. */
    @Override
    public int getOrder() {
        return -2;
    }

    @Override
    public Mono<Void> handle(ServerWebExchange exchange, Throwable thrown) {
        return Mono.error(Refusals.beginAnswer(thrown, new ReactiveExchange(exchange))
                .<Throwable>map(refusal -> new ResponseStatusException(
                        HttpStatusCode.valueOf(refusal.code()), refusal.detail().orElse(null), refusal))
                .orElse(thrown));
    }
}
