package dev.httputil.cookie;

import static dev.httputil.testing.Refusals.assertRefused;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.httputil.testing.TestClock;
import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Getting a jar's cookies into another jar: by {@code copy}, and through streams. */
class CookieJarCopyTest {
    private static final URI SITE = URI.create("https://a.com/");

    private final TestClock clock = new TestClock("2030-01-01T00:00:00Z");
    private final CookieJar jar = CookieJar.builder().clock(clock).maxCookies(3).build();

    @TempDir
    Path folder;

    @Test
    void aCopyHasEverythingAndChangesOnItsOwn() {
        jar.store(SITE, "a=1; Secure; SameSite=None; Partitioned");
        jar.add(Cookie.builder("b", "1").maxAge(Duration.ofSeconds(10)).build());
        clock.advance(Duration.ofSeconds(9));

        CookieJar copy = jar.copy();
        assertThat(copy).containsExactlyElementsOf(jar);
        jar.discard("a");
        copy.store(SITE, "c=1");
        assertThat(jar).hasToString("CookieJar[b]");
        assertThat(copy).hasToString("CookieJar[a, b, c]");
        clock.advance(Duration.ofSeconds(1));
        assertThat(copy).hasToString("CookieJar[a, c]");
    }

    @Test
    void aCopyEvictsAsItsOriginalWould() {
        List.of("a", "b", "c").forEach(name -> jar.store(URI.create("https://" + name + ".com"), name + "=1"));
        jar.output(SITE);

        CookieJar copy = jar.copy();
        jar.output(URI.create("https://b.com"));
        copy.store(SITE, "d=1");

        assertThat(copy).hasToString("CookieJar[a, c, d]");
    }

    @Test
    void aCopyOfARequestsJarSendsNothing() {
        List<Cookie> sent = new ArrayList<>();
        CookieJar request = CookieJar.forRequest("t=a; t=b", sent::add);

        assertThat(request.copy().add(Cookie.of("u", "1"))).hasToString("CookieJar[t, t, u]");
        assertThat(request).hasToString("CookieJar[t, t]");
        assertThat(sent).isEmpty();
    }

    @Test
    void aStreamHasTheFilesBytesAndStaysOpen() throws IOException {
        Path file = folder.resolve("file.txt");
        Path streamed = folder.resolve("streamed.txt");
        jar.store(SITE, "a=Ã©; HttpOnly; Max-Age=60");
        jar.save(file);

        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(streamed))) {
            jar.save(out);
            assertThat(streamed).hasSameBinaryContentAs(file);
            out.write('\n');
        }
        try (InputStream in = Files.newInputStream(streamed)) {
            assertThat(CookieJar.builder().clock(clock).build().load(in)).containsExactlyElementsOf(jar);
            assertThat(in.read()).isEqualTo(-1);
        }
    }

    @Test
    void aRefusalLeavesStreamAndJarAsTheyWere() {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        byte[] damaged = "a.com FALSE / FALSE 0 c 1\nnonsense".getBytes(UTF_8);
        CookieJar large = CookieJar.create();
        List.of("a", "b", "c").forEach(name -> large.store(SITE, name + '=' + "x".repeat(4000)));

        assertRefused(() -> large.add(Cookie.of("d", "1")).save(out), "cookie d", "no domain");
        assertThat(out.size()).isZero();
        assertRefused(() -> jar.load(new ByteArrayInputStream(damaged)), "Cookie stream", "Line 2");
        assertThat(jar).isEmpty();
    }

    @Test
    void theLargestJarIsSavedAndLoadedInASmallHeap() throws Exception {
        Path file = folder.resolve("cookies.txt");
        String classPath = Stream.of(CookieJar.class, LargestJar.class)
                .map(type -> Path.of(URI.create(type.getProtectionDomain()
                                .getCodeSource()
                                .getLocation()
                                .toString()))
                        .toString())
                .collect(Collectors.joining(File.pathSeparator));
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();

        Process process = new ProcessBuilder(
                        java, "-Xmx64m", "-cp", classPath, LargestJar.class.getName(), file.toString())
                .redirectErrorStream(true)
                .start();

        assertThat(process.getInputStream()).asString(UTF_8).endsWith("3300 saved, 3300 loaded");
        assertThat(process.waitFor()).isZero();
    }

    static final class LargestJar {
        private LargestJar() {}

        public static void main(String[] arguments) throws IOException {
            CookieJar jar = CookieJar.create();
            for (int i = 0; i < 3300; i++) {
                URI site = URI.create("https://site" + i + ".com/");
                jar.store(site, "a=" + "x".repeat(4000));
                jar.output(site);
            }
            jar.save(Path.of(arguments[0]));
            CookieJar loaded = CookieJar.create().load(Path.of(arguments[0]));
            System.out.print(jar.size() + " saved, " + loaded.size() + " loaded");
        }
    }
}
