package dev.httputil.cookie;

import static dev.httputil.testing.Refusals.assertRefused;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.httputil.testing.TestClock;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class CookieFileTest {
    /** Format version 1. What a release wrote must load for good, so this text never changes. */
    private static final String FILE = """
            # Netscape HTTP Cookie File
            example.com\tFALSE\t/\tFALSE\t0\tsession\ta b
            #HttpOnly_.example.com\tTRUE\t/app\tTRUE\t1893456060\tid\tcafé
            ::1\tFALSE\t/\tFALSE\t0\tempty\t
            # bytes
            example.com\tFALSE\t/raw\tFALSE\t0\traw\té
            """;

    private static final List<String> COOKIES = List.of(
            "example.com only session=a b; Path=/",
            "example.com id=café; Domain=example.com; Path=/app; Expires=Tue, 01 Jan 2030 00:01:00 GMT; Secure; HttpOnly",
            "::1 only empty=; Path=/",
            "example.com only raw=Ã©; Path=/raw");

    private final TestClock clock = new TestClock("2030-01-01T00:00:00Z");
    private final CookieJar jar = CookieJar.builder().clock(clock).build();

    @TempDir
    Path folder;

    private Path write(String text, Charset charset) throws IOException {
        return Files.writeString(folder.resolve("cookies.txt"), text, charset);
    }

    private static List<String> describe(CookieJar jar) {
        return jar.toList().stream()
                .map(cookie -> cookie.domain().orElseThrow()
                        + (cookie.hostOnly() ? " only " : " ")
                        + cookie.toString().replace("<redacted>", cookie.value()))
                .toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "ISO-8859-1"})
    void aPathBeyondAsciiIsSavedAsItWasLoaded(Charset charset) throws IOException {
        String text = "# Netscape HTTP Cookie File\nexample.com\tFALSE\t/café\tFALSE\t0\ta\tb\n";
        Path file = write(text, charset);

        jar.load(file).save(file);

        assertThat(file).hasBinaryContent(text.getBytes(charset));
    }

    @Test
    void theFormatLoadsAndSavesUnchanged() throws IOException {
        Path file = write(FILE, UTF_8);

        assertThat(describe(jar.load(file))).isEqualTo(COOKIES);
        Files.delete(file);
        jar.save(file);
        assertThat(file).usingCharset(UTF_8).content(UTF_8).isEqualTo(FILE);
    }

    static Stream<Arguments> asPeopleHaveIt() {
        return Stream.of(
                Arguments.of('\uFEFF' + FILE, UTF_8),
                Arguments.of('\uFEFF' + FILE, UTF_16LE),
                Arguments.of('\uFEFF' + FILE, UTF_16BE),
                Arguments.of(FILE, UTF_16LE),
                Arguments.of(FILE, UTF_16BE),
                Arguments.of('\uFEFF' + FILE, Charset.forName("UTF-32LE")),
                Arguments.of('\uFEFF' + FILE, Charset.forName("UTF-32BE")),
                Arguments.of(FILE.replace("\n", "\r\n"), UTF_8),
                Arguments.of(FILE.replace("\n", "\r"), UTF_8),
                Arguments.of(FILE.replace("\n", " \n\n  "), UTF_8),
                Arguments.of(FILE.replace("\n::1", "\n# note\n[::1]:8080"), UTF_8),
                Arguments.of(FILE.substring(FILE.indexOf('\n')).strip(), UTF_8),
                Arguments.of(FILE.replace("TRUE", "true").replace("FALSE", "False"), UTF_8),
                Arguments.of(FILE.replace("\t", "    "), UTF_8),
                Arguments.of(FILE.replace("\t", "\t\t"), UTF_8),
                Arguments.of(FILE.replace("\t0\t", "\t\t0\t"), UTF_8),
                Arguments.of(FILE.replace("\t0\t", "\t0\t\t"), UTF_8),
                Arguments.of(FILE.replace("\t0\tempty\t", "\t\tempty"), UTF_8),
                Arguments.of(FILE.replace("\n::1", "\n::1:42241"), UTF_8),
                Arguments.of(FILE.replace("\t/app\t", "\t\"/app\"\t").replace("\t/\t", "\t\t"), UTF_8),
                Arguments.of(FILE.replace("\t/\t", "\tapp\t"), UTF_8),
                Arguments.of(FILE.replace("\tsession\t", " session "), UTF_8),
                Arguments.of(FILE.replace("session\t", "session    "), UTF_8),
                Arguments.of(FILE.replace("060\t", "060.75\t").replace("\t0\t", "\t\t"), UTF_8),
                Arguments.of(FILE.replace("\t0\t", "\t-1\t").replace("\nexample.com", "\nEXAMPLE.com:8080"), UTF_8));
    }

    @ParameterizedTest
    @MethodSource("asPeopleHaveIt")
    void loadsAlike(String text, Charset charset) throws IOException {
        assertThat(describe(jar.load(write(text, charset)))).isEqualTo(COOKIES);
    }

    @ParameterizedTest
    @ValueSource(strings = {"é", "Ã©", "春", "a\tb", "\"q\"", "#x", ""})
    void aValueKeepsItsTextAndItsBytes(String value) throws IOException {
        URI site = URI.create("https://example.com/");
        Path file = folder.resolve("cookies.txt");
        jar.store(site, "a b=" + value + "; Max-Age=60");
        jar.save(file);

        CookieJar loaded = CookieJar.builder().clock(clock).build().load(file);

        assertThat(loaded.toList()).isEqualTo(jar.toList());
        assertThat(loaded.asCookieHandler().get(site, Map.of()))
                .isEqualTo(jar.asCookieHandler().get(site, Map.of()));
    }

    @Test
    void expiredCookiesAreLeftOutAndHugeExpiriesClamped() throws IOException {
        jar.load(write(
                "a.com\tFALSE\t/\tFALSE\t1893456000\told\t1\na.com\tFALSE\t/\tFALSE\t13400000000000000000\tfar\t1",
                UTF_8));

        assertThat(jar).singleElement().returns(Optional.of(Instant.parse("9999-12-31T23:59:59Z")), Cookie::expires);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    a.com FALSE / s3cret             | found 4
                    a/com FALSE / FALSE 0 a s3cret   | first field
                    a.com s3cret / FALSE 0 a 1       | second field
                    a.com FALSE / s3cret 0 a 1       | fourth field
                    a.com FALSE / FALSE s3cret a 1   | fifth field
                    a.com FALSE / FALSE 1.x a s3cret | fifth field
                    a.com FALSE / FALSE 0 a=s3cret   | without =
                    a.com FALSE / FALSE 0 =a s3cret  | without =
                    a.com FALSE / FALSE 0 ;a s3cret  | without =
                    """)
    void anUnreadableLineIsReportedByNumber(String line, String reason) throws IOException {
        Path file = write("# c\r\n\r\n" + line + "\r\nb.com FALSE / FALSE 0 good 1", UTF_8);
        List<String> problems = new ArrayList<>();

        assertRefused(() -> jar.load(file), "cookies.txt", "Line 3: ", reason).hasMessageNotContaining("s3cret");
        assertThat(jar).isEmpty();
        assertThat(jar.load(file, problems::add)).hasToString("CookieJar[good]");
        assertThat(problems).singleElement().asString().startsWith("Line 3: ");
    }

    @Test
    void aPathWithASemicolonIsKeptAndNeverBecomesAnAttribute() throws IOException {
        URI page = URI.create("http://a.com/app;Secure/page");
        Path file = folder.resolve("cookies.txt");
        jar.store(page, "a=1");
        jar.save(file);

        assertThat(CookieJar.create().load(file).filter(page))
                .map(Cookie::encode)
                .containsExactly("a=1");
    }

    @Test
    void aHostOnlyCookieAndItsTwinForTheDomainAreBothKept() throws IOException {
        Path file =
                write("a.com FALSE / FALSE 0 sid A\n.a.com TRUE / FALSE 0 sid old\n.a.com TRUE / FALSE 0 sid B", UTF_8);

        assertThat(jar.load(file).load(file).output("a.com", "/", false)).isEqualTo("sid=A; sid=B");
    }

    @Test
    void aFileReplacesACookieThatTheJarHoldsAndLeavesItsTwin() throws IOException {
        jar.store(URI.create("http://a.com"), "sid=old");
        jar.store(URI.create("http://a.com"), "sid=wide; Domain=a.com");

        assertThat(jar.load(write("a.com FALSE / FALSE 0 sid new", UTF_8)).output("a.com", "/", false))
                .isEqualTo("sid=new; sid=wide");
    }

    @Test
    void aLaterExpiredLineRemovesAnEarlierOne() throws IOException {
        Path file = write("a.com FALSE / FALSE 0 a 1\na.com FALSE / FALSE 1 a gone\na.com FALSE / FALSE 0 b 2", UTF_8);

        assertThat(CookieJar.builder().maxCookiesPerDomain(1).build().load(file))
                .hasToString("CookieJar[b]");
    }

    @Test
    void aPathBeyondAsciiLeavesTheValuesBytesAlone() throws IOException {
        URI page = URI.create("http://a.com/春/page");
        Path file = folder.resolve("cookies.txt");
        jar.store(page, "a=é");
        jar.save(file);

        assertThat(CookieJar.create().load(file).asCookieHandler().get(page, Map.of()))
                .containsEntry("Cookie", List.of("a=é"));
    }

    @Test
    void concurrentSavesLeaveTheNewestCookies() throws Exception {
        Path file = folder.resolve("cookies.txt");
        ExecutorService threads = Executors.newFixedThreadPool(8);
        try {
            for (int round = 0; round < 20; round++) {
                jar.clear();
                List<Callable<Path>> saves = Stream.of("abcdefgh".split("", 8))
                        .<Callable<Path>>map(name -> () -> {
                            jar.store(URI.create("http://a.com"), name + "=1");
                            jar.save(file);
                            return file;
                        })
                        .toList();
                for (Future<Path> save : threads.invokeAll(saves)) {
                    save.get();
                }
                assertThat(CookieJar.create().load(file)).hasSize(8);
            }
        } finally {
            threads.shutdown();
        }
    }

    @Test
    void anEmptyExpiryIsToldFromADoubledTab() throws IOException {
        jar.load(write("a.com\tFALSE\t/\tFALSE\t\ta\tb\t\na.com\tFALSE\t/\tFALSE\t\t0\tc\t\n", UTF_8));

        assertThat(jar.output("a.com", "/", false)).isEqualTo("a=b; c=");
    }

    @Test
    void zerosFromACrashAreDamage() {
        assertRefused(() -> jar.load(write("a.com FALSE / FALSE 0 a s3\0\0\0et", UTF_8)), "Line 1", "U+0000");
    }

    @Test
    void manyProblemsOrAHugeLineEndTheReading() {
        assertRefused(() -> jar.load(write("x\n".repeat(99), UTF_8)), "Line 10", "More follow")
                .hasMessageNotContaining("Line 11");
        assertRefused(() -> jar.load(write("\n" + "x".repeat(300_000), UTF_8)), "Line 2", "256 KiB");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "[{\"name\": \"a\"}]|JSON export",
                "{\"cookies\": []}|JSON export",
                "SQLite format 3|SQLite",
                "#LWP-Cookies-2.0|libwww",
                "<html>|HTML"
            })
    void aFileOfAnotherKindIsNamed(String start, String kind) {
        assertRefused(() -> jar.load(write("\n " + start, UTF_8), problem -> {}), kind, "Netscape");
    }

    @Test
    void anIpv6AddressAtTheStartIsNoJson() throws IOException {
        assertThat(jar.load(write("[::1] FALSE / FALSE 0 a 1", UTF_8))).hasSize(1);
    }

    @Test
    void aFileThatTheJarCannotHoldIsRefusedWhole() throws IOException {
        Path file = write(FILE, UTF_8);

        assertRefused(
                () -> CookieJar.builder().clock(clock).maxCookies(3).build().load(file), "line 6", "maxCookies");
        assertRefused(
                () -> CookieJar.builder()
                        .clock(clock)
                        .maxCookiesPerDomain(2)
                        .build()
                        .load(file),
                "maxCookiesPerDomain");
        assertThat(CookieJar.builder()
                        .clock(clock)
                        .maxCookies(4)
                        .maxCookiesPerDomain(3)
                        .build()
                        .load(file))
                .hasSize(4);
    }

    @Test
    void savingIsOwnerOnlyAndKeepsALink() throws IOException {
        assumeTrue(folder.getFileSystem().supportedFileAttributeViews().contains("posix"));
        Path file = write("old", UTF_8);
        Path link = Files.createSymbolicLink(folder.resolve("link"), file);

        jar.save(link);

        assertThat(link).isSymbolicLink();
        assertThat(file).hasContent("# Netscape HTTP Cookie File");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                .isEqualTo("rw-------");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("cookies.txt", "link");

        Files.delete(file);
        jar.save(link);
        assertThat(link).isSymbolicLink();
        assertThat(file).exists();
    }

    @Test
    void aFailedSaveLeavesTheOldFileWhole() throws IOException {
        Path file = write(FILE, UTF_8);
        jar.add(Cookie.parse("a\tb=1; Domain=a.com"));

        assertRefused(() -> jar.save(file), "tab");
        assertRefused(() -> CookieJar.create().add(Cookie.of("a", "1")).save(file), "cookie a", "no domain");
        assertThatThrownBy(() -> CookieJar.create().save(folder)).hasMessageContaining("Not a regular file");
        assertThatThrownBy(() -> CookieJar.create().save(folder.resolve("no/file")))
                .hasMessageContaining("No such directory");
        Thread.currentThread().interrupt(); // fails the write itself
        try {
            assertThatThrownBy(() -> CookieJar.create().save(file)).isInstanceOf(IOException.class);
        } finally {
            assertThat(Thread.interrupted()).isTrue();
        }
        assertThat(file).content(UTF_8).isEqualTo(FILE);
        assertThat(folder.toFile().list()).containsExactly("cookies.txt");
    }
}
