package dev.httputil;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.httputil.content.ContentType;
import dev.httputil.cookie.CookieJar;
import dev.httputil.cookie.PublicSuffixes;
import dev.httputil.header.Header;
import dev.httputil.header.Headers;
import dev.httputil.header.TypedHeader;
import dev.httputil.testing.Conformance;
import dev.httputil.testing.TestClock;
import dev.httputil.time.HttpDate;
import java.io.IOException;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** Runs the public test sets that docs/testing.md lists. */
@Tag("public-sets")
class ConformanceTest {
    private static final URI ORIGIN = URI.create("http://home.example.org:8888/cookie-parser");

    @TestFactory
    Stream<DynamicTest> cookies() {
        return Conformance.cases("cookies.json")
                .map(test -> dynamicTest(test.get("test").asString(), () -> {
                    CookieJar jar = CookieJar.builder()
                            .clock(new TestClock("2017-08-09T00:00:00Z"))
                            .build();
                    test.get("received").forEach(line -> jar.store(ORIGIN, line.asString()));
                    URI target = ORIGIN.resolve(test.path("sent-to").asString("/cookie-parser-result"));
                    List<String> expected = test.get("sent")
                            .valueStream()
                            .map(cookie -> cookie.get("name").asString()
                                    + '='
                                    + cookie.get("value").asString())
                            .toList();

                    assertThat(jar.filter(target))
                            .map(cookie -> cookie.name() + '=' + cookie.value())
                            .isEqualTo(expected);
                    assertThat(jar.output(target)).isEqualTo(String.join("; ", expected));
                }));
    }

    @TestFactory
    Stream<DynamicTest> chromiumCookies() {
        return Conformance.cases("chromium-cookies.json")
                .map(test -> dynamicTest(test.get("received").toString(), () -> {
                    CookieJar jar = CookieJar.create();
                    test.get("received")
                            .forEach(pair -> jar.store(
                                    URI.create(pair.get(0).asString()),
                                    pair.get(1).asString()));

                    assertThat(test.get("sent").properties())
                            .isNotEmpty()
                            .allSatisfy(sent -> assertThat(jar.output(URI.create(sent.getKey())))
                                    .as(sent.getKey())
                                    .isEqualTo(sent.getValue().asString()));
                }));
    }

    @TestFactory
    Stream<DynamicTest> cookieDates() {
        return each(
                "dates.json",
                "test",
                "expected",
                text -> HttpDate.tryParseCookieDate(text).map(HttpDate::format));
    }

    @TestFactory
    Stream<DynamicTest> mediaTypes() {
        return each(
                "media-types.json",
                "input",
                "output",
                text -> ContentType.tryParse(text).map(ContentType::encode));
    }

    @TestFactory
    Stream<DynamicTest> publicSuffixes() {
        return each("public-suffixes.json", "host", "registrable", PublicSuffixes::registrableDomain);
    }

    @Test
    void everyCapturedMessageLoadsAndItsValuesParse() throws IOException {
        var messages = Conformance.traffic(Conformance.directory().resolve("traffic"));
        assertThat(messages).isNotEmpty();
        for (List<Map.Entry<String, String>> message : messages) {
            Headers headers = Headers.allowingDuplicates().addEntries(message);

            assertThat(headers)
                    .map(Header::value)
                    .isEqualTo(message.stream()
                            .map(field -> field.getValue().strip())
                            .toList());
            assertAllParse(headers, TypedHeader.DATE);
            assertAllParse(headers, TypedHeader.LAST_MODIFIED);
            assertAllParse(headers, TypedHeader.EXPIRES);
            assertAllParse(headers, TypedHeader.CACHE_CONTROL);
            assertAllParse(headers, TypedHeader.COOKIE);
            assertAllParse(headers, TypedHeader.SET_COOKIE);
            headers.getAll("content-type")
                    .forEach(value ->
                            assertThat(ContentType.tryParse(value).isEmpty()).isEqualTo(value.isEmpty()));
        }
    }

    private static void assertAllParse(Headers headers, TypedHeader<?> typed) {
        assertThat(headers.getAll(typed)).hasSameSizeAs(headers.getAll(typed.name()));
    }

    private static Stream<DynamicTest> each(
            String file, String input, String output, Function<String, Optional<String>> subject) {
        return Conformance.cases(file)
                .map(test -> dynamicTest(test.get(input).toString(), () -> {
                    Optional<String> expected = test.get(output).stringValueOpt();
                    assertThat(subject.apply(test.get(input).asString())).isEqualTo(expected);
                }));
    }
}
