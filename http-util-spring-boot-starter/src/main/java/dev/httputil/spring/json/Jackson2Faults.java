package dev.httputil.spring.json;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.exc.InputCoercionException;
import com.fasterxml.jackson.core.exc.StreamReadException;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.exc.InvalidFormatException;
import com.fasterxml.jackson.databind.exc.InvalidNullException;
import com.fasterxml.jackson.databind.exc.InvalidTypeIdException;
import com.fasterxml.jackson.databind.exc.MismatchedInputException;
import com.fasterxml.jackson.databind.exc.PropertyBindingException;
import com.fasterxml.jackson.databind.exc.ValueInstantiationException;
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
        if (thrown instanceof InvalidTypeIdException unknown && unknown.getBaseType() != null) {
            return Optional.of(new JsonFault.Value(
                    path(thrown), Reason.UNKNOWN_SUBTYPE, unknown.getBaseType().getRawClass()));
        }
        // An enum's creator throws for a text that it does not know.
        if (thrown instanceof ValueInstantiationException refusal
                && refusal.getType() != null
                && refusal.getType().isEnumType()) {
            return Optional.of(new JsonFault.Value(
                    path(thrown), Reason.OTHER, refusal.getType().getRawClass()));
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
        if (mismatch instanceof InvalidNullException) {
            return Reason.MISSING;
        }
        return mismatch instanceof InvalidFormatException
                ? Reason.OTHER
                : Reason.ofMismatch(mismatch.getOriginalMessage());
    }

    private static List<JsonFault.Reference> path(Throwable thrown) {
        if (!(thrown instanceof JsonMappingException located)) {
            return List.of();
        }
        return located.getPath().stream()
                .takeWhile(step -> step.getFieldName() != null || step.getIndex() >= 0)
                .map(step -> JsonFault.Reference.of(step.getFrom(), step.getFieldName(), step.getIndex()))
                .toList();
    }
}
