package dev.httputil.spring.client.interfaces;

import static java.util.Objects.requireNonNull;

import dev.httputil.spring.internal.StartupException;
import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.springframework.core.KotlinDetector;
import org.springframework.core.MethodParameter;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.util.ClassUtils;
import org.springframework.util.StringValueResolver;
import org.springframework.web.service.annotation.HttpExchange;
import org.springframework.web.service.invoker.HttpRequestValues;
import org.springframework.web.service.invoker.HttpServiceArgumentResolver;

/** Gives each call of an HTTP interface what the annotations state for its method. */
final class CallAnnotations implements HttpServiceArgumentResolver {
    private final FactorySettings factory;
    private final Map<Class<?>, Map<Method, Map<String, Object>>> byInterface = new ConcurrentHashMap<>();

    CallAnnotations(FactorySettings factory) {
        this.factory = factory;
    }

    /** Reads an interface now, so that a fault in it ends start-up and not the first call. */
    void prepare(Class<?> type, StringValueResolver placeholders) {
        factory.resolvePlaceholdersByDefault(placeholders);
        byInterface.put(type, read(type));
    }

    /** Resolves nothing. On Spring 6, being asked about an argument is the only way to learn of a call. */
    @Override
    public boolean resolve(@Nullable Object argument, MethodParameter parameter, HttpRequestValues.Builder request) {
        if (!InterfaceSupport.SEES_EVERY_CALL) {
            apply(requireNonNull(parameter.getMethod()), request);
        }
        return false;
    }

    void apply(Method method, HttpRequestValues.Builder request) {
        byInterface
                .computeIfAbsent(CalledInterface.of(method), this::read)
                .getOrDefault(method, Map.of())
                .forEach(request::addAttribute);
    }

    private Map<Method, Map<String, Object>> read(Class<?> type) {
        Map<Method, Map<String, Object>> byMethod = new HashMap<>();
        for (Method method : type.getMethods()) {
            if (AnnotatedElementUtils.hasAnnotation(method, HttpExchange.class)) {
                Map<String, Object> attributes = AnnotatedMethod.attributes(type, method, factory::resolvePlaceholders);
                if (!attributes.isEmpty()) {
                    String annotation = AnnotatedMethod.firstOn(method, type).orElseThrow();
                    factory.requireAttributes(annotation, method);
                    requireVisibleCalls(annotation, method);
                    byMethod.put(method, attributes);
                }
            } else {
                AnnotatedMethod.firstOn(method).ifPresent(annotation -> {
                    throw new StartupException(
                            annotation + " has no effect on " + ClassUtils.getQualifiedMethodName(method)
                                    + ", which is no @HttpExchange method.",
                            "Move it to the methods that make the calls.");
                });
            }
        }
        return byMethod;
    }

    private static void requireVisibleCalls(String annotation, Method method) {
        int continuation = KotlinDetector.isSuspendingFunction(method) ? 1 : 0;
        if (!InterfaceSupport.SEES_EVERY_CALL && method.getParameterCount() == continuation) {
            throw new StartupException(
                    annotation + " of " + ClassUtils.getQualifiedMethodName(method)
                            + " cannot be obeyed, since Spring Boot 3 has no hook for a method without parameters.",
                    "Give the method a parameter, such as a Timeout that may be null, or state the limit under"
                            + " http-util.hosts instead.");
        }
    }
}
