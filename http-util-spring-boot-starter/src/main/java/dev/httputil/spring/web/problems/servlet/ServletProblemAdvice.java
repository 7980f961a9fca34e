package dev.httputil.spring.web.problems.servlet;

import dev.httputil.error.HttpStatusException;
import dev.httputil.spring.web.problems.CatchAllsLose;
import dev.httputil.spring.web.problems.Classifier;
import dev.httputil.spring.web.servlet.ServletExchange;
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
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.http.server.ServerHttpRequest;
import org.springframework.http.server.ServerHttpResponse;
import org.springframework.http.server.ServletServerHttpRequest;
import org.springframework.http.server.ServletServerHttpResponse;
import org.springframework.web.bind.annotation.ControllerAdvice;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.servlet.HandlerExceptionResolver;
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
        // Asked for by its declared type, since it may be lazy.
        beans.getBeansOfType(HandlerExceptionResolver.class).values().stream()
                .filter(HandlerExceptionResolverComposite.class::isInstance)
                .map(HandlerExceptionResolverComposite.class::cast)
                .forEach(composite -> OutcomeResolver.install(composite, problems));
        ServletProblemWriter.handlerResolvers(beans)
                .forEach(resolver ->
                        CatchAllsLose.install(resolver, ServletProblemAdvice.class, problems.settings(), beans));
        beans.getBeansOfType(RequestMappingHandlerAdapter.class).values().forEach(ReturnedExceptions::install);
    }

    /** Rethrows what is not ours or comes too late, which has Spring go on as if there were no handler. */
    @ExceptionHandler({HttpStatusException.class, CallTimeoutException.class})
    void answer(Exception thrown, HttpServletRequest request, HttpServletResponse response) throws Exception {
        if (Classifier.find(thrown) == null || response.isCommitted()) {
            throw thrown;
        }
        problems.answerException(thrown, new ServletExchange(request, response));
    }

    @Override
    public boolean supports(MethodParameter returnType, Class<? extends HttpMessageConverter<?>> converterType) {
        return true;
    }

    /**
     * One of our exceptions gets this far only from a resolver of the application's own.
     */
    @Override
    public @Nullable Object beforeBodyWrite(
            @Nullable Object body,
            MethodParameter returnType,
            MediaType contentType,
            Class<? extends HttpMessageConverter<?>> converterType,
            ServerHttpRequest request,
            ServerHttpResponse response) {
        try {
            if (body instanceof HttpStatusException returned
                    && request instanceof ServletServerHttpRequest in
                    && response instanceof ServletServerHttpResponse out) {
                problems.answerException(
                        returned, new ServletExchange(in.getServletRequest(), out.getServletResponse()));
                return null;
            }
            return body;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
