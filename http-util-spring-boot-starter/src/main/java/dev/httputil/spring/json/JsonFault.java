package dev.httputil.spring.json;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What Jackson found wrong with a document, without its message, which quotes values and names classes. */
public sealed interface JsonFault {

    static Optional<JsonFault> of(@Nullable Throwable thrown) {
        return thrown == null ? Optional.empty() : JsonLibraries.faultOf(thrown);
    }

    record Syntax(int line, int column) implements JsonFault {}

    /**
     * A value that does not fit.
     *
     * @param path member names, and indexes as integers
     */
    record Value(List<Object> path, Reason reason, Class<?> expected) implements JsonFault {}

    enum Reason {
        UNKNOWN_MEMBER,
        OUT_OF_RANGE,
        WRONG_TYPE,
        OTHER
    }
}
