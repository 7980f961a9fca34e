package dev.httputil.spring.web.deadline;

import static java.util.Objects.requireNonNull;

import dev.httputil.timeout.Deadline;
import java.util.Arrays;
import java.util.Optional;
import org.springframework.core.MethodParameter;
import org.springframework.core.ReactiveAdapterRegistry;
import org.springframework.core.annotation.AnnotatedMethod;
import org.springframework.core.io.InputStreamResource;
import org.springframework.http.HttpEntity;
import org.springframework.web.bind.annotation.RequestBody;

/** The controller parameters {@code Deadline} and {@code Optional<Deadline>}. */
public final class DeadlineParameter {
    private DeadlineParameter() {}

    public static boolean matches(MethodParameter parameter) {
        return parameter.nestedIfOptional().getNestedParameterType() == Deadline.class;
    }

    public static Object value(MethodParameter parameter, Deadline deadline) {
        return parameter.getParameterType() == Optional.class
                ? deadline.remaining().map(left -> deadline)
                : deadline;
    }

    /** Tells whether Spring reads the body to its end before it calls the parameter's method. */
    public static boolean standsBesideWholeBody(MethodParameter parameter) {
        return Arrays.stream(new AnnotatedMethod(requireNonNull(parameter.getMethod())).getMethodParameters())
                .anyMatch(DeadlineParameter::takesWholeBody);
    }

    private static boolean takesWholeBody(MethodParameter parameter) {
        boolean entity = HttpEntity.class.isAssignableFrom(parameter.getParameterType());
        Class<?> type = (entity ? parameter.nested() : parameter).getNestedParameterType();
        return (entity || parameter.hasParameterAnnotation(RequestBody.class))
                && type != InputStreamResource.class
                && ReactiveAdapterRegistry.getSharedInstance().getAdapter(type) == null;
    }
}
