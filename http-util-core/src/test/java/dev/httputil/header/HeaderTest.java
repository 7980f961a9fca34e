package dev.httputil.header;

import static dev.httputil.testing.Refusals.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HeaderTest {
    @Test
    void trimsTheValueAndComparesNamesInAnyCase() {
        Header header = Header.of("x-token", " \t12 3\té ");

        assertThat(header.encode()).isEqualTo("x-token: 12 3\té");
        assertThat(header)
                .isEqualTo(Header.of("X-TOKEN", "12 3\té"))
                .hasSameHashCodeAs(Header.of("X-TOKEN", "12 3\té"));
        assertThat(header).isNotEqualTo(Header.of("x-token", "1")).isNotEqualTo(Header.of("x-other", "12 3\té"));
        assertThat(Header.of(HttpHeader.ETAG, ""))
                .isEqualTo(Header.of("etag", ""))
                .hasToString("ETag: ");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "Invalid Header", " Accept", "Accept:", "a\n", "Coo\u212aie", "é"})
    void refusesANameThatIsNoToken(String name) {
        assertRefused(() -> Header.of(name, "v"), "Header name");
        assertThat(HeaderValidator.validateName(name).isValid()).isFalse();
        assertThat(HeaderValidator.validateField(name, "v").error())
                .get()
                .asString()
                .startsWith("Header name");
    }

    @ParameterizedTest
    @ValueSource(strings = {"\r\nSet-Cookie: evil", "\n", "\0", "\u001f", "\u007f", "\u0100", "\u010a"})
    void refusesAnUnsafeValueWithoutQuotingIt(String tail) {
        assertRefused(() -> Header.of("X-Bad", "s3cret" + tail), "X-Bad", "offset 6")
                .hasMessageNotContaining("s3cret");
        assertRefused(() -> Header.of(HttpHeader.ACCEPT, "s3cret" + tail), "Accept", "offset 6");
        assertRefused(HeaderValidator.validateValue(tail)::orThrow, "offset 0");
        assertRefused(HeaderValidator.validateField("X-Bad", tail)::orThrow, "X-Bad");
    }

    @Test
    void eachCharacterIsJudgedAsRfc9110Says() {
        for (char c = 0; c < 0x300; c++) {
            boolean token = c > ' ' && c < 0x7f && "\"(),/:;<=>?@[\\]{}".indexOf(c) < 0;
            boolean value = c == '\t' || (c >= ' ' && c != 0x7f && c <= 0xff);
            String text = "a" + c + "b";

            assertThat(catchThrowable(() -> Header.of(text, "v")) == null)
                    .as("name %x", (int) c)
                    .isEqualTo(token);
            assertThat(catchThrowable(() -> Header.of("X", text)) == null)
                    .as("value %x", (int) c)
                    .isEqualTo(value);
        }
        assertRefused(() -> Header.of("X", "\u0100"), "offset 0");
    }

    @Test
    void toStringHidesSecrets() {
        assertThat(Header.of("authorization", "s3cret")).hasToString("authorization: <redacted>");
        assertThat(Header.of("X-Mine", "s3cret").asSensitive()).hasToString("X-Mine: <redacted>");
    }

    @Test
    void theValidatorChecksSizeAndRepeats() {
        Header cookie = HeaderBuilder.setCookie("a=b");

        assertThat(HeaderValidator.validateField("Content-Type", "application/json"))
                .hasToString("valid");
        assertThat(HeaderValidator.validateSize("X", "x".repeat(8189)).isValid())
                .isTrue();
        assertThat(HeaderValidator.validateSize("X", "x".repeat(8190)))
                .hasToString("Header X has 8193 bytes, over the limit of 8192");
        assertThat(HeaderValidator.validateSize("\n", "xx", 4).error())
                .contains("Header has 5 bytes, over the limit of 4");
        assertThat(HeaderValidator.validateNoDuplicates(List.of(cookie, cookie, Header.of("a", "1"))))
                .isEqualTo(HeaderValidator.validateName("a"));
        assertThat(HeaderValidator.validateNoDuplicates(List.of(Header.of("a", "1"), Header.of("A", "2")))
                        .error())
                .contains("Duplicate header A");
    }
}
