package dev.httputil.spring.json;

import dev.httputil.spring.json.JsonFault.Reason;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import tools.jackson.core.JacksonException;
import tools.jackson.core.TokenStreamLocation;
import tools.jackson.core.exc.InputCoercionException;
import tools.jackson.core.exc.StreamReadException;
import tools.jackson.databind.DatabindException;
import tools.jackson.databind.exc.InvalidFormatException;
import tools.jackson.databind.exc.MismatchedInputException;
import tools.jackson.databind.exc.PropertyBindingException;

/** Reads the exceptions of Jackson 3. */
final class Jackson3Faults {
    private Jackson3Faults() {}

    static Optional<JsonFault> of(Throwable thrown) {
        // What the parser threw may be wrapped, to add the path.
        Throwable parsers = thrown.getCause() instanceof StreamReadException wrapped ? wrapped : thrown;
        if (parsers instanceof InputCoercionException) {
            return Optional.of(new JsonFault.Value(path(thrown), Reason.OUT_OF_RANGE, Object.class));
        }
        if (parsers instanceof StreamReadException syntax) {
            TokenStreamLocation at = Objects.requireNonNullElse(syntax.getLocation(), TokenStreamLocation.NA);
            return Optional.of(new JsonFault.Syntax(at.getLineNr(), at.getColumnNr()));
        }
        if (thrown instanceof MismatchedInputException mismatch) {
            Class<?> expected = Objects.requireNonNullElse(mismatch.getTargetType(), Object.class);
            return Optional.of(new JsonFault.Value(path(thrown), reason(mismatch), expected));
        }
        return thrown instanceof DatabindException
                ? Optional.of(new JsonFault.Value(path(thrown), Reason.OTHER, Object.class))
                : Optional.empty();
    }

    private static Reason reason(MismatchedInputException mismatch) {
        if (mismatch instanceof PropertyBindingException) {
            return Reason.UNKNOWN_MEMBER;
        }
        return mismatch instanceof InvalidFormatException ? Reason.OTHER : Reason.WRONG_TYPE;
    }

    private static List<Object> path(Throwable thrown) {
        if (!(thrown instanceof JacksonException located)) {
            return List.of();
        }
        return located.getPath().stream()
                .takeWhile(step -> step.getPropertyName() != null || step.getIndex() >= 0)
                .<Object>map(step -> step.getPropertyName() != null ? step.getPropertyName() : step.getIndex())
                .toList();
    }
}
