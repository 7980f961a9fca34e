package dev.httputil.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The public test sets, in the folder that the system property {@code conformance.dir} names. */
public final class Conformance {
    private Conformance() {}

    /** Skips the test without the property. With it, a missing folder is a failure. */
    public static Path directory() {
        String directory = System.getProperty("conformance.dir", "");
        assumeTrue(!directory.isEmpty(), "-Dconformance.dir is not set");
        assertThat(Path.of(directory)).isDirectory();
        return Path.of(directory);
    }

    public static Stream<JsonNode> cases(String file) {
        JsonNode cases = JsonMapper.shared().readTree(directory().resolve(file));
        assertThat(cases).isNotEmpty();
        return cases.valueStream();
    }

    /** Reads captured messages in the format of hpack-test-case, without their pseudo-headers. */
    public static List<List<Map.Entry<String, String>>> traffic(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> file.toString().endsWith(".json"))
                    .sorted()
                    .flatMap(file ->
                            JsonMapper.shared().readTree(file).get("cases").valueStream())
                    .map(message -> message.get("headers")
                            .valueStream()
                            .flatMap(JsonNode::propertyStream)
                            .filter(field -> !field.getKey().startsWith(":"))
                            .map(field ->
                                    Map.entry(field.getKey(), field.getValue().asString()))
                            .toList())
                    .toList();
        }
    }
}
