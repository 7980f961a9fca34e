package dev.httputil.spring.web.servlet;

import dev.httputil.error.HttpStatusException;
import dev.httputil.spring.web.problems.CatchAllsLose;
import dev.httputil.spring.web.problems.Problems;
import dev.httputil.timeout.CallTimeoutException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.stream.Stream;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.http.ProblemDetail;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.ControllerAdvice;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.servlet.HandlerExceptionResolver;
import org.springframework.web.servlet.handler.HandlerExceptionResolverComposite;
import org.springframework.web.servlet.mvc.method.annotation.ExceptionHandlerExceptionResolver;

/** Answers our exceptions in Spring MVC, unless the application has a specific handler. */
@ControllerAdvice
@Order(Ordered.LOWEST_PRECEDENCE)
public class ServletProblemAdvice implements SmartInitializingSingleton {
    private final Problems problems;
    private final ListableBeanFactory beans;

    public ServletProblemAdvice(Problems problems, ListableBeanFactory beans) {
        this.problems = problems;
        this.beans = beans;
    }

    @Override
    public void afterSingletonsInstantiated() {
        beans.getBeanProvider(HandlerExceptionResolver.class).stream()
                .flatMap(resolver -> resolver instanceof HandlerExceptionResolverComposite composite
                        ? composite.getExceptionResolvers().stream()
                        : Stream.of(resolver))
                .filter(ExceptionHandlerExceptionResolver.class::isInstance)
                .forEach(resolver -> CatchAllsLose.install(resolver, ServletProblemAdvice.class, beans));
    }

    @ExceptionHandler({HttpStatusException.class, CallTimeoutException.class})
    ResponseEntity<ProblemDetail> answer(Exception thrown, HttpServletRequest request, HttpServletResponse response)
            throws Exception {
        return problems.respond(thrown, new ServletExchange(request, response));
    }
}
