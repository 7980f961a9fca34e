package dev.httputil.internal;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Searches an exception's causes, which may form a circle. */
public final class Causes {

    private Causes() {}

    /** Returns the exception itself or the nearest of its causes that has the type. */
    public static <T extends Throwable> Optional<T> find(@Nullable Throwable throwable, Class<T> type) {
        Set<Throwable> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        for (Throwable cause = throwable; cause != null && seen.add(cause); cause = cause.getCause()) {
            if (type.isInstance(cause)) {
                return Optional.of(type.cast(cause));
            }
        }
        return Optional.empty();
    }
}
