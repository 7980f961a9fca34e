package dev.httputil.spring.web.problems.servlet;

import dev.httputil.error.HttpStatusException;
import dev.httputil.spring.web.problems.HandlerOutcomes;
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
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;

/** Throws one of our exceptions that a controller has returned, and leaves any other value to the other handlers. */
final class ReturnedExceptions implements HandlerMethodReturnValueHandler {
    private final HandlerMethodReturnValueHandlerComposite others;

    private ReturnedExceptions(List<HandlerMethodReturnValueHandler> others) {
        this.others = new HandlerMethodReturnValueHandlerComposite().addHandlers(others);
    }

    static void install(RequestMappingHandlerAdapter adapter) {
        List<HandlerMethodReturnValueHandler> others = adapter.getReturnValueHandlers();
        if (others != null) {
            adapter.setReturnValueHandlers(Stream.concat(Stream.of(new ReturnedExceptions(others)), others.stream())
                    .toList());
        }
    }

    /** The type is that of the value, not the declared one. */
    @Override
    public boolean supportsReturnType(MethodParameter returnType) {
        Class<?> type = returnType.getParameterType();
        return HttpEntity.class.isAssignableFrom(type)
                || HttpStatusException.class.isAssignableFrom(type)
                || type == CallTimeoutException.class;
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
            throw returned.get();
        }
        others.handleReturnValue(value, returnType, container, request);
    }
}
