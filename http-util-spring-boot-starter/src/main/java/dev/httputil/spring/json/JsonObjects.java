package dev.httputil.spring.json;

import java.io.IOException;
import java.util.Map;
import org.springframework.util.ClassUtils;

/** Reads a JSON object with whichever Jackson is present. */
public final class JsonObjects {
    private static final boolean JACKSON_3 = isPresent("tools.jackson.databind.ObjectMapper");
    private static final boolean JACKSON_2 = isPresent("com.fasterxml.jackson.databind.ObjectMapper");

    private JsonObjects() {}

    /** Returns no members for anything but a well-formed object, and without Jackson. */
    public static Map<?, ?> read(byte[] json) {
        try {
            Object value = JACKSON_3 ? Jackson3.read(json) : (JACKSON_2 ? Jackson2.read(json) : null);
            return value instanceof Map<?, ?> object ? object : Map.of();
        } catch (IOException | RuntimeException malformed) {
            return Map.of();
        }
    }

    private static boolean isPresent(String className) {
        return ClassUtils.isPresent(className, JsonObjects.class.getClassLoader());
    }
}
