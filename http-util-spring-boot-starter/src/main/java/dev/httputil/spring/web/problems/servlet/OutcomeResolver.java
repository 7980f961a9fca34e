package dev.httputil.spring.web.problems.servlet;

import dev.httputil.spring.web.problems.HandlerOutcomes;
import dev.httputil.spring.web.servlet.ServletExchange;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.context.request.ServletWebRequest;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.method.support.ModelAndViewContainer;
import org.springframework.web.servlet.HandlerExceptionResolver;
import org.springframework.web.servlet.handler.HandlerExceptionResolverComposite;
import org.springframework.web.servlet.mvc.method.annotation.ExceptionHandlerExceptionResolver;
import org.springframework.web.servlet.mvc.method.annotation.ServletInvocableHandlerMethod;

/** Spring's resolver, except that one of our exceptions that an {@code @ExceptionHandler} returns or throws is answered. */
final class OutcomeResolver extends ExceptionHandlerExceptionResolver {
    /** Spring 6.1 lacks the method that is overridden here. */
    private static final boolean SUPPORTED = ClassUtils.isPresent(
            "org.springframework.web.method.annotation.ExceptionHandlerMappingInfo",
            OutcomeResolver.class.getClassLoader());

    private final ServletProblems problems;

    private OutcomeResolver(ServletProblems problems) {
        this.problems = problems;
    }

    /** An application's own subclass stays. Boot's hook for this takes one bean only, which may be the application's. */
    static void install(HandlerExceptionResolverComposite composite, ServletProblems problems) {
        List<HandlerExceptionResolver> resolvers = composite.getExceptionResolvers().stream()
                .map(resolver -> SUPPORTED && resolver.getClass() == ExceptionHandlerExceptionResolver.class
                        ? copyOf((ExceptionHandlerExceptionResolver) resolver, problems)
                        : resolver)
                .toList();
        composite.setExceptionResolvers(resolvers);
    }

    private static OutcomeResolver copyOf(ExceptionHandlerExceptionResolver springs, ServletProblems problems) {
        OutcomeResolver copy = new OutcomeResolver(problems);
        ReflectionUtils.shallowCopyFieldState(springs, copy);
        copy.setMessageConverters(springs.getMessageConverters());
        copy.setErrorResponseInterceptors(springs.getErrorResponseInterceptors());
        copy.afterPropertiesSet();
        return copy;
    }

    @Override
    protected @Nullable ServletInvocableHandlerMethod getExceptionHandlerMethod(
            @Nullable HandlerMethod controller, Exception exception, ServletWebRequest request) {
        ServletInvocableHandlerMethod handler = super.getExceptionHandlerMethod(controller, exception, request);
        return handler == null || handler.getBean() instanceof ServletProblemAdvice
                ? handler
                : new Watched(handler, exception);
    }

    private final class Watched extends ServletInvocableHandlerMethod {
        private final Exception handled;

        Watched(HandlerMethod handler, Exception handled) {
            super(handler);
            this.handled = handled;
        }

        @Override
        public @Nullable Object invokeForRequest(
                NativeWebRequest request, @Nullable ModelAndViewContainer container, @Nullable Object... provided)
                throws Exception {
            Object value = super.invokeForRequest(request, container, provided);
            Optional<Exception> returned = HandlerOutcomes.returned(value);
            if (returned.isPresent()) {
                throw returned.get();
            }
            return value;
        }

        @Override
        public void invokeAndHandle(
                ServletWebRequest request, ModelAndViewContainer container, @Nullable Object... provided)
                throws Exception {
            try {
                super.invokeAndHandle(request, container, provided);
            } catch (Exception failure) {
                ServletExchange exchange = ServletExchange.of(request);
                if (exchange.isCommitted()) {
                    throw failure;
                }
                Throwable answer =
                        HandlerOutcomes.afterFailure(handled, failure).orElseThrow(() -> failure);
                problems.answerException(answer, exchange);
                container.setRequestHandled(true);
            }
        }
    }
}
