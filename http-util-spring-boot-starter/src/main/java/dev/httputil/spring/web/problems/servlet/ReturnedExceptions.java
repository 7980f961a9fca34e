package dev.httputil.spring.web.problems.servlet;

import static java.util.Objects.requireNonNull;

import dev.httputil.error.HttpStatusException;
import dev.httputil.error.ResponseTooLargeException;
import dev.httputil.spring.web.problems.HandlerOutcomes;
import dev.httputil.spring.web.servlet.ServletExchange;
import dev.httputil.timeout.CallTimeoutException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.http.HttpEntity;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.method.support.HandlerMethodReturnValueHandler;
import org.springframework.web.method.support.HandlerMethodReturnValueHandlerComposite;
import org.springframework.web.method.support.ModelAndViewContainer;
import org.springframework.web.servlet.mvc.method.annotation.ExceptionHandlerExceptionResolver;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;

/** Takes one of our exceptions that a method has returned, and leaves any other value to the other handlers. */
final class ReturnedExceptions implements HandlerMethodReturnValueHandler {
    private final HandlerMethodReturnValueHandlerComposite others;
    private final Action action;

    private interface Action {
        void take(Exception returned, ServletExchange exchange) throws Exception;
    }

    private ReturnedExceptions(List<HandlerMethodReturnValueHandler> others, Action action) {
        this.others = new HandlerMethodReturnValueHandlerComposite().addHandlers(others);
        this.action = action;
    }

    /** What a controller returns counts as thrown. */
    static void throwIn(RequestMappingHandlerAdapter adapter) {
        List<HandlerMethodReturnValueHandler> others = adapter.getReturnValueHandlers();
        if (others != null) {
            adapter.setReturnValueHandlers(before(others, (returned, exchange) -> {
                throw returned;
            }));
        }
    }

    /** The application's own resolver would drop what is thrown. */
    static void answerIn(ExceptionHandlerExceptionResolver own, ServletProblems problems) {
        own.setReturnValueHandlers(
                before(requireNonNull(own.getReturnValueHandlers()).getHandlers(), problems::answerException));
    }

    private static List<HandlerMethodReturnValueHandler> before(
            List<HandlerMethodReturnValueHandler> others, Action action) {
        return Stream.concat(Stream.of(new ReturnedExceptions(others, action)), others.stream())
                .toList();
    }

    /** The type is that of the value, not the declared one. */
    @Override
    public boolean supportsReturnType(MethodParameter returnType) {
        Class<?> type = returnType.getParameterType();
        return HttpEntity.class.isAssignableFrom(type)
                || HttpStatusException.class.isAssignableFrom(type)
                || type == CallTimeoutException.class
                || type == ResponseTooLargeException.class;
    }

    @Override
    public void handleReturnValue(
            @Nullable Object value,
            MethodParameter returnType,
            ModelAndViewContainer container,
            NativeWebRequest request)
            throws Exception {
        Optional<Exception> returned = HandlerOutcomes.returned(value);
        if (returned.isPresent()) {
            action.take(returned.get(), ServletExchange.of(request));
            container.setRequestHandled(true);
        } else {
            others.handleReturnValue(value, returnType, container, request);
        }
    }
}
