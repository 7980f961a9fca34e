package dev.httputil.spring.json;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.gson.FieldNamingPolicy;
import com.google.gson.GsonBuilder;
import com.google.gson.annotations.SerializedName;
import dev.httputil.auth.BearerAuth;
import dev.httputil.status.StatusCode;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.http.codec.json.GsonEncoder;
import tools.jackson.databind.PropertyNamingStrategies;
import tools.jackson.databind.json.JsonMapper;

class JsonMappingTest {
    record Line(
            int unitPrice,
            @JsonProperty("n") @SerializedName("n") int count) {}

    record Email(@JsonValue String address) {}

    public static class Point {
        private int xPos;

        @JsonProperty("x")
        public void setXPos(int xPos) {
            this.xPos = xPos;
        }

        @JsonProperty("x")
        public int getXPos() {
            return xPos;
        }
    }

    static Stream<JsonMapping> jacksons() {
        return Stream.of(
                Jackson2Mapping.of(new ObjectMapper()
                                .setPropertyNamingStrategy(
                                        com.fasterxml.jackson.databind.PropertyNamingStrategies.SNAKE_CASE))
                        .orElseThrow(),
                Jackson3Mapping.of(JsonMapper.builder()
                                .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
                                .build())
                        .orElseThrow());
    }

    static Stream<JsonMapping> libraries() {
        GsonBuilder gson = new GsonBuilder()
                .disableHtmlEscaping()
                .setFieldNamingPolicy(FieldNamingPolicy.LOWER_CASE_WITH_UNDERSCORES);
        return Stream.concat(jacksons(), Stream.of(JsonMapping.of(new GsonEncoder(gson.create()))));
    }

    static Stream<JsonMapping> all() {
        return Stream.concat(libraries(), Stream.of(JsonMapping.of(null)));
    }

    @ParameterizedTest
    @MethodSource("all")
    void everyMappingWritesTheseAlike(JsonMapping mapping) throws IOException {
        List<Object> values = List.of(
                7,
                true,
                "a\"\\\n\u0001é",
                Instant.EPOCH,
                LocalDate.of(2031, 3, 5),
                Duration.ofSeconds(2),
                StatusCode.GONE,
                Map.of("by", BearerAuth.of("s3cret")));

        assertThat(mapping.write(values)).isEqualTo("""
                [7,true,"a\\"\\\\\\n\\u0001é","1970-01-01T00:00:00Z","2031-03-05","PT2S",410,{"by":"Bearer <redacted>"}]""");
    }

    @ParameterizedTest
    @MethodSource("libraries")
    void aPropertyHasItsNameInTheJson(JsonMapping mapping) {
        assertThat(mapping.member(Line.class, "unitPrice")).contains(JsonMember.named("unit_price"));
        assertThat(mapping.member(Line.class, "count")).contains(JsonMember.named("n"));
        assertThat(mapping.member(Line.class, "computed")).isEmpty();
    }

    @ParameterizedTest
    @MethodSource("jacksons")
    void aValueTypeHasNoMembers(JsonMapping mapping) {
        assertThat(mapping.member(Email.class, "address")).isEmpty();
    }

    @ParameterizedTest
    @MethodSource("jacksons")
    void aFieldIsFoundByItsSetter(JsonMapping mapping) {
        assertThat(mapping.member(Point.class, "xPos")).contains(JsonMember.named("x"));
    }

    @Test
    void withoutALibraryNothingIsGuessed() {
        List<Object> circle = new ArrayList<>();
        circle.add(circle);

        assertThatIOException()
                .isThrownBy(() -> JsonMapping.of(null).write(new Email("a")))
                .withMessageContaining("Jackson or Gson");
        assertThatIOException()
                .isThrownBy(() -> JsonMapping.of(null).write(circle))
                .withMessageContaining("itself");
    }
}
