package dev.httputil.cookie;

import static dev.httputil.testing.Refusals.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import dev.httputil.testing.TestClock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CookieTest {
    private static final Instant DATE = Instant.parse("2031-03-05T06:07:08Z");

    @Test
    void writesEveryAttribute() {
        Cookie cookie = Cookie.builder("auth", "s3cret")
                .domain(".Example.com")
                .path("/api")
                .expires(DATE.plusMillis(1))
                .maxAge(Duration.ofDays(7))
                .secure(true)
                .httpOnly(true)
                .sameSite(SameSite.STRICT)
                .partitioned(true)
                .build();
        String attributes = "; Domain=example.com; Path=/api; Expires=Wed, 05 Mar 2031 06:07:08 GMT; Max-Age=604800; "
                + "Secure; HttpOnly; SameSite=Strict; Partitioned";

        assertThat(cookie.encode()).isEqualTo("auth=s3cret" + attributes);
        assertThat(cookie).hasToString("auth=<redacted>" + attributes);
        assertThat(List.of(cookie.maxAge(), cookie.sameSite(), cookie.partitioned()))
                .isEqualTo(List.of(Optional.of(Duration.ofDays(7)), Optional.of(SameSite.STRICT), true));
        assertThat(Cookie.parse("a=; Max-Age=0"))
                .returns(Optional.of(Duration.ZERO), Cookie::maxAge)
                .returns(false, Cookie::partitioned);
        assertThat(Cookie.of("a", "\"\"").encode()).isEqualTo("a=\"\"; Path=/");
    }

    @Test
    void expiresFromNow() {
        Cookie cookie = Cookie.builder("a", "")
                .expiresIn(Duration.ofSeconds(8), new TestClock("2031-03-05T06:07:00Z"))
                .build();

        assertThat(cookie.expires()).contains(DATE);
        assertThat(cookie.maxAge()).isEmpty();
        assertThat(Cookie.builder("a", "")
                        .expiresIn(Duration.ofDays(1))
                        .build()
                        .expires()
                        .orElseThrow())
                .isAfter(Instant.now());
    }

    @Test
    void aBuilderCanBeUsedAgain() {
        Cookie.Builder builder = Cookie.builder("a", "1");
        Cookie first = builder.build();

        assertThat(builder.path("/x").build()).isNotEqualTo(first);
        assertThat(first)
                .isEqualTo(Cookie.of("a", "1"))
                .isNotEqualTo(Cookie.of("a", "2"))
                .isNotEqualTo(Cookie.of("b", "1"));
    }

    @ParameterizedTest
    @ValueSource(strings = {" ", ";", ",", "\\", "\"", "\r\n", "é"})
    void refusesAValueOutsideTheCookieOctets(String bad) {
        assertRefused(() -> Cookie.of("a", "s3cret" + bad), "cookie a", "offset 6")
                .hasMessageNotContaining("s3cret");
        assertRefused(() -> Cookie.of("a", bad), "offset 0");
    }

    @Test
    void refusesBadNamesAndAttributes() {
        Cookie.Builder builder = Cookie.builder("a", "x".repeat(4095)).path('/' + "x".repeat(1023));

        assertRefused(() -> Cookie.of("a=b", "1"), "Cookie name", "offset 1");
        assertRefused(() -> Cookie.of("a", "x".repeat(4096)), "4097 bytes", "4096");
        assertRefused(() -> builder.path("api"), "leading slash");
        assertRefused(() -> builder.path("/a;Secure"), "offset 2");
        assertRefused(() -> builder.path('/' + "x".repeat(1024)), "1024");
        assertRefused(() -> builder.maxAge(Duration.ofSeconds(-1)), "negative");
        assertRefused(() -> builder.expires(Instant.parse("0031-01-01T00:00:00Z")), "1601");
        Stream.of("", "a..b", "a.com:80", "https://a.com", "a.com; Secure", "..a", "a".repeat(255))
                .forEach(domain -> assertRefused(() -> builder.domain(domain), "domain"));
    }

    @Test
    void refusesWhatBrowsersWouldDrop() {
        assertRefused(Cookie.builder("a", "1").sameSite(SameSite.NONE)::build, "SameSite=None needs Secure");
        assertRefused(Cookie.builder("a", "1").partitioned(true)::build, "Partitioned needs Secure");
        assertRefused(Cookie.builder("__secure-a", "1")::build, "__Secure-");
        assertRefused(Cookie.builder("__Host-a", "1")::build, "__Host-");
        assertRefused(Cookie.builder("__HOST-a", "1").secure(true).path("/x")::build, "__Host-");
        assertRefused(Cookie.builder("__Host-a", "1").secure(true).domain("a.com")::build, "__Host-");
        assertThat(Cookie.builder("__Host-a", "1")
                        .secure(true)
                        .sameSite(SameSite.NONE)
                        .build()
                        .secure())
                .isTrue();
    }

    @Test
    void theHttpPrefixesNeedSecureAndHttpOnly() {
        assertRefused(Cookie.builder("__Http-a", "1").secure(true)::build, "__Http- name needs Secure and HttpOnly");
        assertRefused(Cookie.builder("__http-a", "1").httpOnly(true)::build, "__Http-");
        assertRefused(Cookie.builder("__Host-Http-a", "1").secure(true)::build, "__Host-Http-", "HttpOnly");
        assertRefused(
                Cookie.builder("__HOST-HTTP-a", "1").secure(true).httpOnly(true).path("/x")::build, "Path=/");
        assertThat(Cookie.builder("__Http-a", "1")
                        .secure(true)
                        .httpOnly(true)
                        .path("/x")
                        .build()
                        .encode())
                .isEqualTo("__Http-a=1; Path=/x; Secure; HttpOnly");
        assertThat(Cookie.builder("__Host-Http-a", "1")
                        .secure(true)
                        .httpOnly(true)
                        .build()
                        .encode())
                .isEqualTo("__Host-Http-a=1; Path=/; Secure; HttpOnly");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    a=1; Expires=Wed, 05-Mar-31 06:07:08 GMT          | a=1; Expires=Wed, 05 Mar 2031 06:07:08 GMT
                    a=1; expires=Wed, 5 Mar 2031 06:07:08 -0000       | a=1; Expires=Wed, 05 Mar 2031 06:07:08 GMT
                    a=1; Expires=soon; HTTPONLY                       | a=1; HttpOnly
                    a=1; Max-Age=soon                                 | a=1
                    a=1; Max-Age=5; Max-Age=-                         | a=1; Max-Age=5
                    a=1; Max-Age=5; Max-Age=-3                        | a=1; Max-Age=0
                    a=1; Max-Age=12345678901234567890123              | a=1; Max-Age=2147483648
                    k=9; Secure; SameSite=None; Partitioned; Hue=red  | k=9; Secure; SameSite=None; Partitioned
                    a b = "x y" ; SameSite=odd; Path=x; Domain=.      | a b="x y"
                    a=; Domain=.A.com; Domain=; path = /x             | a=; Domain=a.com; Path=/x
                    """)
    void aBadAttributeCostsOnlyItself(String setCookie, String expected) {
        assertThat(Cookie.parse(setCookie).encode()).isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(strings = {"a=1; Domain=..example.com", "a=1; Domain=. example.com"})
    void writingDoesNotMendADomainThatMatchesNothing(String setCookie) {
        assertThat(Cookie.parse(setCookie).encode()).isEqualTo(setCookie);
    }

    @Test
    void saysWhyItRefusesWithoutTheValue() {
        assertRefused(() -> Cookie.parse("s3cret"), "no name").hasMessageNotContaining("s3cret");
        assertRefused(() -> Cookie.parse("s3cret; a=b"), "no name");
        assertRefused(() -> Cookie.parse(" =s3cret"), "no name");
        assertRefused(() -> Cookie.parse("\1a=s3cret"), "U+0001 at offset 0").hasMessageNotContaining("s3cret");
        assertRefused(() -> Cookie.parse("a=1; x=\u007f"), "U+007F");
    }

    @Test
    void sizesAreCountedInBytes() {
        assertThat(Cookie.tryParse("a=" + "é".repeat(4095))).isPresent();
        assertThat(Cookie.tryParse("a=" + "春".repeat(1365))).isPresent();
        assertRefused(() -> Cookie.parse("a=" + "x".repeat(4096)), "4096");
        assertRefused(() -> Cookie.parse("a=" + "春".repeat(1366)), "4096");
        assertThat(Cookie.parse("a=1; Path=/" + "x".repeat(1023)).path()).isPresent();
        assertThat(Cookie.parse("a=1; Path=/x; Path=/" + "x".repeat(1024)).path())
                .contains("/x");
    }

    @Test
    void wideTextIsWrittenAsUtf8SoThatNoByteOfItIsALineFeed() {
        assertThat(Cookie.parse("a=\u010a").encode()).isEqualTo("a=\u00c4\u008a");
        assertThat(Cookie.parse("a=ÿ").encode()).isEqualTo("a=ÿ");
    }

    @Test
    void sameSiteAnswersItsQuestions() {
        assertThat(List.of(SameSite.values()))
                .filteredOn(SameSite::isStrict)
                .containsExactly(SameSite.fromString("strict"));
        assertThat(List.of(SameSite.values()))
                .filteredOn(SameSite::allowsCrossSite)
                .hasToString("[None]");
        assertThat(SameSite.tryFromString("odd")).isEmpty();
    }
}
