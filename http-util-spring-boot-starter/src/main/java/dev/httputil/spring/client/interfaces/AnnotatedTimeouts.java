package dev.httputil.spring.client.interfaces;

import static java.util.Objects.requireNonNull;

import dev.httputil.spring.client.settings.CallAttributes;
import dev.httputil.spring.internal.StartupException;
import dev.httputil.spring.internal.TimeoutText;
import dev.httputil.timeout.Timeout;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.springframework.core.KotlinDetector;
import org.springframework.core.MethodParameter;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.util.ClassUtils;
import org.springframework.util.StringValueResolver;
import org.springframework.web.service.annotation.HttpExchange;
import org.springframework.web.service.invoker.HttpRequestValues;
import org.springframework.web.service.invoker.HttpServiceArgumentResolver;

/** Gives each call the limits that {@code @CallTimeout} states for its method. */
final class AnnotatedTimeouts implements HttpServiceArgumentResolver {

    /** By name, since the API's package depends on this one. */
    static final String CALL_TIMEOUT = "dev.httputil.spring.client.CallTimeout";

    private final FactorySettings factory;
    private final Map<Class<?>, Map<Method, Timeout>> byInterface = new ConcurrentHashMap<>();

    AnnotatedTimeouts(FactorySettings factory) {
        this.factory = factory;
    }

    static boolean isOn(AnnotatedElement element) {
        return annotation(element).isPresent();
    }

    static boolean isAnywhereIn(Class<?> type) {
        return isOn(type) || Arrays.stream(type.getMethods()).anyMatch(AnnotatedTimeouts::isOn);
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
        Timeout timeout = byInterface
                .computeIfAbsent(CalledInterface.of(method), this::read)
                .get(method);
        if (timeout != null) {
            FactorySettings.addAttributes(
                    request, attributes -> CallAttributes.putAnnotatedTimeout(attributes, timeout));
        }
    }

    private Map<Method, Timeout> read(Class<?> type) {
        Map<Method, Timeout> timeouts = new HashMap<>();
        for (Method method : type.getMethods()) {
            if (AnnotatedElementUtils.hasAnnotation(method, HttpExchange.class)) {
                Timeout timeout = statedOn(method).orElse(statedOn(type)).orElse(statedOn(method.getDeclaringClass()));
                if (!timeout.equals(Timeout.unset())) {
                    factory.requireAttributes("@CallTimeout", method);
                    requireVisibleCalls(method);
                    timeouts.put(method, timeout);
                }
            } else if (isOn(method)) {
                throw new StartupException(
                        "@CallTimeout has no effect on " + ClassUtils.getQualifiedMethodName(method)
                                + ", which is no @HttpExchange method.",
                        "Move it to the methods that make the calls.");
            }
        }
        return timeouts;
    }

    private static void requireVisibleCalls(Method method) {
        int continuation = KotlinDetector.isSuspendingFunction(method) ? 1 : 0;
        if (!InterfaceSupport.SEES_EVERY_CALL && method.getParameterCount() == continuation) {
            throw new StartupException(
                    "@CallTimeout of " + ClassUtils.getQualifiedMethodName(method)
                            + " cannot be obeyed, since Spring Boot 3 has no hook for a method without parameters.",
                    "Give the method a parameter, such as a Timeout that may be null, or state the limit under"
                            + " http-util.hosts instead.");
        }
    }

    private Timeout statedOn(AnnotatedElement element) {
        MergedAnnotation<Annotation> annotation = annotation(element);
        if (!annotation.isPresent()) {
            return Timeout.unset();
        }
        Timeout.Builder timeout = Timeout.builder();
        annotation.asMap().forEach((limit, value) -> {
            try {
                String text = factory.resolvePlaceholders(value.toString());
                if (!text.isBlank()) {
                    timeout.set(TimeoutText.limit(limit), TimeoutText.duration(text));
                }
            } catch (IllegalArgumentException e) {
                throw new StartupException(
                        "@CallTimeout(" + limit + " = \"" + value + "\") on " + element + " cannot be read.",
                        String.valueOf(e.getMessage()));
            }
        });
        return timeout.build();
    }

    private static MergedAnnotation<Annotation> annotation(AnnotatedElement element) {
        return MergedAnnotations.from(element, MergedAnnotations.SearchStrategy.TYPE_HIERARCHY)
                .get(CALL_TIMEOUT);
    }
}
