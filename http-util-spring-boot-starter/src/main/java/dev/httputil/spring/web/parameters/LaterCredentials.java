package dev.httputil.spring.web.parameters;

import dev.httputil.spring.web.Exchange;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import org.springframework.core.MethodParameter;
import org.springframework.core.annotation.AnnotatedMethod;

/**
 * Checks a handler's credentials before its first parameter. Spring goes from left to right, and would tell a client
 * without credentials what is wrong with its body.
 */
public final class LaterCredentials {
    private final Map<Method, List<MethodParameter>> byMethod = new ConcurrentHashMap<>();
    private final HttpArguments arguments;
    private final Predicate<MethodParameter> resolvedByUs;

    public LaterCredentials(HttpArguments arguments, Predicate<MethodParameter> resolvedByUs) {
        this.arguments = arguments;
        this.resolvedByUs = resolvedByUs;
    }

    /** Tells whether this is a first parameter with credentials behind it. */
    public boolean standBehind(MethodParameter parameter) {
        return parameter.getParameterIndex() == 0 && !behind(parameter).isEmpty();
    }

    /** Throws what these parameters would. */
    public void check(MethodParameter first, Exchange exchange) {
        behind(first).forEach(credentials -> arguments.resolve(credentials, exchange));
    }

    private List<MethodParameter> behind(MethodParameter first) {
        Method method = first.getMethod();
        return method == null ? List.of() : byMethod.computeIfAbsent(method, this::find);
    }

    /** Includes the first parameter, so that of two refusals the left one still wins. */
    private List<MethodParameter> find(Method method) {
        List<MethodParameter> credentials = Arrays.stream(new AnnotatedMethod(method).getMethodParameters())
                .filter(parameter -> HttpArguments.isCredentials(HttpArguments.typeOf(parameter)))
                .filter(resolvedByUs)
                .toList();
        return credentials.stream().anyMatch(parameter -> parameter.getParameterIndex() > 0) ? credentials : List.of();
    }
}
