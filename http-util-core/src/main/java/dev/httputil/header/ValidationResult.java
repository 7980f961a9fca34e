package dev.httputil.header;

import dev.httputil.ValidationException;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The outcome of a check by {@link HeaderValidator}. */
public final class ValidationResult {
    private static final ValidationResult VALID = new ValidationResult(null);

    private final @Nullable String error;

    private ValidationResult(@Nullable String error) {
        this.error = error;
    }

    static ValidationResult of(@Nullable String error) {
        return error == null ? VALID : new ValidationResult(error);
    }

    public boolean isValid() {
        return error == null;
    }

    public Optional<String> error() {
        return Optional.ofNullable(error);
    }

    /** Throws the error, if there is one, as a {@link ValidationException}. */
    public void orThrow() {
        if (error != null) {
            throw new ValidationException(error);
        }
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ValidationResult that && Objects.equals(error, that.error);
    }

    @Override
    public int hashCode() {
        return Objects.hashCode(error);
    }

    @Override
    public String toString() {
        return error == null ? "valid" : error;
    }
}
