package dev.httputil.spring.web.reactive;

import dev.httputil.error.HttpStatusException;
import dev.httputil.spring.internal.SpringFields;
import dev.httputil.spring.web.problems.CatchAllsLose;
import dev.httputil.spring.web.problems.Problems;
import dev.httputil.timeout.CallTimeoutException;
import java.util.Map;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.core.Ordered;
import org.springframework.core.ResolvableType;
import org.springframework.core.annotation.Order;
import org.springframework.http.MediaType;
import org.springframework.http.ProblemDetail;
import org.springframework.http.ResponseEntity;
import org.springframework.http.codec.HttpMessageWriter;
import org.springframework.http.codec.ServerCodecConfigurer;
import org.springframework.http.server.reactive.ServerHttpResponse;
import org.springframework.web.bind.annotation.ControllerAdvice;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.reactive.result.method.annotation.RequestMappingHandlerAdapter;
import org.springframework.web.server.ServerWebExchange;
import reactor.core.publisher.Mono;

/** Answers our exceptions in WebFlux, unless the application has a specific handler. */
@ControllerAdvice
@Order(Ordered.LOWEST_PRECEDENCE)
public class ReactiveProblemAdvice implements SmartInitializingSingleton {
    private final Problems problems;
    private final ListableBeanFactory beans;

    public ReactiveProblemAdvice(Problems problems, ListableBeanFactory beans) {
        this.problems = problems;
        this.beans = beans;
    }

    @Override
    public void afterSingletonsInstantiated() {
        for (RequestMappingHandlerAdapter adapter : beans.getBeanProvider(RequestMappingHandlerAdapter.class)) {
            CatchAllsLose.install(
                    SpringFields.read(adapter, "methodResolver", Object.class).orElse(adapter),
                    ReactiveProblemAdvice.class,
                    beans);
        }
    }

    @ExceptionHandler({HttpStatusException.class, CallTimeoutException.class})
    Mono<Void> answer(Exception thrown, ServerWebExchange exchange) throws Exception {
        ResponseEntity<ProblemDetail> answer = problems.respond(thrown, new ReactiveExchange(exchange));
        exchange.getResponse().setStatusCode(answer.getStatusCode());
        ProblemDetail problem = answer.getBody();
        return problem == null ? exchange.getResponse().setComplete() : write(problem, exchange.getResponse());
    }

    /** Not left to WebFlux, which drops an error's body if Accept is malformed. */
    @SuppressWarnings("unchecked") // canWrite has checked the type
    private Mono<Void> write(ProblemDetail problem, ServerHttpResponse response) {
        ResolvableType type = ResolvableType.forClass(ProblemDetail.class);
        return beans.getBean(ServerCodecConfigurer.class).getWriters().stream()
                .filter(writer -> writer.canWrite(type, MediaType.APPLICATION_PROBLEM_JSON))
                .findFirst()
                .map(writer -> ((HttpMessageWriter<ProblemDetail>) writer)
                        .write(Mono.just(problem), type, MediaType.APPLICATION_PROBLEM_JSON, response, Map.of()))
                .orElseGet(response::setComplete);
    }
}
