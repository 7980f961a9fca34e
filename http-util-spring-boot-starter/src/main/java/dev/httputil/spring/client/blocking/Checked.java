package dev.httputil.spring.client.blocking;

import dev.httputil.spring.client.call.Attempt;
import java.io.IOException;

/** Throws an attempt's failure from a method that declares only {@link IOException}. */
final class Checked {
    private Checked() {}

    static void throwIfAborted(Attempt attempt) throws IOException {
        if (attempt.isAborted()) {
            throw rethrow(attempt.abortCause());
        }
    }

    /** Throws what is unchecked, and returns the rest for the caller to throw. */
    static IOException rethrow(Throwable failure) {
        if (failure instanceof RuntimeException unchecked) {
            throw unchecked;
        }
        if (failure instanceof Error error) {
            throw error;
        }
        return failure instanceof IOException io ? io : new IOException(failure.getMessage(), failure);
    }
}
