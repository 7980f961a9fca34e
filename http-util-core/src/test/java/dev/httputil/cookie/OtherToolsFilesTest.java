package dev.httputil.cookie;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.httputil.testing.LogCapture;
import dev.httputil.testing.TestClock;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Cookie files as Python, wget and browser exporters write them. */
class OtherToolsFilesTest {
    private static final String PYTHON = "# Netscape HTTP Cookie File\n# This is a generated file!  Do not edit.\n\n";

    private final TestClock clock = new TestClock("2001-01-01T00:00:00Z");
    private final CookieJar jar = CookieJar.builder().clock(clock).build();

    private CookieJar load(String text) throws IOException {
        return jar.load(new ByteArrayInputStream(text.getBytes(UTF_8)));
    }

    static Stream<Arguments> cookiesThatTheJarRefuses() {
        return Stream.of(
                arguments("/\tFALSE\t\t\ts3cret", "no name"),
                arguments("/\tFALSE\t0\t\ts3cret", "no name"),
                arguments("/\tFALSE\t0\t\t", "no name"),
                arguments("/\tFALSE\t0\ta\t\"s3cret;y\"", "without ;"),
                arguments("/\tFALSE\t0\ta\t;s3cret", "without ;"),
                arguments("/\tFALSE\t0\ta\ts3cret" + "x".repeat(4090), "4096"),
                arguments("/\tFALSE\t0\ta\ts3cret\1x", "U+0001"),
                arguments("/\tFALSE\t0\ta\177\ts3cret", "U+007F"),
                arguments("/\33\tFALSE\t0\ta\ts3cret", "U+001B"));
    }

    @ParameterizedTest
    @CsvSource({
        ".shop.example false, '', has a leading dot",
        "'#HttpOnly_.shop.example FALSE', '', has a leading dot",
        "shop.example TRUE, sid=s3cret, has no leading dot"
    })
    void theFlagWinsOverTheDotWithAWarning(String start, String forSubdomain, String reason) {
        String file = ".a.example TRUE / FALSE 0 a 1\n" + start
                + " / true 0 sid s3cret\n#HttpOnly_b.example FALSE / FALSE 0 b 1\n";

        List<String> log = LogCapture.during(
                CookieJar.class, () -> assertThatCode(() -> load(file)).doesNotThrowAnyException());

        assertThat(jar.output("shop.example", "/", true)).isEqualTo("sid=s3cret");
        assertThat(jar.output("www.shop.example", "/", true)).isEqualTo(forSubdomain);
        assertThat(log)
                .singleElement()
                .asString()
                .startsWith("WARNING")
                .contains("Line 2: ", reason)
                .doesNotContain("s3cret");
    }

    @ParameterizedTest
    @MethodSource("cookiesThatTheJarRefuses")
    void aRefusedCookieCostsOnlyItsLine(String rest, String reason, @TempDir Path folder) throws IOException {
        Path file = Files.writeString(
                folder.resolve("cookies.txt"),
                "a.com FALSE / FALSE 0 before 1\na.com\tFALSE\t" + rest + "\na.com FALSE / FALSE 0 after 1\n");
        List<String> reported = new ArrayList<>();

        List<String> log = LogCapture.during(
                CookieJar.class, () -> assertThatCode(() -> jar.load(file)).doesNotThrowAnyException());

        assertThat(jar).hasToString("CookieJar[before, after]");
        assertThat(log)
                .singleElement()
                .asString()
                .startsWith("WARNING")
                .contains("cookies.txt", "Line 2: ", reason)
                .doesNotContain("s3cret");
        assertThat(CookieJar.create().load(file, reported::add)).hasToString("CookieJar[before, after]");
        assertThat(reported).singleElement().asString().startsWith("Line 2: ").contains(reason);
    }

    @ParameterizedTest
    @CsvSource({
        "1577836800,           2020-01-01T00:00:00Z",
        "1577836800000,        2020-01-01T00:00:00Z",
        "1577836800999.5,      2020-01-01T00:00:00Z",
        "1577836800000000,     2020-01-01T00:00:00Z",
        "13222310400000000,    2020-01-01T00:00:00Z",
        "1577836800000000000,  2020-01-01T00:00:00Z",
        "1009843200000,        2002-01-01T00:00:00Z",
        "253402300798,         9999-12-31T23:59:58Z",
        "253402300798000,      9999-12-31T23:59:58Z",
        "253402300799000,      9999-12-31T23:59:59Z",
        "253402300800,         9999-12-31T23:59:59Z",
        "1001893455999,        9999-12-31T23:59:59Z",
        "9223372036854775807,  9999-12-31T23:59:59Z"
    })
    void anExpiryIsReadInItsUnit(String field, Instant expected) throws IOException {
        assertThat(load("a.com FALSE / FALSE " + field + " a 1").get("a").flatMap(Cookie::expires))
                .contains(expected);
    }

    @ParameterizedTest
    @ValueSource(strings = {"1577836800000", "13222310400000000"})
    void aPastExpiryInAnotherUnitHasExpired(String field) throws IOException {
        byte[] file = ("a.com FALSE / FALSE " + field + " a 1").getBytes(UTF_8);

        assertThat(CookieJar.create().load(new ByteArrayInputStream(file))).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"localhost.local FALSE,localhost", ".localhost.local TRUE,localhost", "[::1].local FALSE,[::1]"})
    void pythonsNameForLoopbackGoesToLoopback(String domain, String host) throws IOException {
        assertThat(load(domain + " / FALSE 0 a 1").output(URI.create("http://" + host + ":8080/")))
                .isEqualTo("a=1");
        assertThat(jar).hasSize(1);
    }

    @Test
    void aLocalNameInPythonsFileGoesWherePythonSendsIt() throws IOException {
        load(PYTHON + """
                wiki.local FALSE / FALSE 0 a 1
                db.office.local FALSE / FALSE 0 b 1
                .office.local TRUE / FALSE 0 c 1
                localhost.local FALSE / FALSE 0 d 1
                """);

        assertThat(jar)
                .map(cookie -> cookie.name() + '@' + cookie.domain().orElseThrow())
                .containsExactly("a@wiki", "a@wiki.local", "b@db.office.local", "c@office.local", "d@localhost");
    }

    @Test
    void aLocalNameInAnyOtherFileIsThatHost() throws IOException {
        load("printer.local FALSE / FALSE 0 a 1");

        assertThat(jar.output("printer.local", "/", false)).isEqualTo("a=1");
        assertThat(jar.output("printer", "/", false)).isEmpty();
    }
}
