package dev.httputil;

import static dev.httputil.testing.Refusals.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import dev.httputil.auth.BasicAuth;
import dev.httputil.auth.BearerAuth;
import dev.httputil.auth.Challenge;
import dev.httputil.cache.CacheDirectives;
import dev.httputil.content.ContentType;
import dev.httputil.cookie.Cookie;
import dev.httputil.cookie.CookieJar;
import dev.httputil.header.Header;
import dev.httputil.header.Headers;
import dev.httputil.link.Link;
import dev.httputil.structured.StructuredDictionary;
import dev.httputil.structured.StructuredItem;
import dev.httputil.structured.StructuredList;
import dev.httputil.time.HttpDate;
import dev.httputil.time.RetryAfter;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class LimitsTest {
    private static final int LIMIT = 256 * 1024;

    static Stream<Arguments> parsers() {
        Map<String, Consumer<String>> parsers = Map.ofEntries(
                Map.entry("", text -> Header.of("X", text)),
                Map.entry("X", text -> Header.of(text, "v")),
                Map.entry("Bearer ", BearerAuth::decode),
                Map.entry("Basic ", BasicAuth::decode),
                Map.entry("Basic realm=", Challenge::parseAll),
                Map.entry("a=b; x=", Cookie::parse),
                Map.entry("a=", CookieJar::parse),
                Map.entry("text/plain;x=", ContentType::parse),
                Map.entry("*/*;x=", text -> ContentType.negotiate(text, List.of())),
                Map.entry("</>; rel=", Link::parseAll),
                Map.entry("item", StructuredItem::parse),
                Map.entry("list, ", StructuredList::parse),
                Map.entry("key=", StructuredDictionary::parse),
                Map.entry("no-store, x=", CacheDirectives::parse),
                Map.entry("Wed, 05 Mar 2031 06:07:08 GMT ", HttpDate::parse),
                Map.entry("5 Mar 2031 06:07:08 GMT ", RetryAfter::parse));
        return parsers.entrySet().stream().map(parser -> Arguments.of(parser.getKey(), parser.getValue()));
    }

    @ParameterizedTest
    @MethodSource("parsers")
    void aValueOverTheLimitIsRefusedByName(String start, Consumer<String> parser) {
        assertRefused(
                () -> parser.accept(start + "a".repeat(LIMIT + 1 - start.length())),
                "has 262145 characters",
                "256 KiB");
    }

    @Test
    void tryParseIsEmptyOverTheLimit() {
        String padding = " ".repeat(LIMIT);
        assertThat(Cookie.tryParse("a=b;" + padding)).isEmpty();
        assertThat(ContentType.tryParse("a/b" + padding)).isEmpty();
        assertThat(CacheDirectives.tryParse("no-store" + padding)).isEmpty();
        assertThat(StructuredList.tryParse("1" + padding)).isEmpty();
        assertThat(RetryAfter.tryParse("1" + padding)).isEmpty();
        assertThat(HttpDate.tryParse("5 Mar 2031 06:07:08" + padding)).isEmpty();
    }

    @Test
    void aValueAtTheLimitIsTaken() {
        assertThat(Header.of("X", "a".repeat(LIMIT)).value()).hasSize(LIMIT);
    }

    @Test
    void aBatchThatDoesNotFitAddsNothing() {
        Headers headers = Headers.allowingDuplicates().addAll(Map.of("X", Collections.nCopies(9_999, "v")));
        Headers two = Headers.create().add("A", "1").add("B", "2");

        assertRefused(() -> headers.addAll(two), "10,000");
        assertRefused(() -> headers.merge(two), "10,000");
        assertThat(headers.size()).isEqualTo(9_999);
    }

    @Test
    void headersHoldTenThousandFieldsAndNoMore() {
        Headers headers = Headers.create();
        IntStream.range(0, 10_000).forEach(i -> headers.add("X-" + i, "v" + i));

        assertThat(headers.get("x-9999")).contains("v9999");
        assertRefused(() -> headers.add("One-More", "v"), "10,000");
        assertRefused(() -> headers.field("X-1").addLast("v"), "10,000");
        assertRefused(() -> headers.merge(Headers.create().add("One-More", "v")), "10,000");
        assertThat(headers.set("X-1", "again").size()).isEqualTo(10_000);
    }

    @Test
    void setAllCountsWhatIsLeftInTheEnd() {
        Headers headers = Headers.create().setAll(Map.of("Z", Collections.nCopies(10_000, "v")));
        Map<String, List<String>> swap =
                new TreeMap<>(Map.of("A", List.of("1", "2"), "Z", Collections.nCopies(9_999, "w")));

        assertRefused(() -> headers.setAll(swap), "10,000");
        assertThat(headers.get("Z")).contains("v");
        swap.put("A", List.of("1"));
        assertThat(headers.setAll(swap).size()).isEqualTo(10_000);
    }
}
