package dev.httputil.spring.web.problems.input;

import jakarta.validation.ConstraintViolation;
import jakarta.validation.ConstraintViolationException;
import jakarta.validation.ElementKind;
import jakarta.validation.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.context.MessageSourceResolvable;
import org.springframework.core.MethodParameter;
import org.springframework.validation.ObjectError;
import org.springframework.validation.method.ParameterValidationResult;
import org.springframework.web.method.HandlerMethod;

/** Everything that touches Bean Validation, whose paths are exact where Spring's are text. */
final class BeanValidation {
    private BeanValidation() {}

    /** A constraint on a handler's arguments. One on several of them has no parameter. */
    record Broken(@Nullable MethodParameter parameter, Violation violation, String message) {}

    static Optional<Violation> behind(ObjectError error) {
        return error.contains(ConstraintViolation.class)
                ? Optional.of(locate(error.unwrap(ConstraintViolation.class)))
                : Optional.empty();
    }

    static Violation behind(MessageSourceResolvable error, ParameterValidationResult result) {
        return locate(result.unwrap(error, ConstraintViolation.class));
    }

    /**
     * Reads what the proxy of a {@code @Validated} controller throws. The same exception for a return value, a service
     * or an entity is no fault of the client's.
     */
    static List<Broken> inArgumentsOf(HandlerMethod handler, Throwable thrown) {
        Set<ConstraintViolation<?>> violations =
                thrown instanceof ConstraintViolationException exception ? exception.getConstraintViolations() : null;
        if (violations == null || !violations.stream().allMatch(violation -> isInArguments(handler, violation))) {
            return List.of();
        }
        return violations.stream()
                .map(violation -> new Broken(
                        parameterIndex(violation)
                                .map(index -> handler.getMethodParameters()[index])
                                .orElse(null),
                        locate(violation),
                        violation.getMessage()))
                .toList();
    }

    private static boolean isInArguments(HandlerMethod handler, ConstraintViolation<?> violation) {
        Path.Node first = violation.getPropertyPath().iterator().next();
        return violation.getExecutableParameters() != null
                && handler.getBeanType().isAssignableFrom(violation.getRootBeanClass())
                && first.getKind() == ElementKind.METHOD
                && first.getName().equals(handler.getMethod().getName())
                && first.as(Path.MethodNode.class)
                        .getParameterTypes()
                        .equals(Arrays.asList(handler.getMethod().getParameterTypes()));
    }

    private static Violation locate(ConstraintViolation<?> violation) {
        List<Step> steps = new ArrayList<>();
        for (Path.Node node : violation.getPropertyPath()) {
            if (node.isInIterable()) {
                steps.add(new Step.Element(node.getIndex() != null ? node.getIndex() : node.getKey()));
            }
            if (node.getKind() == ElementKind.PROPERTY && node.getName() != null) {
                steps.add(new Step.Property(node.getName()));
            }
        }
        Optional<Integer> index = parameterIndex(violation);
        return new Violation(
                index.isPresent() ? violation.getExecutableParameters()[index.get()] : violation.getRootBean(), steps);
    }

    private static Optional<Integer> parameterIndex(ConstraintViolation<?> violation) {
        for (Path.Node node : violation.getPropertyPath()) {
            if (node.getKind() == ElementKind.PARAMETER) {
                return Optional.of(node.as(Path.ParameterNode.class).getParameterIndex());
            }
        }
        return Optional.empty();
    }
}
