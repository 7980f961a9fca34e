package dev.httputil.spring.web.parameters;

import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.web.bind.annotation.ControllerAdvice;
import org.springframework.web.bind.annotation.ModelAttribute;

/** Has the {@link EarlyChecks} run: on both stacks, a model method comes before any of the handler's parameters. */
@ControllerAdvice
@Order(Ordered.HIGHEST_PRECEDENCE)
public class EarlyChecksAdvice {

    /** An enum, so that Spring passes null for it in an application that has shut our resolvers out. */
    enum Trigger {}

    public static boolean isTrigger(MethodParameter parameter) {
        return parameter.getParameterType() == Trigger.class;
    }

    /**
     * Resolving the parameter does the work. If this method took the exchange, WebFlux would think that it had answered,
     * and drop what the application's model methods return.
     */
    @ModelAttribute
    void check(@Nullable Trigger httpUtilEarlyChecks) {}
}
