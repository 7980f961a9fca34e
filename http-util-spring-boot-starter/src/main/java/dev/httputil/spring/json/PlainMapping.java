package dev.httputil.spring.json;

import java.io.IOException;
import java.util.Collection;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Stands in where the application has neither Jackson nor Gson. It writes no object whose form it would have to guess. */
final class PlainMapping implements JsonMapping {
    private static final int MAX_DEPTH = 100;

    @Override
    public String write(Object value) throws IOException {
        return write(value, 0);
    }

    @Override
    public Optional<JsonMember> member(Class<?> owner, String property) {
        return Optional.of(JsonMember.named(property));
    }

    private static String write(@Nullable Object value, int depth) throws IOException {
        if (depth > MAX_DEPTH) {
            throw new IOException("The value contains itself");
        }
        if (value == null
                || value instanceof Boolean
                || (value instanceof Number n && Double.isFinite(n.doubleValue()))) {
            return String.valueOf(value);
        }
        for (JsonForm<?> form : JsonForm.ALL) {
            if (form.type().isInstance(value)) {
                return write(form.write(value), depth + 1);
            }
        }
        if (value instanceof Map<?, ?> map) {
            StringJoiner object = new StringJoiner(",", "{", "}");
            for (Map.Entry<?, ?> entry : map.entrySet()) {
                object.add(JsonText.quote(String.valueOf(entry.getKey())) + ':' + write(entry.getValue(), depth + 1));
            }
            return object.toString();
        }
        if (value instanceof Collection<?> elements) {
            StringJoiner array = new StringJoiner(",", "[", "]");
            for (Object element : elements) {
                array.add(write(element, depth + 1));
            }
            return array.toString();
        }
        if (isText(value)) {
            return JsonText.quote(value.toString());
        }
        throw new IOException(
                "It takes Jackson or Gson to write a " + value.getClass().getName());
    }

    private static boolean isText(Object value) {
        return value instanceof CharSequence
                || value instanceof Enum
                || value instanceof UUID
                || JsonForm.TIME_TYPES.stream().anyMatch(type -> type.isInstance(value));
    }
}
