package dev.httputil.cookie;

import static org.assertj.core.api.Assertions.assertThat;

import dev.httputil.testing.TestClock;
import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.time.Instant;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * What a release saved opens whole in every later one. The file is what {@code save} of commit 056833f wrote, byte for
 * byte, with every kind of line. Never edit it: a new format gets a file of its own.
 */
class ReleasedCookieFileTest {
    private static final String[] COOKIES = {
        "shop.test/ session=k7",
        ".shop.test/ wide=1 until 2030-01-01T01:00:00Z",
        "shop.test/ hidden=2 HttpOnly",
        ".shop.test/cart all=3 Secure HttpOnly until 2031-02-05T00:00:00Z",
        "shop.test/ empty=",
        "shop.test/ quoted=\"a b\"",
        "shop.test/ ui={\"a\":1,\"b\":\"x y\"}",
        "shop.test/ percent=100%",
        "shop.test/ tab=a\tb",
        "shop.test/ odd name[0]=a=b",
        "shop.test/ #hash=4",
        "shop.test/my files spaced=5",
        "shop.test/ latin=café",
        "shop.test/ bytes=cafÃ©",
        "shop.test/ unicode=春",
        "shop.test/ __Host-id=6 Secure",
        ".shop.test/ __Secure-id=7 Secure",
        "shop.test/ __Http-id=8",
        "shop.test/ __Host-Http-id=9 Secure",
        "shop.test/ large=" + "x".repeat(4091),
        "shop.test/ far=10 until 2031-02-05T00:00:00Z",
        "shop.test/ forever=11 until 2031-02-05T00:00:00Z",
        "localhost/ local=12",
        "localhost.local/ dotted=13",
        "printer.local/ mdns=14",
        "127.0.0.1/ v4=15",
        "::1/ v6=16",
        "xn--bcher-kva.test/ idn=17",
        ".shop.test/ added=18 until 9999-12-31T23:59:59Z",
        ".shop.test/ long=19 until 2098-01-19T03:14:08Z",
        ".co.uk/ suffix=20"
    };

    private final CookieJar jar = newJar();

    @BeforeEach
    void load() throws IOException, URISyntaxException {
        jar.load(Path.of(getClass().getResource("saved-by-0.1.0.txt").toURI()));
    }

    @Test
    void opensWhole() {
        assertThat(jar).map(ReleasedCookieFileTest::describe).containsExactly(COOKIES);
    }

    @Test
    void itsCookiesGoWhereTheyWent() {
        assertThat(jar.output(URI.create("https://www.shop.test/cart")))
                .isEqualTo("all=3; wide=1; __Secure-id=7; added=18; long=19");
        assertThat(jar.output(URI.create("http://www.shop.test/"))).isEqualTo("wide=1; added=18; long=19");
        assertThat(jar.output(URI.create("http://[::1]/"))).isEqualTo("v6=16");
        assertThat(jar.output(URI.create("http://printer.local/"))).isEqualTo("mdns=14");
    }

    @Test
    void losesNothingWhenItIsSavedAgain(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("cookies.txt");
        jar.save(file);

        assertThat(newJar().load(file)).map(ReleasedCookieFileTest::describe).containsExactly(COOKIES);
    }

    private static CookieJar newJar() {
        return CookieJar.builder().clock(new TestClock("2030-01-01T00:00:00Z")).build();
    }

    private static String describe(Cookie cookie) {
        return (cookie.hostOnly() ? "" : ".")
                + cookie.domain().orElseThrow()
                + cookie.path().orElseThrow()
                + " " + cookie.name() + "=" + cookie.value()
                + (cookie.secure() ? " Secure" : "")
                + (cookie.httpOnly() ? " HttpOnly" : "")
                + cookie.expires().map(Instant::toString).map(" until "::concat).orElse("");
    }
}
