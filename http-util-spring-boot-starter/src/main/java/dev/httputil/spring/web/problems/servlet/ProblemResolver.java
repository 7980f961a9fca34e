package dev.httputil.spring.web.problems.servlet;

import static java.util.Objects.requireNonNull;

import dev.httputil.spring.web.problems.HandlerChooser;
import dev.httputil.spring.web.problems.HandlerOutcomes;
import dev.httputil.spring.web.servlet.ServletExchange;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.util.ClassUtils;
import org.springframework.web.ErrorResponse;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.context.request.ServletWebRequest;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.method.support.ModelAndViewContainer;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.mvc.method.annotation.ExceptionHandlerExceptionResolver;
import org.springframework.web.servlet.mvc.method.annotation.ServletInvocableHandlerMethod;

/**
 * Spring's resolver, except that it answers our exceptions unless a handler is specific, and also those that a handler
 * returns or throws. It shares its converters, argument resolvers and return value handlers with the one that it is made from.
 */
final class ProblemResolver extends ExceptionHandlerExceptionResolver {
    /** From Spring 7.1. */
    private static final boolean RENDERS_UNHANDLED = ClassUtils.hasMethod(
            ExceptionHandlerExceptionResolver.class, "isRenderUnhandledExceptionsAsProblemDetails");

    private final ExceptionHandlerExceptionResolver original;
    private final ServletProblems problems;
    private final Predicate<Exception> takes;
    private final HandlerChooser chooser;

    private ProblemResolver(
            ExceptionHandlerExceptionResolver original, ServletProblems problems, Predicate<Exception> takes) {
        this.takes = takes;
        this.original = original;
        this.problems = problems;
        this.chooser =
                new HandlerChooser(original.getExceptionHandlerAdviceCache().keySet(), problems.settings());
        setApplicationContext(original.getApplicationContext());
        setContentNegotiationManager(original.getContentNegotiationManager());
        setCustomArgumentResolvers(original.getCustomArgumentResolvers());
        setCustomReturnValueHandlers(original.getCustomReturnValueHandlers());
        setArgumentResolvers(requireNonNull(original.getArgumentResolvers()).getResolvers());
        setReturnValueHandlers(requireNonNull(original.getReturnValueHandlers()).getHandlers());
        if (RENDERS_UNHANDLED) {
            setRenderUnhandledExceptionsAsProblemDetails(original.isRenderUnhandledExceptionsAsProblemDetails());
        }
        afterPropertiesSet();
    }

    static ProblemResolver inPlaceOf(ExceptionHandlerExceptionResolver springs, ServletProblems problems) {
        return new ProblemResolver(springs, problems, thrown -> true);
    }

    /** Leaves all exceptions but ours to the application's resolver. */
    static ProblemResolver inFrontOf(ExceptionHandlerExceptionResolver own, ServletProblems problems) {
        return new ProblemResolver(own, problems, problems::takes);
    }

    @Override
    public List<HttpMessageConverter<?>> getMessageConverters() {
        return original.getMessageConverters();
    }

    @Override
    public void setMessageConverters(List<HttpMessageConverter<?>> converters) {
        original.setMessageConverters(converters);
    }

    @Override
    public List<ErrorResponse.Interceptor> getErrorResponseInterceptors() {
        return original.getErrorResponseInterceptors();
    }

    @Override
    protected boolean hasGlobalExceptionHandlers() {
        return true;
    }

    @Override
    protected @Nullable ModelAndView doResolveHandlerMethodException(
            HttpServletRequest request,
            HttpServletResponse response,
            @Nullable HandlerMethod controller,
            Exception thrown) {
        ModelAndView handled = takes.test(thrown)
                ? super.doResolveHandlerMethodException(request, response, controller, thrown)
                : null;
        if (handled != null || !problems.takes(thrown) || response.isCommitted()) {
            return handled;
        }
        try {
            problems.answerException(thrown, new ServletExchange(request, response));
        } catch (IOException clientHasLeft) {
            logger.debug("A problem could not be sent", clientHasLeft);
        }
        return new ModelAndView();
    }

    @Override
    protected @Nullable ServletInvocableHandlerMethod getExceptionHandlerMethod(
            @Nullable HandlerMethod controller, Exception thrown, ServletWebRequest request) {
        if (!problems.takes(thrown)) {
            HandlerMethod springs = super.getExceptionHandlerMethod(controller, thrown, request);
            if (springs == null || !chooser.isPassedOver(springs.getBeanType())) {
                return springs == null ? null : new Watched(springs, thrown);
            }
        }
        Optional<HandlerChooser.Choice> choice = chooser.choose(
                thrown, controller, () -> getContentNegotiationManager().resolveMediaTypes(request));
        choice.map(HandlerChooser.Choice::produces)
                .filter(types -> !types.isEmpty())
                .ifPresent(types ->
                        request.getRequest().setAttribute(HandlerMapping.PRODUCIBLE_MEDIA_TYPES_ATTRIBUTE, types));
        return watched(choice, thrown);
    }

    @SuppressWarnings("ProtectedMembersInFinalClass") // overrides the method of Spring 6.1
    protected @Nullable ServletInvocableHandlerMethod getExceptionHandlerMethod(
            @Nullable HandlerMethod controller, Exception thrown) {
        return watched(chooser.choose(thrown, controller, () -> List.of(MediaType.ALL)), thrown);
    }

    private @Nullable Watched watched(Optional<HandlerChooser.Choice> choice, Exception thrown) {
        return choice.map(found -> new Watched(
                        new ServletInvocableHandlerMethod(found.bean(), found.method(), getApplicationContext()),
                        thrown))
                .orElse(null);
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
                problems.answerException(
                        HandlerOutcomes.afterFailure(handled, failure, problems.settings())
                                .orElseThrow(() -> failure),
                        exchange);
                container.setRequestHandled(true);
            }
        }
    }
}
