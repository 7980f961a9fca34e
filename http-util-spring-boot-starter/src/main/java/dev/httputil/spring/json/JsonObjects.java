package dev.httputil.spring.json;

import static dev.httputil.spring.json.JsonLibraries.JACKSON_2;
import static dev.httputil.spring.json.JsonLibraries.JACKSON_3;

import java.io.IOException;
import java.util.Map;

/** Reads a JSON object with whichever Jackson is present. */
public final class JsonObjects {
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
}
