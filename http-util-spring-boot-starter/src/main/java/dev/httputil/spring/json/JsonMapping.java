package dev.httputil.spring.json;

import dev.httputil.spring.internal.PrivateState;
import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** How the application maps between Java and JSON, whichever library it does that with. */
public interface JsonMapping {

    /** Returns the mapping of one of Spring's message converters, encoders or decoders, or a plain one. */
    static JsonMapping of(@Nullable Object codec) {
        return codec == null ? new PlainMapping() : JsonLibraries.mappingOf(codec);
    }

    /** Warns at start-up if {@link #of} will not get at this codec's mapper. */
    static void require(@Nullable Object codec) {
        if (codec != null && codec.getClass().getSimpleName().equals("GsonEncoder")) {
            PrivateState.GSON_OF_ENCODER.require();
        }
    }

    /** Writes as the application does. Our values and those of {@code java.time} work even if it has not seen to that. */
    String write(Object value) throws IOException;

    /** Returns what a Java property is in the JSON that is read into this type, if it is there at all. */
    Optional<JsonMember> member(Class<?> owner, String property);

    /**
     * Tells how the JSON says which subtype a value of this type is, if it does.
     *
     * @param holder the member that has the value, alone or in a container, and may have rules of its own
     */
    default Optional<Subtypes> subtypes(Class<?> type, JsonFault.@Nullable Reference holder) {
        return Optional.empty();
    }
}
