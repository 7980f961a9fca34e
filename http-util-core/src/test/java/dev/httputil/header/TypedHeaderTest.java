package dev.httputil.header;

import static dev.httputil.testing.Refusals.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import dev.httputil.ValidationException;
import dev.httputil.auth.BasicAuth;
import dev.httputil.auth.BearerAuth;
import dev.httputil.auth.Challenge;
import dev.httputil.cache.CacheDirectives;
import dev.httputil.content.ContentEncoding;
import dev.httputil.content.ContentType;
import dev.httputil.cookie.Cookie;
import dev.httputil.protocol.HttpMethod;
import dev.httputil.time.RetryAfter;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TypedHeaderTest {
    private final Headers headers = Headers.allowingDuplicates();

    private <T> void assertRoundTrip(TypedHeader<T> header, T value, String line) {
        assertThat(Headers.create().set(header, value).asString("")).isEqualTo(line);
        assertThat(Headers.of(header.toHeader(value)).get(header)).contains(value);
    }

    @Test
    void constantsWriteAndReadTheirValues() {
        String epoch = ": Thu, 01 Jan 1970 00:00:00 GMT";
        assertRoundTrip(TypedHeader.DATE, Instant.EPOCH, "Date" + epoch);
        assertRoundTrip(TypedHeader.LAST_MODIFIED, Instant.EPOCH, "Last-Modified" + epoch);
        assertRoundTrip(TypedHeader.IF_MODIFIED_SINCE, Instant.EPOCH, "If-Modified-Since" + epoch);
        assertRoundTrip(TypedHeader.IF_UNMODIFIED_SINCE, Instant.EPOCH, "If-Unmodified-Since" + epoch);
        assertRoundTrip(TypedHeader.EXPIRES, Instant.ofEpochSecond(1), "Expires: Thu, 01 Jan 1970 00:00:01 GMT");
        assertRoundTrip(TypedHeader.RETRY_AFTER, RetryAfter.parse("3"), "Retry-After: 3");
        assertRoundTrip(TypedHeader.AGE, Duration.ZERO, "Age: 0");
        assertRoundTrip(TypedHeader.ACCESS_CONTROL_MAX_AGE, Duration.ofMinutes(1), "Access-Control-Max-Age: 60");
        assertRoundTrip(TypedHeader.CACHE_CONTROL, CacheDirectives.parse("public"), "Cache-Control: public");
        assertRoundTrip(TypedHeader.CONTENT_TYPE, ContentType.CSV, "Content-Type: text/csv");
        assertRoundTrip(TypedHeader.CONTENT_LENGTH, 5_000_000_000L, "Content-Length: 5000000000");
        assertRoundTrip(TypedHeader.CONTENT_ENCODING, List.of(ContentEncoding.BR), "Content-Encoding: br");
        assertRoundTrip(TypedHeader.ALLOW, List.of(), "Allow: ");
        assertRoundTrip(TypedHeader.LOCATION, URI.create("/a?b"), "Location: /a?b");
        assertRoundTrip(TypedHeader.BASIC_AUTH, BasicAuth.of("kit", "é"), "Authorization: Basic a2l0Ouk=");
        assertRoundTrip(TypedHeader.PROXY_BASIC_AUTH, BasicAuth.of("kit", "é"), "Proxy-Authorization: Basic a2l0Ouk=");
        assertRoundTrip(TypedHeader.BEARER_AUTH, BearerAuth.of("t"), "Authorization: Bearer t");
        assertRoundTrip(TypedHeader.WWW_AUTHENTICATE, List.of(Challenge.of("A")), "WWW-Authenticate: A");
        assertRoundTrip(TypedHeader.PROXY_AUTHENTICATE, List.of(Challenge.of("A")), "Proxy-Authenticate: A");
        assertRoundTrip(TypedHeader.COOKIE, List.of(Cookie.of("a", "1")), "Cookie: a=1");
        assertRoundTrip(TypedHeader.SET_COOKIE, Cookie.of("a", "1"), "Set-Cookie: a=1; Path=/");
    }

    @Test
    void absentIsEmptyAndMalformedThrows() {
        assertThat(headers.get(TypedHeader.RETRY_AFTER)).isEmpty();
        assertRefused(
                () -> headers.set("retry-after", "-8").get(TypedHeader.RETRY_AFTER), "Malformed Retry-After header");
        assertRefused(() -> headers.set("age", "1x").get(TypedHeader.AGE), "Age", "offset 1");
        assertRefused(() -> headers.set("content-length", "9".repeat(20)).get(TypedHeader.CONTENT_LENGTH), "too large");
        assertRefused(() -> headers.set("location", "http://a b/").get(TypedHeader.LOCATION), "Location")
                .hasCauseInstanceOf(IllegalArgumentException.class);
    }

    @ParameterizedTest
    @ValueSource(strings = {"0", "-1", "never"})
    void anInvalidExpiresIsInThePast(String value) {
        assertThat(headers.set("Expires", value).get(TypedHeader.EXPIRES)).contains(Instant.EPOCH);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "→", textBlock = """
                    /a b?q={x}|y           → /a%20b?q=%7Bx%7D%7Cy
                    http://[::1]/[a]?b[]=1 → http://[::1]/%5Ba%5D?b[]=1
                    //a.com/100%?r=%2f%a   → //a.com/100%25?r=%2f%25a
                    /cafÃ©#a#b             → /caf%C3%A9#a%23b
                    """)
    void aLocationIsEscapedAsBrowsersDo(String sent, URI read) {
        assertThat(headers.set("Location", sent).get(TypedHeader.LOCATION)).contains(read);
    }

    @Test
    void linesOfAListAreOneValueAndLinesOfASingleMustAgree() {
        headers.allow().set("GET, PROPFIND", "put");
        headers.add("Set-Cookie", "a=1")
                .add("Set-Cookie", "junk")
                .add("Set-Cookie", "b=2")
                .add("Content-Length", "1")
                .add("Content-Length", "1");

        assertThat(headers.get(TypedHeader.ALLOW)).contains(List.of(HttpMethod.GET, HttpMethod.PUT));
        assertThat(headers.getAll(TypedHeader.SET_COOKIE)).map(Cookie::value).containsExactly("1", "2");
        assertThat(headers.get(TypedHeader.CONTENT_LENGTH)).contains(1L);
        assertRefused(() -> headers.add("Content-Length", "2").get(TypedHeader.CONTENT_LENGTH), "3 lines differ");
    }

    @Test
    void theFirstAgeAndExpiresCount() {
        headers.add("Age", "60, 70").add("Age", "80").add("Expires", "0").add("Expires", "-1");

        assertThat(headers.get(TypedHeader.AGE)).contains(Duration.ofSeconds(60));
        assertThat(headers.get(TypedHeader.EXPIRES)).contains(Instant.EPOCH);
    }

    @Test
    void anApplicationsParserCannotLeakASecret() {
        headers.markSensitive("Content-Encoding").set("Content-Encoding", "gzip, s3cret");
        assertRefused(() -> headers.get(TypedHeader.CONTENT_ENCODING)).hasMessageNotContaining("s3cret");
        TypedHeader<String> quoting = TypedHeader.of(
                HttpHeader.X_API_KEY,
                value -> {
                    throw new ValidationException("Bad key " + value.substring(0, 6));
                },
                value -> value);
        assertRefused(() -> headers.set("X-API-Key", "s3cret.tail").get(quoting), "X-API-Key")
                .hasMessageNotContaining("s3cret");
        assertRefused(() -> headers.set("Authorization", "Basic %%%").get(TypedHeader.BASIC_AUTH), "expected Base64");

        TypedHeader<Integer> pin = TypedHeader.of("X-Pin", Integer::valueOf, Object::toString);

        assertRoundTrip(pin, 7, "X-Pin: 7");
        assertRefused(
                        () -> headers.markSensitive("X-Pin")
                                .set("X-Pin", "s3cret")
                                .get(pin),
                        "X-Pin",
                        "NumberFormatException")
                .hasNoCause()
                .hasMessageNotContaining("s3cret");
        assertRefused(() -> TypedHeader.of(() -> "a b", Integer::valueOf, Object::toString), "Header name");
    }
}
