package dev.httputil.cookie;

import static dev.httputil.testing.Refusals.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.httputil.testing.Generator;
import java.net.URI;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class CookieTextTest {

    /** The second of each pair is what Node's {@code encodeURIComponent} gave. */
    static Stream<Arguments> javaScript() {
        return Stream.of(
                arguments("", ""),
                arguments("Zoë Müller", "Zo%C3%AB%20M%C3%BCller"),
                arguments("{\"a\":[1,2]}", "%7B%22a%22%3A%5B1%2C2%5D%7D"),
                arguments("a+b=c; d,e\\f", "a%2Bb%3Dc%3B%20d%2Ce%5Cf"),
                arguments("100%", "100%25"),
                arguments("-_.!~*'()", "-_.!~*'()"),
                arguments("#$&/:<>?@^`|", "%23%24%26%2F%3A%3C%3E%3F%40%5E%60%7C"),
                arguments("春🍪", "%E6%98%A5%F0%9F%8D%AA"),
                arguments("\r\n\t\0\177", "%0D%0A%09%00%7F"));
    }

    @ParameterizedTest
    @MethodSource("javaScript")
    void escapesAsJavaScriptDoes(String text, String value) {
        Cookie cookie = Cookie.textBuilder("a", text).build();

        assertThat(cookie).isEqualTo(Cookie.of("a", value)).returns(text, Cookie::text);
    }

    @Test
    void anyTextComesBackThroughAJarAndARequest() {
        URI site = URI.create("https://example.com/");
        Generator.repeat(1000, random -> {
            StringBuilder text = new StringBuilder();
            for (int i = random.below(40); i > 0; i--) {
                int codePoint = random.below(random.oneOf(0x80, 0x100, 0x10000, 0x110000));
                text.appendCodePoint(Character.getType(codePoint) == Character.SURROGATE ? '%' : codePoint);
            }
            CookieJar browser = CookieJar.create();
            browser.store(site, Cookie.textBuilder("a", text.toString()).build().encode());

            assertThat(CookieJar.forRequest(browser.output(site), cookie -> {}).get("a"))
                    .map(Cookie::text)
                    .contains(text.toString());
        });
    }

    @ParameterizedTest
    @CsvSource({"a+b%20c,a+b c", "%c3%a9,é", "é%20春,é 春", "%2520,%20"})
    void readsWhatOthersEscaped(String value, String text) {
        assertThat(Cookie.parse("a=" + value)).returns(text, Cookie::text).returns(value, Cookie::value);
    }

    @ParameterizedTest
    @ValueSource(strings = {"100%", "%20%2", "%20%zz", "%E9", "%20%C3", "%ED%A0%80", "%C0%80"})
    void aValueWithBrokenEscapesIsItsOwnText(String value) {
        assertThat(Cookie.of("a", value).text()).isEqualTo(value);
    }

    @Test
    void theSizeCountsOnceEscaped() {
        assertThat(Cookie.textBuilder("a", " ".repeat(1365)).build().value()).hasSize(4095);
        assertRefused(() -> Cookie.textBuilder("ab", " ".repeat(1365)), "4097 bytes", "once escaped", "4096");
    }

    @Test
    void refusesWhatCouldNotComeBack() {
        assertRefused(() -> Cookie.textBuilder("a", "🍪s3cret" + (char) 0xd83c), "cookie a", "offset 8", "surrogate")
                .hasMessageNotContaining("s3cret");
        assertRefused(() -> Cookie.textBuilder("a b", "1"), "Cookie name");
    }

    @Test
    void thePlainBuilderPointsHere() {
        assertRefused(() -> Cookie.of("a", "x y"), "textBuilder");
    }
}
