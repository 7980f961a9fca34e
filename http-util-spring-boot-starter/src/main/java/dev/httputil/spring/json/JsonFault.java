package dev.httputil.spring.json;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What Jackson found wrong with a document, without its message, which quotes values and names classes. */
public sealed interface JsonFault {

    static Optional<JsonFault> of(@Nullable Throwable thrown) {
        return thrown == null ? Optional.empty() : JsonLibraries.faultOf(thrown);
    }

    record Syntax(int line, int column) implements JsonFault {}

    /** A value that does not fit. */
    record Value(List<Reference> path, Reason reason, Class<?> expected) implements JsonFault {}

    /**
     * A step of Jackson's path, which leaves out the wrapper of a subtype.
     *
     * @param from the class that was being read
     * @param key a member's name, or an index as an integer
     */
    record Reference(Class<?> from, Object key) {
        static Reference of(@Nullable Object from, @Nullable String name, int index) {
            Class<?> type = from instanceof Class<?> known ? known : from == null ? Object.class : from.getClass();
            return new Reference(type, name != null ? name : index);
        }
    }

    enum Reason {
        MISSING,
        UNKNOWN_MEMBER,
        UNKNOWN_SUBTYPE,
        OUT_OF_RANGE,
        WRONG_TYPE,
        OTHER;

        /** Jackson 2 and 3, and their modules for Kotlin, tell these from a wrong type by their words alone. */
        private static final Pattern ABSENCE = Pattern.compile(
                "Missing (required )?creator property|Null value for creator property|Cannot map `null` into|Instantiation of .* due to missing");

        static Reason ofMismatch(@Nullable String message) {
            return message != null && ABSENCE.matcher(message).lookingAt() ? MISSING : WRONG_TYPE;
        }
    }
}
