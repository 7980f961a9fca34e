package dev.httputil.structured;

import static dev.httputil.testing.Refusals.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.httputil.HeaderValue;
import dev.httputil.testing.Conformance;
import java.io.ByteArrayOutputStream;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;
import tools.jackson.databind.JsonNode;

/** Runs the HTTP working group's cases. Those that a parser may fail have to pass too. */
@Tag("public-sets")
class StructuredConformanceTest {

    @TestFactory
    Stream<DynamicTest> reading() {
        return Conformance.cases("structured-fields.json")
                .map(test -> dynamicTest(test.get("name").asString(), () -> {
                    if (test.path("must_fail").asBoolean(false)) {
                        assertRefused(() -> parse(test), "offset");
                    } else {
                        assertThat(parse(test)).isEqualTo(build(test));
                        assertThat(parse(test).encode())
                                .isEqualTo(joined(test.get(test.has("canonical") ? "canonical" : "raw")));
                    }
                }));
    }

    @TestFactory
    Stream<DynamicTest> writing() {
        return Conformance.cases("structured-fields-writing.json")
                .map(test -> dynamicTest(test.get("name").asString(), () -> {
                    if (test.path("must_fail").asBoolean(false)) {
                        assertRefused(() -> build(test));
                    } else {
                        assertThat(build(test).encode()).isEqualTo(joined(test.get("canonical")));
                    }
                }));
    }

    private static String joined(JsonNode lines) {
        return lines.valueStream().map(JsonNode::asString).collect(Collectors.joining(", "));
    }

    private static HeaderValue parse(JsonNode test) {
        String raw = joined(test.get("raw"));
        return switch (test.get("header_type").asString()) {
            case "item" -> StructuredItem.parse(raw);
            case "list" -> StructuredList.parse(raw);
            default -> StructuredDictionary.parse(raw);
        };
    }

    private static HeaderValue build(JsonNode test) {
        JsonNode expected = test.get("expected");
        return switch (test.get("header_type").asString()) {
            case "item" -> item(expected);
            case "list" ->
                StructuredList.of(expected.valueStream()
                        .map(StructuredConformanceTest::item)
                        .toList());
            default -> {
                Map<String, StructuredItem> members = new LinkedHashMap<>();
                expected.forEach(pair -> members.put(pair.get(0).asString(), item(pair.get(1))));
                yield StructuredDictionary.of(members);
            }
        };
    }

    private static StructuredItem item(JsonNode valueAndParameters) {
        StructuredItem item = value(valueAndParameters.get(0));
        for (JsonNode pair : valueAndParameters.get(1)) {
            item = item.withParam(pair.get(0).asString(), value(pair.get(1)));
        }
        return item;
    }

    private static StructuredItem value(JsonNode json) {
        return switch (json.getNodeType()) {
            case ARRAY ->
                StructuredItem.ofInnerList(
                        json.valueStream().map(StructuredConformanceTest::item).toList());
            case BOOLEAN -> StructuredItem.of(json.asBoolean());
            case NUMBER ->
                json.isIntegralNumber() ? StructuredItem.of(json.asLong()) : StructuredItem.of(json.asDecimal());
            case STRING -> StructuredItem.ofString(json.asString());
            default -> tagged(json.get("__type").asString(), json.get("value"));
        };
    }

    private static StructuredItem tagged(String type, JsonNode value) {
        return switch (type) {
            case "token" -> StructuredItem.ofToken(value.asString());
            case "binary" -> StructuredItem.of(fromBase32(value.asString()));
            case "date" -> StructuredItem.of(Instant.ofEpochSecond(value.asLong()));
            case "displaystring" -> StructuredItem.ofDisplayString(value.asString());
            default -> throw new AssertionError("Unknown type " + type);
        };
    }

    private static byte[] fromBase32(String text) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        int buffer = 0;
        int bits = 0;
        for (int i = 0; i < text.length() && text.charAt(i) != '='; i++) {
            buffer = buffer << 5 | "ABCDEFGHIJKLMNOPQRSTUVWXYZ234567".indexOf(text.charAt(i));
            bits += 5;
            if (bits >= 8) {
                bits -= 8;
                bytes.write(buffer >> bits);
            }
        }
        return bytes.toByteArray();
    }
}
