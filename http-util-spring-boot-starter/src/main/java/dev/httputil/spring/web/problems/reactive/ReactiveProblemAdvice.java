package dev.httputil.spring.web.problems.reactive;

import dev.httputil.error.HttpStatusException;
import dev.httputil.spring.web.problems.CatchAllsLose;
import dev.httputil.spring.web.problems.Classifier;
import dev.httputil.spring.web.reactive.ControllerMethods;
import dev.httputil.timeout.CallTimeoutException;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.web.bind.annotation.ControllerAdvice;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.reactive.result.method.annotation.RequestMappingHandlerAdapter;
import org.springframework.web.server.ServerWebExchange;
import reactor.core.publisher.Mono;

/** Answers our exceptions in WebFlux, unless the application has a specific handler. */
@ControllerAdvice
@Order(Ordered.LOWEST_PRECEDENCE)
public class ReactiveProblemAdvice implements SmartInitializingSingleton {
    private final ReactiveProblems problems;
    private final ListableBeanFactory beans;

    public ReactiveProblemAdvice(ReactiveProblems problems, ListableBeanFactory beans) {
        this.problems = problems;
        this.beans = beans;
    }

    @Override
    public void afterSingletonsInstantiated() {
        for (RequestMappingHandlerAdapter adapter : beans.getBeanProvider(RequestMappingHandlerAdapter.class)) {
            CatchAllsLose.install(
                    ControllerMethods.resolverOf(adapter), ReactiveProblemAdvice.class, problems.settings(), beans);
            WatchedHandler.install(adapter, problems);
        }
    }

    /** Rethrows what is not ours or comes too late, which has Spring go on as if there were no handler. */
    @ExceptionHandler({HttpStatusException.class, CallTimeoutException.class})
    Mono<Void> answer(Exception thrown, ServerWebExchange exchange) throws Exception {
        if (Classifier.find(thrown) == null || exchange.getResponse().isCommitted()) {
            throw thrown;
        }
        return problems.answerException(thrown, exchange);
    }
}
