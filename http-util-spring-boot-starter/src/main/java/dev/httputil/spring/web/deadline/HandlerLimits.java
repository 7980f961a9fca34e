package dev.httputil.spring.web.deadline;

import dev.httputil.spring.RequestDeadline;
import dev.httputil.spring.internal.StartupException;
import dev.httputil.spring.internal.TimeoutText;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.core.MethodClassKey;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.core.env.PropertyResolver;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;
import org.springframework.web.bind.annotation.Mapping;
import org.springframework.web.method.HandlerMethod;

/** Reads {@link RequestDeadline}. */
final class HandlerLimits {
    private final PropertyResolver properties;
    private final Map<MethodClassKey, Optional<Duration>> limits = new ConcurrentHashMap<>();

    HandlerLimits(PropertyResolver properties) {
        this.properties = properties;
    }

    Optional<Duration> of(HandlerMethod handler) {
        Method method = handler.getMethod();
        Class<?> type = handler.getBeanType();
        return limits.computeIfAbsent(
                new MethodClassKey(method, type), key -> statedOn(method).or(() -> statedOn(type)));
    }

    /** Refuses an annotation that cannot be obeyed, and tells whether there is any. It creates no bean. */
    boolean checkAll(ListableBeanFactory beans) {
        boolean found = false;
        for (String name : beans.getBeanDefinitionNames()) {
            Class<?> type = beans.getType(name, false);
            if (type != null && !type.getName().startsWith("org.springframework.")) {
                found |= check(ClassUtils.getUserClass(type));
            }
        }
        return found;
    }

    private boolean check(Class<?> type) {
        List<Method> methods = methodsOf(type);
        boolean found = statedOn(type).isPresent();
        if (found && methods.stream().noneMatch(HandlerLimits::isHandler)) {
            throw misplaced(type);
        }
        for (Method method : methods) {
            if (statedOn(method).isPresent()) {
                if (!isHandler(method)) {
                    throw misplaced(method);
                }
                found = true;
            }
        }
        return found;
    }

    private static List<Method> methodsOf(Class<?> type) {
        try {
            return Arrays.asList(ReflectionUtils.getUniqueDeclaredMethods(type, ReflectionUtils.USER_DECLARED_METHODS));
        } catch (IllegalStateException namesAnAbsentClass) {
            return List.of(); // Spring could not map such a class either
        }
    }

    /** Both {@code @RequestMapping} and {@code @HttpExchange} are a {@code @Mapping}. */
    private static boolean isHandler(Method method) {
        return AnnotatedElementUtils.hasAnnotation(method, Mapping.class);
    }

    private static StartupException misplaced(AnnotatedElement element) {
        return new StartupException(
                "@RequestDeadline has no effect on " + element + ", which handles no request.",
                "Move it to a controller or to a method with a request mapping, or give the calls that are made"
                        + " there a deadline with HttpCalls.deadline.");
    }

    private Optional<Duration> statedOn(AnnotatedElement element) {
        RequestDeadline annotation = AnnotatedElementUtils.findMergedAnnotation(element, RequestDeadline.class);
        if (annotation == null) {
            return Optional.empty();
        }
        try {
            return Optional.of(TimeoutText.duration(properties.resolveRequiredPlaceholders(annotation.value())));
        } catch (IllegalArgumentException e) {
            throw new StartupException(
                    "@RequestDeadline(\"" + annotation.value() + "\") on " + element + " cannot be read.",
                    String.valueOf(e.getMessage()));
        }
    }
}
