package dev.httputil.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.httputil.ValidationException;
import java.util.List;
import org.assertj.core.api.AbstractThrowableAssert;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;

public final class Refusals {
    private Refusals() {}

    /** Asserts a {@link ValidationException} whose message has every one of the parts. */
    public static AbstractThrowableAssert<?, ? extends Throwable> assertRefused(
            ThrowingCallable call, String... parts) {
        return assertThatThrownBy(call)
                .isInstanceOf(ValidationException.class)
                .satisfies(refusal ->
                        assertThat(List.of(parts)).allMatch(refusal.getMessage()::contains, refusal.getMessage()));
    }
}
