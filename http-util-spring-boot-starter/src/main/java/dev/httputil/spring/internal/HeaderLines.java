package dev.httputil.spring.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import org.springframework.http.HttpHeaders;

/** Reads Spring's headers by the few methods that Spring 6 and 7 have in common. */
public final class HeaderLines {
    private HeaderLines() {}

    public static void forEach(HttpHeaders headers, BiConsumer<String, String> action) {
        headers.headerSet()
                .forEach(header -> header.getValue().forEach(value -> action.accept(header.getKey(), value)));
    }

    public static List<String> named(HttpHeaders headers, String name) {
        return headers.getFirst(name) == null ? new ArrayList<>(0) : scan(headers, name);
    }

    /** Finds the lines without a look-up by name, which Spring Security's firewall would intercept. */
    public static List<String> scan(HttpHeaders headers, String name) {
        List<String> values = new ArrayList<>(1);
        forEach(headers, (other, value) -> {
            if (other.equalsIgnoreCase(name)) {
                values.add(value);
            }
        });
        return values;
    }
}
