package dev.httputil.spring.json;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.httputil.auth.BasicAuth;
import dev.httputil.auth.BearerAuth;
import dev.httputil.auth.Challenge;
import dev.httputil.cache.CacheDirectives;
import dev.httputil.content.ContentType;
import dev.httputil.cookie.Cookie;
import dev.httputil.cookie.CookieJar;
import dev.httputil.header.Header;
import dev.httputil.header.HeaderField;
import dev.httputil.header.Headers;
import dev.httputil.link.Link;
import dev.httputil.status.StatusCode;
import dev.httputil.structured.StructuredDictionary;
import dev.httputil.structured.StructuredItem;
import dev.httputil.structured.StructuredList;
import dev.httputil.timeout.Timeout;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.json.JsonMapper;

@ParameterizedClass
@ValueSource(ints = {2, 3})
class JsonTest {
    private static final ObjectMapper JACKSON_2 = new ObjectMapper().registerModule(Jackson2.module());
    private static final JsonMapper JACKSON_3 =
            JsonMapper.builder().addModule(Jackson3.module()).build();

    @Parameter
    int jackson;

    private String write(Object value) throws IOException {
        return jackson == 2 ? JACKSON_2.writeValueAsString(value) : JACKSON_3.writeValueAsString(value);
    }

    private <T> T read(String json, Class<T> type) throws IOException {
        return jackson == 2 ? JACKSON_2.readValue(json, type) : JACKSON_3.readValue(json, type);
    }

    @Test
    void valuesGoToAndFromTheirNaturalJson() throws IOException {
        Map<Object, String> forms = Map.of(
                ContentType.HTML.withCharset(UTF_8),
                "\"text/html;charset=UTF-8\"",
                StatusCode.NOT_FOUND,
                "404",
                Link.parseAll("</b>; rel=next").get(0),
                "\"</b>; rel=\\\"next\\\"\"",
                StructuredItem.parse("1;a"),
                "\"1;a\"",
                StructuredList.parse("a, b"),
                "\"a, b\"",
                StructuredDictionary.parse("u=1, i"),
                "\"u=1, i\"",
                CacheDirectives.parse("no-store"),
                "\"no-store\"",
                Headers.allowingDuplicates().add("B", "1").add("B", "2").add("A", "3"),
                "{\"B\":[\"1\",\"2\"],\"A\":[\"3\"]}",
                Timeout.normalize(1.5).withSockRead(Duration.ZERO),
                "{\"total\":\"PT1.5S\",\"sockRead\":\"PT0S\"}");

        for (Map.Entry<Object, String> form : forms.entrySet()) {
            assertThat(write(form.getKey())).isEqualTo(form.getValue());
            assertThat(read(form.getValue(), form.getKey().getClass())).isEqualTo(form.getKey());
        }
    }

    @Test
    void readsWhatPeopleWrite() throws IOException {
        assertThat(read("{\"A\":\"1\",\"Age\":2}", Headers.class)).hasToString("[A: 1, Age: 2]");
        assertThat(read("{\"total\":30,\"sock-read\":\"500ms\",\"connect\":null}", Timeout.class))
                .hasToString("Timeout[total=30s, sock-read=500ms]");
        assertThat(read("\"NOT_FOUND\"", StatusCode.class)).isSameAs(StatusCode.NOT_FOUND);
    }

    @Test
    void badInputIsAMismatchThatSaysWhy() {
        assertThatThrownBy(() -> read("{\"A\":\"a\\r\\nB: b\"}", Headers.class)).hasMessageContaining("U+000D");
        assertThatThrownBy(() -> read("{\"totl\":1}", Timeout.class)).hasMessageContaining("no such limit");
        assertThatThrownBy(() -> read("[]", ContentType.class))
                .matches(thrown -> thrown.getClass().getSimpleName().equals("MismatchedInputException"));
    }

    record Keyed(Map<BearerAuth, Integer> tokens, Map<ContentType, Integer> types) {}

    @Test
    void whatHoldsASecretIsNeverRead() {
        for (Class<?> type : List.of(
                BasicAuth.class,
                BearerAuth.class,
                Challenge.class,
                Cookie.class,
                CookieJar.class,
                Header.class,
                HeaderField.class)) {
            for (String json : List.of("\"s3cret\\r\\nA: b\"", "{\"token\":\"s3cret\"}", "[]")) {
                assertThatThrownBy(() -> read(json, type), "%s from %s", type, json)
                        .hasMessageContaining(type.getSimpleName() + " is not read from JSON")
                        .hasMessageNotContaining("s3cret");
            }
        }
    }

    @Test
    void keysAreReadLikeValues() throws IOException {
        assertThatThrownBy(() -> read("{\"tokens\":{\"s3cret\\n\":1}}", Keyed.class))
                .hasMessageContaining("BearerAuth is not read from JSON")
                .hasMessageNotContaining("s3cret");
        assertThatThrownBy(() -> read("{\"types\":{\"a\\r\\nB: b/c\":1}}", Keyed.class))
                .matches(thrown -> thrown.getClass().getSimpleName().equals("MismatchedInputException"));
        assertThat(read("{\"types\":{\"Text/HTML\":1}}", Keyed.class).types()).containsOnlyKeys(ContentType.HTML);
    }

    @Test
    void secretsAreNeverWritten() throws IOException {
        Headers headers = Headers.create()
                .add("Cookie", "a=s3cret")
                .add("X-Own", "s3cret")
                .add("Accept", "a/b")
                .markSensitive("X-Own");

        assertThat(write(headers)).isEqualTo("{\"Accept\":[\"a/b\"]}");
        assertThat(write(List.of(
                        BasicAuth.of("s3cret", "s3cret"),
                        BearerAuth.of("s3cret"),
                        Cookie.of("a", "s3cret"),
                        CookieJar.parse("a=s3cret"),
                        headers.toList(),
                        headers.field("X-Own"))))
                .contains("a=<redacted>")
                .doesNotContain("s3cret");
    }
}
