package dev.httputil.spring.web.problems.servlet;

import dev.httputil.error.HttpStatusException;
import dev.httputil.spring.web.problems.CatchAllsLose;
import dev.httputil.spring.web.problems.Problems;
import dev.httputil.timeout.CallTimeoutException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.core.MethodParameter;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.http.MediaType;
import org.springframework.http.ProblemDetail;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.http.server.ServerHttpRequest;
import org.springframework.http.server.ServerHttpResponse;
import org.springframework.web.bind.annotation.ControllerAdvice;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.servlet.handler.HandlerExceptionResolverComposite;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;
import org.springframework.web.servlet.mvc.method.annotation.ResponseBodyAdvice;

/** Answers our exceptions in Spring MVC, unless the application has a specific handler. */
@ControllerAdvice
@Order(Ordered.LOWEST_PRECEDENCE)
public class ServletProblemAdvice implements ResponseBodyAdvice<Object>, SmartInitializingSingleton {
    private final ServletProblems problems;
    private final ListableBeanFactory beans;

    public ServletProblemAdvice(ServletProblems problems, ListableBeanFactory beans) {
        this.problems = problems;
        this.beans = beans;
    }

    @Override
    public void afterSingletonsInstantiated() {
        beans.getBeansOfType(HandlerExceptionResolverComposite.class)
                .values()
                .forEach(composite -> OutcomeResolver.install(composite, problems));
        ProblemSender.handlerResolvers(beans)
                .forEach(resolver ->
                        CatchAllsLose.install(resolver, ServletProblemAdvice.class, problems.settings(), beans));
        beans.getBeansOfType(RequestMappingHandlerAdapter.class).values().forEach(ReturnedExceptions::install);
    }

    /** Rethrows what is not ours or comes too late, which has Spring go on as if there were no handler. */
    @ExceptionHandler({HttpStatusException.class, CallTimeoutException.class})
    void answer(Exception thrown, HttpServletRequest request, HttpServletResponse response) throws Exception {
        if (Problems.find(thrown) == null || response.isCommitted()) {
            throw thrown;
        }
        problems.answerException(thrown, request, response);
    }

    @Override
    public boolean supports(MethodParameter returnType, Class<? extends HttpMessageConverter<?>> converterType) {
        return ProblemSender.isSource(returnType);
    }

    /** Takes the writing from the converter, once the application's advice has had its turn. */
    @Override
    public @Nullable Object beforeBodyWrite(
            @Nullable Object body,
            MethodParameter returnType,
            MediaType contentType,
            Class<? extends HttpMessageConverter<?>> converterType,
            ServerHttpRequest request,
            ServerHttpResponse response) {
        if (!(body instanceof ProblemDetail problem)) {
            return body;
        }
        try {
            problems.sender().write(problem, response);
            return null;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
