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
import tools.jackson.databind.exc.InvalidNullException;
import tools.jackson.databind.exc.InvalidTypeIdException;
import tools.jackson.databind.exc.MismatchedInputException;
import tools.jackson.databind.exc.PropertyBindingException;
import tools.jackson.databind.exc.ValueInstantiationException;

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
        return thrown instanceof DatabindException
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
        if (!(thrown instanceof JacksonException located)) {
            return List.of();
        }
        return located.getPath().stream()
                .takeWhile(step -> step.getPropertyName() != null || step.getIndex() >= 0)
                .map(step -> JsonFault.Reference.of(step.from(), step.getPropertyName(), step.getIndex()))
                .toList();
    }
}
