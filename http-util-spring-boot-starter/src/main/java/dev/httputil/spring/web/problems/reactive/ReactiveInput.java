package dev.httputil.spring.web.problems.reactive;

import dev.httputil.spring.web.problems.InvalidValue;
import dev.httputil.spring.web.problems.input.InvalidInput;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.TypeMismatchException;
import org.springframework.core.MethodParameter;
import org.springframework.core.codec.DecodingException;
import org.springframework.web.bind.support.WebExchangeBindException;
import org.springframework.web.server.MissingRequestValueException;
import org.springframework.web.server.ServerWebInputException;

/** Knows WebFlux's exceptions for invalid input. */
final class ReactiveInput {
    private ReactiveInput() {}

    static List<InvalidValue> invalidValues(Throwable thrown, @Nullable Object handler, InvalidInput input) {
        if (!(thrown instanceof ServerWebInputException failure)) {
            return input.rejectedArguments(handler, thrown);
        }
        MethodParameter parameter = failure.getMethodParameter();
        if (failure instanceof WebExchangeBindException e) {
            return input.rejected(parameter, e.getBindingResult());
        }
        if (parameter != null && failure instanceof MissingRequestValueException e) {
            return e.getLabel().endsWith("attribute") ? List.of() : input.missing(parameter, e.getName());
        }
        if (parameter != null && failure.getCause() instanceof TypeMismatchException mismatch) {
            return input.unconvertible(parameter, mismatch);
        }
        if (parameter != null && "No request body".equals(failure.getReason())) {
            return input.missing(parameter);
        }
        return failure.getCause() instanceof DecodingException decoding
                ? input.unreadable(parameter, decoding.getCause())
                : List.of();
    }
}
