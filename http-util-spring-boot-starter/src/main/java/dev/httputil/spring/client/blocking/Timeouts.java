package dev.httputil.spring.client.blocking;

import java.io.IOException;
import java.util.Optional;

/** Throws a call's timeout from a method that declares only {@link IOException}. */
final class Timeouts {
    private Timeouts() {}

    static void throwIfPresent(Optional<Exception> timeout) throws IOException {
        if (timeout.isPresent()) {
            if (timeout.get() instanceof RuntimeException unchecked) {
                throw unchecked;
            }
            throw timeout.get() instanceof IOException io
                    ? io
                    : new IOException(timeout.get().getMessage(), timeout.get());
        }
    }
}
