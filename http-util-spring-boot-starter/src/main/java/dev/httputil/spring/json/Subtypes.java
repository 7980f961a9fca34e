package dev.httputil.spring.json;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * How the JSON says which subtype a value is.
 *
 * @param ids those of the type and its subtypes, or none if they are class names or the application's business
 */
public record Subtypes(Wrapper wrapper, Map<String, Class<?>> ids) {

    /** What stands around the value. */
    public enum Wrapper {
        NONE,
        /** <code>{"id": value}</code> */
        OBJECT,
        /** {@code ["id", value]} */
        ARRAY
    }

    /** Is empty if the class has several, since nobody knows which was sent. */
    public Optional<String> idOf(Class<?> type) {
        List<String> own =
                ids.keySet().stream().filter(id -> ids.get(id) == type).toList();
        return own.size() == 1 ? Optional.of(own.get(0)) : Optional.empty();
    }
}
