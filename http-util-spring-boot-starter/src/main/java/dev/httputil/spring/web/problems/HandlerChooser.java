package dev.httputil.spring.web.problems;

import static java.util.Objects.requireNonNull;

import dev.httputil.spring.internal.Causes;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.support.AopUtils;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.http.MediaType;
import org.springframework.util.ClassUtils;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.method.ControllerAdviceBean;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.method.annotation.ExceptionHandlerMethodResolver;

/**
 * Finds the application's {@code @ExceptionHandler} as Spring does, except that for our exceptions a catch-all does not
 * count. No order of advice could have its specific handlers win and its catch-alls lose.
 */
public final class HandlerChooser {
    private static final Set<Class<?>> CATCH_ALLS = Set.of(Throwable.class, Exception.class, RuntimeException.class);

    /** From Spring 6.2. */
    private static final boolean BY_MEDIA_TYPE = ClassUtils.hasMethod(ExceptionHandler.class, "produces");

    private final Map<Class<?>, ExceptionHandlerMethodResolver> byClass = new ConcurrentHashMap<>();
    private final List<ControllerAdviceBean> advice;
    private final ErrorSettings settings;

    /** A handler, and the media types that it says it produces. */
    public record Choice(Object bean, Method method, Set<MediaType> produces) {}

    public HandlerChooser(Collection<ControllerAdviceBean> advice, ErrorSettings settings) {
        this.settings = settings;
        this.advice = advice.stream()
                .filter(bean -> !isPassedOver(requireNonNull(bean.getBeanType())))
                .toList();
    }

    /** Boot's advice would answer Spring's exceptions with the rejected values, and without their places. */
    public boolean isPassedOver(Class<?> adviceType) {
        return settings.coversAll() && BootErrors.isBoots(adviceType);
    }

    /** {@code accepted} may throw for a malformed Accept header. */
    public Optional<Choice> choose(
            Throwable thrown, @Nullable HandlerMethod controller, Callable<List<MediaType>> accepted) {
        List<MediaType> types = orAll(accepted);
        Class<?> type = controller == null ? null : controller.getBeanType();
        Optional<Choice> local = Optional.ofNullable(controller)
                .flatMap(found -> in(found.getBeanType(), found::getBean, thrown, types));
        Class<?> target = type != null && Proxy.isProxyClass(type)
                ? AopUtils.getTargetClass(requireNonNull(controller).getBean())
                : type;
        return local.or(() -> advice.stream()
                .filter(bean -> bean.isApplicableToBeanType(target))
                .flatMap(bean -> in(requireNonNull(bean.getBeanType()), bean::resolveBean, thrown, types).stream())
                .findFirst());
    }

    private Optional<Choice> in(Class<?> type, Supplier<Object> bean, Throwable thrown, List<MediaType> accepted) {
        ExceptionHandlerMethodResolver methods = byClass.computeIfAbsent(type, ExceptionHandlerMethodResolver::new);
        Throwable ours = Classifier.find(thrown, settings);
        for (MediaType mediaType : accepted) {
            for (Throwable cause : Causes.of(thrown).stream().toList()) {
                Method method = methodFor(methods, cause, mediaType);
                if (method != null && (ours == null || isSpecific(method, cause))) {
                    return Optional.of(new Choice(bean.get(), method, produces(method)));
                }
                if (cause.equals(ours)) {
                    break; // a handler for its cause knows nothing of the status that it was given
                }
            }
        }
        return Optional.empty();
    }

    private static @Nullable Method methodFor(
            ExceptionHandlerMethodResolver methods, Throwable thrown, MediaType accepted) {
        if (!BY_MEDIA_TYPE) {
            return methods.resolveMethodByExceptionType(thrown.getClass());
        }
        var found = methods.resolveExceptionMappingByExceptionType(thrown.getClass(), accepted);
        return found == null ? null : found.getHandlerMethod();
    }

    /** Spring's ResponseEntityExceptionHandler is no choice of the application's, and would echo a malformed secret. */
    private static boolean isSpecific(Method handler, Throwable exception) {
        Class<?>[] named = annotationOf(handler).value();
        return !handler.getDeclaringClass().getName().startsWith("org.springframework.")
                && Arrays.stream(named.length > 0 ? named : handler.getParameterTypes())
                        .anyMatch(type -> Throwable.class.isAssignableFrom(type)
                                && type.isInstance(exception)
                                && !CATCH_ALLS.contains(type));
    }

    private static Set<MediaType> produces(Method handler) {
        return BY_MEDIA_TYPE
                ? new LinkedHashSet<>(
                        MediaType.parseMediaTypes(List.of(annotationOf(handler).produces())))
                : Set.of();
    }

    private static ExceptionHandler annotationOf(Method handler) {
        return requireNonNull(AnnotatedElementUtils.findMergedAnnotation(handler, ExceptionHandler.class));
    }

    private static List<MediaType> orAll(Callable<List<MediaType>> accepted) {
        try {
            return BY_MEDIA_TYPE ? accepted.call() : List.of(MediaType.ALL);
        } catch (Exception malformed) {
            return List.of(MediaType.ALL);
        }
    }
}
