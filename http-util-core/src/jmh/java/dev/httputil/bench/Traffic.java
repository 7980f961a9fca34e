package dev.httputil.bench;

import dev.httputil.testing.Conformance;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The captured messages that every contender reads. Each benchmark takes the next input on each call. */
final class Traffic {
    private Traffic() {}

    static List<List<Map.Entry<String, String>>> messages() {
        try {
            return Conformance.traffic(Path.of(System.getProperty("traffic.dir")));
        } catch (IOException e) {
            throw new UncheckedIOException("Name a folder of hpack-test-case stories with -Dtraffic.dir", e);
        }
    }

    static Stream<String> values(String... names) {
        return messages().stream()
                .flatMap(List::stream)
                .filter(field -> Arrays.stream(names).anyMatch(field.getKey()::equalsIgnoreCase))
                .map(Map.Entry::getValue);
    }
}
