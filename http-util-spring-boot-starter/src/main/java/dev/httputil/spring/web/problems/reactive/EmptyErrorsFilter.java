package dev.httputil.spring.web.problems.reactive;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNull;

import org.reactivestreams.Publisher;
import org.springframework.core.Ordered;
import org.springframework.core.io.buffer.DataBuffer;
import org.springframework.core.io.buffer.DataBufferUtils;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatusCode;
import org.springframework.http.MediaType;
import org.springframework.http.server.reactive.ServerHttpResponseDecorator;
import org.springframework.web.server.ServerWebExchange;
import org.springframework.web.server.WebFilter;
import org.springframework.web.server.WebFilterChain;
import reactor.core.publisher.Mono;

/** Gives a problem to an error status that a filter sends without a body, as Spring Security's do. */
public final class EmptyErrorsFilter implements WebFilter, Ordered {
    private static final String WITH_HANDLER = EmptyErrorsFilter.class.getName() + ".WITH_HANDLER";

    /** All that Spring Security says for a 403, which on MVC is empty. */
    private static final String ACCESS_DENIED = "Access Denied";

    private final ReactiveProblems problems;

    public EmptyErrorsFilter(ReactiveProblems problems) {
        this.problems = problems;
    }

    @Override
    public int getOrder() {
        return HIGHEST_PRECEDENCE;
    }

    @Override
    public Mono<Void> filter(ServerWebExchange exchange, WebFilterChain chain) {
        return chain.filter(exchange.mutate().response(new Watched(exchange)).build())
                .then(Mono.defer(() -> isFiltersError(exchange) ? answer(exchange) : Mono.empty()));
    }

    private static boolean isFiltersError(ServerWebExchange exchange) {
        HttpStatusCode status = exchange.getResponse().getStatusCode();
        return status != null
                && status.isError()
                && !exchange.getResponse().isCommitted()
                && exchange.getAttribute(WITH_HANDLER) == null;
    }

    private Mono<Void> answer(ServerWebExchange exchange) {
        return problems.answerStatus(
                requireNonNull(exchange.getResponse().getStatusCode()).value(), exchange);
    }

    /** The last of the filters. An empty body that a handler has chosen is its answer. */
    public static final class Answers implements WebFilter {
        @Override
        public Mono<Void> filter(ServerWebExchange exchange, WebFilterChain chain) {
            exchange.getAttributes().put(WITH_HANDLER, true);
            // A decorator would keep the server from sending files without copying them.
            ServerWebExchange plain = exchange.getResponse() instanceof Watched watched
                    ? exchange.mutate().response(watched.getDelegate()).build()
                    : exchange;
            return chain.filter(plain)
                    .doOnError(thrown -> exchange.getAttributes().remove(WITH_HANDLER));
        }
    }

    private final class Watched extends ServerHttpResponseDecorator {
        private final ServerWebExchange exchange;

        Watched(ServerWebExchange exchange) {
            super(exchange.getResponse());
            this.exchange = exchange;
        }

        @Override
        public Mono<Void> setComplete() {
            return isFiltersError(exchange) ? answer(exchange) : super.setComplete();
        }

        @Override
        public Mono<Void> writeWith(Publisher<? extends DataBuffer> body) {
            if (body instanceof Mono<? extends DataBuffer> single
                    && isFiltersError(exchange)
                    && MediaType.TEXT_PLAIN_VALUE.equals(getHeaders().getFirst(HttpHeaders.CONTENT_TYPE))) {
                return single.map(this::writeOrReplace)
                        .defaultIfEmpty(answer(exchange))
                        .flatMap(written -> written);
            }
            return super.writeWith(body);
        }

        private Mono<Void> writeOrReplace(DataBuffer text) {
            if (text.readableByteCount() != ACCESS_DENIED.length()
                    || !text.toString(US_ASCII).equals(ACCESS_DENIED)) {
                return super.writeWith(Mono.just(text));
            }
            DataBufferUtils.release(text);
            return answer(exchange);
        }
    }
}
