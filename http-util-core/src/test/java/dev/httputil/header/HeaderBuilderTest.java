package dev.httputil.header;

import static dev.httputil.testing.Refusals.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import dev.httputil.auth.BasicAuth;
import dev.httputil.auth.BearerAuth;
import dev.httputil.auth.Challenge;
import dev.httputil.cache.CacheDirective;
import dev.httputil.cache.CacheDirectives;
import dev.httputil.content.ContentEncoding;
import dev.httputil.content.ContentType;
import dev.httputil.cookie.Cookie;
import dev.httputil.link.Link;
import dev.httputil.protocol.HttpMethod;
import dev.httputil.protocol.Scheme;
import dev.httputil.time.RetryAfter;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HeaderBuilderTest {
    private static final String DATE = "Thu, 01 Jan 1970 00:00:00 GMT";
    private static final List<String> TAKE_TAGS = List.of("etag", "ifMatch", "ifNoneMatch", "ifRange");

    /** An argument of each type that a factory takes, and how it is written. */
    private static final List<Map.Entry<Object, String>> ARGUMENTS = List.of(
            Map.entry(" text ", "text"),
            Map.entry(7, "7"),
            Map.entry(8L, "8"),
            Map.entry(Instant.EPOCH, DATE),
            Map.entry(Duration.ofMillis(1500), "2"),
            Map.entry(RetryAfter.of(Instant.EPOCH), DATE),
            Map.entry(URI.create("/é"), "/%C3%A9"),
            Map.entry(Scheme.HTTPS, "https"),
            Map.entry(HttpMethod.PUT, "PUT"),
            Map.entry(new HttpMethod[] {HttpMethod.GET, HttpMethod.PUT}, "GET, PUT"),
            Map.entry(ContentType.JSON, "application/json"),
            Map.entry(new ContentType[] {ContentType.CSV, ContentType.PNG}, "text/csv, image/png"),
            Map.entry(new ContentEncoding[] {ContentEncoding.BR, ContentEncoding.GZIP}, "br, gzip"),
            Map.entry(new HeaderName[] {HttpHeader.ETAG, () -> "X-Own"}, "ETag, X-Own"),
            Map.entry(CacheDirectives.of(CacheDirective.NO_STORE), "no-store"),
            Map.entry(BasicAuth.of("kit", "é"), "Basic a2l0Ouk="),
            Map.entry(BearerAuth.of("t0k"), "Bearer t0k"),
            Map.entry(new Challenge[] {Challenge.of("A"), Challenge.bearer("r")}, "A, Bearer realm=\"r\""),
            Map.entry(new Link[] {Link.of(URI.create("/a"), "up")}, "</a>; rel=\"up\""),
            Map.entry(Cookie.of("a", "1"), "a=1; Path=/"),
            Map.entry(new Cookie[] {Cookie.of("a", "1"), Cookie.parse("b=2")}, "a=1; b=2"));

    @Test
    void eachFactoryWritesItsArgumentUnderItsOwnName() throws ReflectiveOperationException {
        List<Method> factories = Arrays.stream(HeaderBuilder.class.getMethods())
                .filter(method -> method.getReturnType() == Header.class)
                .toList();

        assertThat(factories).hasSizeGreaterThan(100);
        for (Method factory : factories) {
            Class<?> type =
                    MethodType.methodType(factory.getParameterTypes()[0]).wrap().returnType();
            var argument = ARGUMENTS.stream()
                    .filter(each -> type.isInstance(each.getKey()))
                    .findFirst()
                    .orElseThrow();
            String prefix =
                    factory.getName().equals("strictTransportSecurity") && type == Duration.class ? "max-age=" : "";

            Header header = (Header) factory.invoke(null, argument.getKey());

            assertThat(header.name().replace("-", "")).isEqualToIgnoringCase(factory.getName());
            String quote = TAKE_TAGS.contains(factory.getName()) && type == String.class ? "\"" : "";
            assertThat(header.value()).as(factory.toString()).isEqualTo(prefix + quote + argument.getValue() + quote);
        }
    }

    @Test
    void aRefererHasNoUserAndNoFragment() {
        assertThat(HeaderBuilder.referer(URI.create("https://kit:s3cret@a.com/p@q?r#token=s3cret"))
                        .value())
                .isEqualTo("https://a.com/p@q?r");
        assertThat(HeaderBuilder.referer(URI.create("https://kit:p@s3cret@a.com?q@r"))
                        .value())
                .isEqualTo("https://a.com?q@r");
        assertThat(HeaderBuilder.referer(URI.create("/p//q@r")).value()).isEqualTo("/p//q@r");
    }

    @Test
    void refusesNegativeCounts() {
        assertThat(HeaderBuilder.contentLength(0).value()).isEqualTo("0");
        assertRefused(() -> HeaderBuilder.contentLength(-1), "Content-Length", "negative");
        assertRefused(() -> HeaderBuilder.age(Duration.ofSeconds(-1)), "negative");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            abc               | "abc"               | "abc"
            "a,b"             | "a,b"               | "a,b"
            W/"abc"           | W/"abc"             | W/"abc"
            W/k7==            | "W/k7=="            | "W/k7=="
            a ,b              | "a ,b"              | "a","b"
            *                 | "*"                 | *
            ''                | ""                  | ''
            "a\\", b, W/"c,d" | "a\\", b, W/"c,d"   | "a\\", "b", W/"c,d"
            """)
    void quotesBareEntityTags(String given, String asOne, String asList) {
        assertThat(List.of(HeaderBuilder.etag(given), HeaderBuilder.ifRange(given)))
                .map(Header::value)
                .containsOnly(asOne);
        assertThat(List.of(HeaderBuilder.ifMatch(given), HeaderBuilder.ifNoneMatch(given)))
                .map(Header::value)
                .containsOnly(asList);
    }

    @Test
    void aDateIsNoEntityTagAndATagHoldsNoQuote() {
        assertThat(HeaderBuilder.ifRange(DATE).value()).isEqualTo(DATE);
        assertRefused(() -> HeaderBuilder.etag("a\"b"), "ETag", "quote");
        assertRefused(() -> HeaderBuilder.ifMatch("a, b\r"), "U+000D at offset 4");
    }
}
