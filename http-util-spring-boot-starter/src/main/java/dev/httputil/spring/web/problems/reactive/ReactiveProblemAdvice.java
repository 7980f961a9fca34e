package dev.httputil.spring.web.problems.reactive;

import dev.httputil.error.HttpStatusException;
import dev.httputil.error.ResponseTooLargeException;
import dev.httputil.timeout.CallTimeoutException;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.web.bind.annotation.ControllerAdvice;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.server.ServerWebExchange;
import reactor.core.publisher.Mono;

/** Answers our exceptions in WebFlux. If the application has handlers of its own, {@link WatchedHandlers} takes over. */
@ControllerAdvice
@Order(Ordered.LOWEST_PRECEDENCE)
public class ReactiveProblemAdvice {
    private final ReactiveProblems problems;

    public ReactiveProblemAdvice(ReactiveProblems problems) {
        this.problems = problems;
    }

    /** Rethrows what is not ours or comes too late, which has Spring go on as if there were no handler. */
    @ExceptionHandler({HttpStatusException.class, CallTimeoutException.class, ResponseTooLargeException.class})
    Mono<Void> answer(Exception thrown, ServerWebExchange exchange) throws Exception {
        if (!problems.takes(thrown) || exchange.getResponse().isCommitted()) {
            throw thrown;
        }
        return problems.answerException(thrown, exchange);
    }
}
