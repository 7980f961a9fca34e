package dev.httputil.spring.web.deadline;

import dev.httputil.timeout.Deadline;
import java.util.Optional;
import org.springframework.core.MethodParameter;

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
}
