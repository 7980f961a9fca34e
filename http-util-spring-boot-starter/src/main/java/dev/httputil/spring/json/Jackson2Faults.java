package dev.httputil.spring.json;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.exc.InputCoercionException;
import com.fasterxml.jackson.core.exc.StreamReadException;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.exc.InvalidFormatException;
import com.fasterxml.jackson.databind.exc.MismatchedInputException;
import com.fasterxml.jackson.databind.exc.PropertyBindingException;
import dev.httputil.spring.json.JsonFault.Reason;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** Reads the exceptions of Jackson 2. */
final class Jackson2Faults {
    private Jackson2Faults() {}

    static Optional<JsonFault> of(Throwable thrown) {
        // What the parser threw may be wrapped, to add the path.
        Throwable parsers = thrown.getCause() instanceof StreamReadException wrapped ? wrapped : thrown;
        if (parsers instanceof InputCoercionException) {
            return Optional.of(new JsonFault.Value(path(thrown), Reason.OUT_OF_RANGE, Object.class));
        }
        if (parsers instanceof StreamReadException syntax) {
            JsonLocation at = Objects.requireNonNullElse(syntax.getLocation(), JsonLocation.NA);
            return Optional.of(new JsonFault.Syntax(at.getLineNr(), at.getColumnNr()));
        }
        if (thrown instanceof MismatchedInputException mismatch) {
            Class<?> expected = Objects.requireNonNullElse(mismatch.getTargetType(), Object.class);
            return Optional.of(new JsonFault.Value(path(thrown), reason(mismatch), expected));
        }
        return thrown instanceof JsonMappingException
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
        if (!(thrown instanceof JsonMappingException located)) {
            return List.of();
        }
        return located.getPath().stream()
                .takeWhile(step -> step.getFieldName() != null || step.getIndex() >= 0)
                .<Object>map(step -> step.getFieldName() != null ? step.getFieldName() : step.getIndex())
                .toList();
    }
}
