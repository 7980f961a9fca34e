package dev.httputil.cookie;

import static dev.httputil.testing.Refusals.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import dev.httputil.testing.LogCapture;
import dev.httputil.testing.TestClock;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The jar as a client uses it. */
class CookieJarTest {
    private static final URI SITE = URI.create("https://www.example.com/");

    private final TestClock clock = new TestClock("2030-01-01T00:00:00Z");
    private final CookieJar jar = CookieJar.builder().clock(clock).build();

    private boolean store(String from, String setCookie) {
        return jar.store(URI.create(from), setCookie);
    }

    private String sentTo(String uri) {
        return jar.output(URI.create(uri));
    }

    @Test
    void aCookieAddedWithoutADomainGoesToEveryHost() {
        jar.add(Cookie.builder("user_id", "12345").domain(".example.com").build())
                .add(Cookie.builder("prefs", "dark").path("/settings").build())
                .add(Cookie.builder("temp", "data").maxAge(Duration.ofHours(1)).build());

        assertThat(jar.output("www.example.com", "/api/users", true)).isEqualTo("user_id=12345; temp=data");
        assertThat(jar.filter("WWW.example.com", "/settings/profile", true))
                .map(Cookie::name)
                .containsExactly("prefs", "user_id", "temp");
        assertThat(jar.output("other.org", "", false)).isEqualTo("temp=data");

        clock.advance(Duration.ofHours(1));
        assertThat(jar.get("temp")).isEmpty();
        assertThat(jar.size()).isEqualTo(2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"bank.test%3A.evil.test", "evil.test%2F%40bank.test", "bank.test:x.evil.test"})
    void anOddAuthorityNeverPassesForAnotherHost(String authority) {
        store("https://bank.test/", "sid=k7");

        assertThat(sentTo("https://" + authority + "/")).isEmpty();
        assertThat(store("https://" + authority + "/", "sid=planted")).isFalse();
    }

    @Test
    void aPathBeyondAsciiMatchesEscapedOrNot() {
        store("https://a.com/café/menu", "byDefault=1");
        store("https://a.com/", "bytes=1; Path=/cafÃ©");

        assertThat(sentTo("https://a.com/caf%C3%A9/x")).isEqualTo("byDefault=1; bytes=1");
        assertThat(jar.output("a.com", "/café", true)).isEqualTo("byDefault=1; bytes=1");
        assertThat(jar.discard("bytes", "a.com", "/café")).isTrue();
    }

    @Test
    void discardsByNameCookieOrIdentity() {
        Cookie wide = Cookie.builder("a", "1").domain("example.com").build();
        jar.add(wide)
                .add(Cookie.of("a", "2"))
                .add(Cookie.builder("a", "3").path("/x").build())
                .add(Cookie.of("b", "4"));

        assertThat(jar.get("a")).contains(wide);
        assertThat(jar.discard("a", ".EXAMPLE.com", "/x")).isFalse();
        assertThat(jar.discard(wide)).isTrue();
        assertThat(jar.discard("a", null, "/")).isTrue();
        assertThat(jar).map(Cookie::value).containsExactly("3", "4");
        assertThat(jar.discard("a")).isTrue();
        jar.clear();
        assertThat(jar).isEmpty();
    }

    @Test
    void aHostOnlyCookieNeitherReplacesNorDeletesItsTwinForTheDomain() {
        store("https://shop.test", "s=new; Domain=shop.test");
        store("https://shop.test", "s=; Max-Age=0");
        assertThat(sentTo("https://shop.test")).isEqualTo("s=new");

        store("https://shop.test", "s=own");
        assertThat(sentTo("https://shop.test")).isEqualTo("s=new; s=own");
        assertThat(sentTo("https://www.shop.test")).isEqualTo("s=new");

        store("https://shop.test", "s=; Domain=shop.test; Max-Age=0");
        assertThat(sentTo("https://shop.test")).isEqualTo("s=own");
    }

    @Test
    void twinsAreAddedAndDiscardedOneByOne() {
        store("https://shop.test", "s=own");
        Cookie own = jar.get("s").orElseThrow();
        Cookie wide = Cookie.builder("s", "wide").domain("shop.test").build();

        assertThat(jar.add(wide).discard(own)).isTrue();
        assertThat(jar.discard(own)).isFalse();
        assertThat(jar).containsExactly(wide);
        assertThat(jar.add(own).discard(wide)).isTrue();
        assertThat(jar).containsExactly(own);
        assertThat(jar.add(wide).discard("s", "shop.test", "/")).isTrue();
        assertThat(jar).isEmpty();
    }

    @Test
    void aBuiltCookieDiscardsAHostOnlyOneThatHasNoTwin() {
        store("https://shop.test", "s=own");

        assertThat(jar.discard(Cookie.builder("s", "").domain("shop.test").build()))
                .isTrue();
        assertThat(jar).isEmpty();
    }

    @Test
    void aStoredCookieIsHostOnlyAndTakesTheDirectoryOfItsUri() {
        store("http://example.com/foo/page?q=/x", "a=1; Max-Age=90");

        assertThat(jar.get("a").orElseThrow())
                .returns(Optional.of("example.com"), Cookie::domain)
                .returns(true, Cookie::hostOnly)
                .returns("a=1; Path=/foo; Expires=Tue, 01 Jan 2030 00:01:30 GMT", Cookie::encode);
        assertThat(sentTo("http://example.com:8080/foo")).isEqualTo("a=1");
        assertThat(sentTo("http://example.com/football")).isEmpty();
        assertThat(sentTo("http://www.example.com/foo")).isEmpty();
    }

    @Test
    void maxAgeWinsAndNothingOutlivesFourHundredDays() {
        jar.store(SITE, "a=1; Max-Age=12345678901234567890123; Expires=Thu, 01 Jan 1970 00:00:00 GMT");
        jar.store(SITE, "b=1; Expires=Fri, 31 Dec 9999 23:59:59 GMT");
        jar.store(SITE, "session=1");

        clock.advance(Duration.ofDays(400).minusMillis(1));
        assertThat(jar.size()).isEqualTo(3);
        clock.advance(Duration.ofMillis(1));
        assertThat(jar.output(SITE)).isEqualTo("session=1");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    http://localhost            | a=1; Domain=localhost         | http://LOCALHOST:1/         | http://x.localhost
                    http://localhost:8099       | a=1; Secure                   | http://localhost:8099/x     | http://127.0.0.1
                    http://127.0.0.2            | a=1; Secure; Domain=127.0.0.2 | http://127.0.0.2            | http://127.0.0.1
                    http://[::1]:80             | a=1; Secure                   | http://[0:0:0:0:0:0:0:1]    | http://[::2]
                    http://app.localhost        | a=1; Secure                   | http://app.localhost        | http://localhost
                    wss://a.com                 | a=1; Secure                   | HTTPS://a.com               | http://a.com
                    http://intranet             | a=1; Domain=intranet          | http://intranet             | http://a.intranet
                    http://my_host:8080         | a=1                           | http://u:p@MY_HOST          | http://myhost
                    http://www.bücher.example   | a=1; Domain=BÜCHER.example    | http://xn--bcher-kva.example | http://bucher.example
                    http://a.example.co.uk      | a=1; Domain=example.co.uk     | http://b.example.co.uk      | http://anexample.co.uk
                    http://github.io            | a=1; Domain=github.io         | http://github.io            | http://a.github.io
                    http://a.example.com.       | a=1; Domain=example.com.      | http://example.com.         | http://example.com
                    https://a.com/x/y           | __Host-a=1; Secure; Path=/    | https://a.com               | https://b.a.com
                    """)
    void goesBackOnlyWhereItBelongs(String from, String setCookie, String reached, String notReached) {
        assertThat(store(from, setCookie)).isTrue();
        assertThat(sentTo(reached)).endsWith("a=1");
        assertThat(sentTo(notReached)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    http://one.co.uk         | x=s3cret; Domain=co.uk                          | public suffix
                    http://me.github.io      | x=s3cret; Domain=github.io                      | public suffix
                    http://example.com.      | x=s3cret; Domain=com.                           | public suffix
                    http://a.b.kobe.jp       | x=s3cret; Domain=kobe.jp                        | public suffix
                    http://a.com             | x=s3cret; Domain=b.com                          | does not cover
                    http://evila.com         | x=s3cret; Domain=a.com                          | does not cover
                    http://10.0.0.1          | x=s3cret; Domain=0.0.1                          | does not cover
                    http://a.com             | x=s3cret; Secure                                | Secure
                    http://127.evil.com      | x=s3cret; Secure                                | Secure
                    http://notlocalhost      | x=s3cret; Secure                                | Secure
                    https://a.com            | __SeCuRe-x=s3cret                               | __Secure-
                    https://a.com            | __host-x=s3cret; Secure                         | __Host-
                    https://a.com            | __Host-x=s3cret; Secure; Path=/; Domain=a.com   | __Host-
                    https://a.com            | __Http-x=s3cret; Secure                         | __Http-
                    https://a.com            | __Host-Http-x=s3cret; Secure; Path=/            | __Host-Http-
                    https://a.com            | x=s3\1cret                                      | U+0001
                    https://a.com            | s3cret                                          | no name
                    /relative                | x=s3cret                                        | no valid host
                    """)
    void aRefusalIsLoggedWithItsReasonAndWithoutTheValue(String from, String setCookie, String reason) {
        List<String> log = LogCapture.during(
                CookieJar.class, () -> assertThat(store(from, setCookie)).isFalse());

        assertThat(jar).isEmpty();
        assertThat(log)
                .singleElement()
                .asString()
                .startsWith("FINE Refused")
                .contains(reason)
                .doesNotContain("s3", "cret");
    }

    @Test
    void anInsecureOriginCannotReplaceHideOrDeleteASecureCookie() {
        store("https://www.example.com", "s=real; Secure; Path=/login");

        assertThat(store("http://www.example.com", "s=evil; Path=/login")).isFalse();
        assertThat(store("http://www.example.com", "s=; Path=/login; Max-Age=0"))
                .isFalse();
        assertThat(store("http://www.example.com", "s=evil; Path=/login/en")).isFalse();
        assertThat(store("http://other.example.com", "s=evil; Path=/login; Domain=example.com"))
                .isFalse();
        assertThat(store("http://sub.www.example.com", "s=evil; Path=/login")).isFalse();
        assertThat(store("http://www.example.com", "s=fine; Path=/")).isTrue();
        assertThat(store("http://other.example.com", "s=fine; Path=/login")).isTrue();
        assertThat(sentTo("https://www.example.com/login")).isEqualTo("s=real; s=fine");

        assertThat(store("https://www.example.com", "s=open; Path=/login")).isTrue();
        assertThat(store("http://www.example.com", "s=again; Path=/login")).isTrue();
    }

    @Test
    void anExpiredCookieIsNeitherCountedNorDiscarded() {
        store("https://a.com", "a=1; Max-Age=1");
        store("https://a.com", "b=1; Max-Age=2");

        clock.advance(Duration.ofSeconds(1));
        assertThat(jar.discard("a", "a.com", "/")).isFalse();
        clock.advance(Duration.ofSeconds(1));
        assertThat(jar.size()).isZero();
    }

    @Test
    void onlyRealHostsAndAddressesHoldCookies() {
        String longest = "a.".repeat(126) + "co";

        assertThat(store("http://127.0.0.9", "a=1; Secure")).isTrue();
        assertThat(Cookie.builder("a", "1").domain(longest).build().domain()).contains(longest);
        Stream.of("a" + longest, "ü.".repeat(40) + "de", "[::g]", "[1:2]", "ü".repeat(70))
                .forEach(domain -> assertRefused(() -> Cookie.builder("a", "1").domain(domain), "no host name"));
    }

    @Test
    void anExpiredSecureCookieGuardsNothing() {
        store("https://a.com", "s=1; Secure; Max-Age=1");
        clock.advance(Duration.ofSeconds(1));

        assertThat(store("http://a.com", "s=2")).isTrue();
    }

    @Test
    void refusesWhatWouldReachAnotherSiteOrKeepTheJarFromBeingSaved() {
        assertThat(store("https://faß.de", "a=1")).isFalse();
        assertThat(store("https://a.com", "a=1; Path=/a\tb")).isFalse();
        assertThat(store("https://a.com", "a\tb=1")).isFalse();
        assertRefused(() -> jar.add(Cookie.parse("a=1; Domain=a b.com")), "domain");
        assertThat(jar.add(Cookie.parse("a=1; Domain=bücher.de")).output("xn--bcher-kva.de", "/", true))
                .isEqualTo("a=1");
    }

    @Test
    void valuesGoBackUnchanged() {
        jar.store(SITE, "a=\"x y\"%zz,\\é\t{}");

        assertThat(jar.output(SITE)).isEqualTo("a=\"x y\"%zz,\\é\t{}");
    }

    @ParameterizedTest
    @CsvSource({
        "[2001:DB8:0:0:1:0:0:1],2001:db8::1:0:0:1",
        "[1:0:2:3:4:5:6:7],1:0:2:3:4:5:6:7",
        "[fe80:0::%25eth0],fe80::",
        "[::],::"
    })
    void anIpv6AddressHasOneSpelling(String given, String canonical) {
        assertThat(Cookie.builder("a", "1").domain(given).build().domain()).contains(canonical);
    }

    @Test
    void takesANewerSuffixList(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(
                folder.resolve("list.dat"), "\uFEFF// new\r\n\r\nexample.com note\r\n*.ck\r\n!www.ck\r\n");
        PublicSuffixList list = PublicSuffixList.load(file);

        assertThat(CookieJar.builder().publicSuffixes(list).build().store(SITE, "a=1; Domain=example.com"))
                .isFalse();
        assertThat(Stream.of("a.b.example.com", "a.b.c.ck", "a.www.ck", "a.co.uk"))
                .map(host -> list.registrableDomain(host).orElseThrow())
                .containsExactly("b.example.com", "b.c.ck", "www.ck", "co.uk");
        assertRefused(() -> PublicSuffixList.load(Files.writeString(file, "com\n<html>")), "line 2");
        assertRefused(() -> PublicSuffixList.load(Files.writeString(file, "// nothing")), "no rules");
    }

    @Test
    void theBundledListKnowsNamesAndNotAddresses() {
        assertThat(PublicSuffixes.registrableDomain("WWW.Example.CO.UK")).contains("example.co.uk");
        assertThat(PublicSuffixes.registrableDomain("www.Bücher.de")).contains("bücher.de");
        assertThat(Stream.of("co.uk", "localhost", "10.0.0.1", "[::1]", "", ".com"))
                .allMatch(host -> PublicSuffixes.registrableDomain(host).isEmpty());
    }
}
