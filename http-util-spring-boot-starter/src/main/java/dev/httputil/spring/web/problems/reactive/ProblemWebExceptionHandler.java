package dev.httputil.spring.web.problems.reactive;

import org.springframework.beans.factory.ObjectProvider;
import org.springframework.core.Ordered;
import org.springframework.web.reactive.HandlerResult;
import org.springframework.web.reactive.HandlerResultHandler;
import org.springframework.web.reactive.result.method.annotation.RequestMappingHandlerAdapter;
import org.springframework.web.server.ServerWebExchange;
import org.springframework.web.server.WebExceptionHandler;
import reactor.core.publisher.Mono;

/** Sends our exceptions from filters and router functions to the same handlers as those from controllers. */
public final class ProblemWebExceptionHandler implements WebExceptionHandler, Ordered {
    private final ObjectProvider<RequestMappingHandlerAdapter> adapters;
    private final ObjectProvider<HandlerResultHandler> resultHandlers;
    private final ReactiveProblems problems;

    public ProblemWebExceptionHandler(
            ObjectProvider<RequestMappingHandlerAdapter> adapters,
            ObjectProvider<HandlerResultHandler> resultHandlers,
            ReactiveProblems problems) {
        this.adapters = adapters;
        this.resultHandlers = resultHandlers;
        this.problems = problems;
    }

    /** Ahead of Boot's error page at -1, and of the -2 at which applications put their catch-all. */
    @Override
    public int getOrder() {
        return -3;
    }

    @Override
    public Mono<Void> handle(ServerWebExchange exchange, Throwable thrown) {
        if (!problems.takes(thrown) || exchange.getResponse().isCommitted()) {
            return Mono.error(thrown);
        }
        RequestMappingHandlerAdapter adapter =
                adapters.orderedStream().findFirst().orElse(null);
        if (adapter == null || WatchedHandler.hasRun(exchange)) {
            return problems.answerException(thrown, exchange);
        }
        return problems.allowOrigin(exchange)
                .then(Mono.defer(() -> adapter.handleError(exchange, thrown)))
                .flatMap(result -> write(exchange, result, thrown))
                .onErrorResume(
                        failure -> problems.takes(failure)
                                && !exchange.getResponse().isCommitted(),
                        failure -> problems.answerException(failure, exchange));
    }

    private Mono<Void> write(ServerWebExchange exchange, HandlerResult result, Throwable thrown) {
        return resultHandlers
                .orderedStream()
                .filter(handler -> handler.supports(result))
                .findFirst()
                .map(handler -> handler.handleResult(exchange, result))
                .orElseGet(() -> Mono.error(thrown));
    }
}
