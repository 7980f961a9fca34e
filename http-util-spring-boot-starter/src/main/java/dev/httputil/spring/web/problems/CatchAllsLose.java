package dev.httputil.spring.web.problems;

import static java.util.Objects.requireNonNull;

import dev.httputil.spring.internal.SpringFields;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.http.MediaType;
import org.springframework.stereotype.Controller;
import org.springframework.util.ClassUtils;
import org.springframework.web.method.ControllerAdviceBean;
import org.springframework.web.method.annotation.ExceptionHandlerMappingInfo;
import org.springframework.web.method.annotation.ExceptionHandlerMethodResolver;

/**
 * Finds a class's {@code @ExceptionHandler} as Spring does, except that for our exceptions a catch-all does not count.
 * Our advice comes last, so the application's specific handlers win and its catch-alls lose. No order could give both.
 */
public final class CatchAllsLose extends ExceptionHandlerMethodResolver {
    private static final Log LOG = LogFactory.getLog(CatchAllsLose.class);
    private static final Set<Class<?>> CATCH_ALLS = Set.of(Throwable.class, Exception.class, RuntimeException.class);

    private CatchAllsLose(Class<?> handlerType) {
        super(handlerType);
    }

    /**
     * Puts this in place for all advice and controllers. WebFlux has no hook for it, but both stacks keep their
     * resolvers in the same two maps.
     *
     * @param owner MVC's {@code ExceptionHandlerExceptionResolver} or WebFlux's {@code ControllerMethodResolver}
     * @param ownAdvice is moved behind the other advice of the lowest precedence, which Spring leaves as registered
     */
    public static void install(Object owner, Class<?> ownAdvice, ErrorSettings settings, ListableBeanFactory beans) {
        Map<ControllerAdviceBean, ExceptionHandlerMethodResolver> advice = cache(owner, "exceptionHandlerAdviceCache");
        if (settings.coversAll()) {
            advice.keySet().removeIf(bean -> isBootsProblemDetails(requireNonNull(bean.getBeanType())));
        }
        advice.replaceAll((bean, resolver) -> new CatchAllsLose(requireNonNull(bean.getBeanType())));
        for (ControllerAdviceBean bean : List.copyOf(advice.keySet())) {
            if (ownAdvice.isAssignableFrom(requireNonNull(bean.getBeanType()))) {
                advice.put(bean, requireNonNull(advice.remove(bean)));
            }
        }

        Map<Class<?>, ExceptionHandlerMethodResolver> controllers = cache(owner, "exceptionHandlerCache");
        for (String name : beans.getBeanNamesForAnnotation(Controller.class)) {
            Class<?> type = ClassUtils.getUserClass(requireNonNull(beans.getType(name)));
            try {
                controllers.put(type, new CatchAllsLose(type));
            } catch (IllegalStateException ambiguousHandlers) {
                // Spring reports these itself when it first needs them, and that should not move to start-up.
            }
        }
    }

    /** It would answer Spring's exceptions with the rejected values, and without their places. */
    private static boolean isBootsProblemDetails(Class<?> advice) {
        return BootErrors.isBoots(advice) && advice.getSimpleName().equals("ProblemDetailsExceptionHandler");
    }

    @SuppressWarnings("unchecked") // the fields' declared types
    private static <K> Map<K, ExceptionHandlerMethodResolver> cache(Object owner, String field) {
        Object cache = SpringFields.read(owner, field, Object.class).orElse(null);
        if (cache instanceof Map<?, ?> map) {
            return (Map<K, ExceptionHandlerMethodResolver>) map;
        }
        LOG.warn("This version of Spring has no " + field
                + ", so a catch-all @ExceptionHandler gets http-util's exceptions");
        return new HashMap<>();
    }

    @Override
    public @Nullable ExceptionHandlerMappingInfo resolveExceptionMapping(Throwable thrown, MediaType mediaType) {
        Throwable ours = Classifier.find(thrown);
        if (ours == null) {
            return super.resolveExceptionMapping(thrown, mediaType);
        }
        // Only ours and what wraps it count: a handler for its cause knows nothing of the status it was given.
        for (Throwable cause = thrown; ; cause = requireNonNull(cause.getCause())) {
            ExceptionHandlerMappingInfo handler = resolveExceptionMappingByExceptionType(cause.getClass(), mediaType);
            if (handler != null && isSpecific(handler, cause)) {
                return handler;
            }
            if (cause.equals(ours)) {
                return null;
            }
        }
    }

    /** Spring's ResponseEntityExceptionHandler is no choice of the application's, and would echo a malformed secret. */
    private static boolean isSpecific(ExceptionHandlerMappingInfo handler, Throwable exception) {
        return !handler.getHandlerMethod().getDeclaringClass().getName().startsWith("org.springframework.")
                && handler.getExceptionTypes().stream()
                        .anyMatch(type -> type.isInstance(exception) && !CATCH_ALLS.contains(type));
    }
}
