package dev.httputil.spring.web.problems;

import java.util.Objects;
import java.util.stream.Stream;

/** Walks an exception's causes, which may form a circle. */
final class Causes {
    private static final int MAX_DEPTH = 100;

    private Causes() {}

    /** Begins with the exception itself. */
    static Stream<Throwable> of(Throwable thrown) {
        return Stream.iterate(thrown, Objects::nonNull, Throwable::getCause).limit(MAX_DEPTH);
    }
}
