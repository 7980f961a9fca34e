package dev.httputil.spring.internal;

import org.jspecify.annotations.Nullable;

/** Hears of a reactive response's body, which is read after Spring's observation of the call would have ended. */
public interface BodyListener {

    BodyListener NONE = new BodyListener() {};

    default void begun() {}

    /** Comes before the subscriber hears of it. The failure is null for a body that was whole or no longer wanted. */
    default void ended(@Nullable Throwable failure) {}
}
