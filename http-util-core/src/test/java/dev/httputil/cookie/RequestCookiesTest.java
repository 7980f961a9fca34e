package dev.httputil.cookie;

import static dev.httputil.testing.Refusals.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.httputil.testing.Generator;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The jar as a server uses it. */
class RequestCookiesTest {
    private final List<String> sent = new ArrayList<>();

    private CookieJar request(String header) {
        return CookieJar.forRequest(
                header, cookie -> sent.add(cookie.encode().replace("; Expires=Thu, 01 Jan 1970 00:00:00 GMT", "")));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    ui={"a":1,"b":"x y"}; sid=k7     | [ui→{"a":1,"b":"x y"}, sid→k7]
                    box=w:3 h:4; lone; =x; sid=k7    | [box→w:3 h:4, sid→k7]
                    n=100%; b=q+r=                   | [n→100%, b→q+r=]
                    $Version=1; sid=k7               | [$Version→1, sid→k7]
                    ;; a = "x ;b=;                   | [a→"x, b→]
                    a=x\1y; \177=1; b=春             | [b→春]
                    ''                               | []
                    """)
    void oneBadCookieNeverCostsItsNeighbours(String header, String expected) {
        assertThat(CookieJar.parse(header))
                .map(cookie -> cookie.name() + '→' + cookie.value())
                .hasToString(expected);
    }

    @Test
    void aControlCharacterIsFoundAtEveryPosition() {
        for (char control : new char[] {0, '\n', 0x1f, 0x7f}) {
            for (int position = 0; position < 30; position++) {
                String value = "x".repeat(position) + control + "x".repeat(29 - position);

                assertThat(CookieJar.parse("a=1; b=" + value)).hasToString("CookieJar[a]");
            }
        }
    }

    @Test
    void discardTellsWhetherTheCookieWasThere() {
        CookieJar jar = request("a=1");

        assertThat(jar.discard(Cookie.of("b", ""))).isFalse();
        assertThat(jar.discard("b", null, "/")).isFalse();
        assertThat(jar.isEmpty()).isFalse();
    }

    @Test
    void keepsRepeatsInOrder() {
        CookieJar jar = CookieJar.parse("t=a; t=bbb");

        assertThat(jar.get("t")).map(Cookie::value).contains("a");
        assertThat(jar.getAll("t")).map(Cookie::value).containsExactly("a", "bbb");
        assertThat(jar.get("T")).isEmpty();
        assertThat(jar).hasToString("CookieJar[t, t]");
    }

    @Test
    void aLookUpByNameAgreesWithTheWholeList() {
        String[] names = {"a", "ab", "a b", "a ", "a=", "a;", "", "é", "Ã©", "\1"};
        Generator.repeat(300, random -> {
            StringBuilder header = new StringBuilder();
            for (int i = random.below(30); i > 0; i--) {
                header.append(random.oneOf("a", "a=", "b", "=", ";", "; ", " ", "\t", "\1", "Ã©", "é", "12345678"));
            }
            boolean asBytes = random.flip();
            CookieJar jar = asBytes ? request(header.toString()) : CookieJar.parse(header.toString());
            List<Cookie> all = jar.toList();
            // Enough rounds to pass from searching the header to the index.
            for (int round = 0; round < 2; round++) {
                for (String name : names) {
                    List<Cookie> named = all.stream()
                            .filter(cookie -> cookie.name().equals(name))
                            .toList();

                    assertThat(jar.get(name)).isEqualTo(named.stream().findFirst());
                    assertThat(jar.getAll(name)).isEqualTo(named);
                }
            }
        });
    }

    @Test
    void aHostOnlyCookieAndItsTwinAreEachDeleted() {
        CookieJar upstream = CookieJar.create();
        upstream.store(URI.create("https://a.com"), "s=1");
        upstream.store(URI.create("https://a.com"), "s=2; Domain=a.com");
        CookieJar jar = request("");
        upstream.forEach(jar::add);
        sent.clear();

        jar.discard("s");

        assertThat(sent).containsExactly("s=; Path=/; Max-Age=0", "s=; Domain=a.com; Path=/; Max-Age=0");
    }

    @Test
    void addReplacesAndIsAnnounced() {
        CookieJar jar = request("t=a; u=1; t=b").add(Cookie.of("t", "c"));

        assertThat(jar).map(Cookie::value).containsExactly("c", "1");
        assertThat(sent).containsExactly("t=c; Path=/");
    }

    @Test
    void aCookieAddedWithADomainHidesTheRequestsOldValue() {
        CookieJar jar = request("t=old")
                .add(Cookie.builder("t", "new").domain("example.com").build());

        assertThat(jar).map(Cookie::value).containsExactly("new");
    }

    @Test
    void utf8IsReadAsTextAndGoesBackAsTheSameBytes() {
        CookieJar jar = request("cafÃ©=JosÃ©; latin=é");

        assertThat(jar).map(cookie -> cookie.name() + '=' + cookie.value()).containsExactly("café=José", "latin=é");
        jar.toList().forEach(jar::add);
        jar.discard("café");
        assertThat(sent).containsExactly("cafÃ©=JosÃ©; Path=/", "latin=é; Path=/", "cafÃ©=; Path=/; Max-Age=0");
        assertThat(jar).hasToString("CookieJar[latin]");
    }

    @Test
    void aNameThatIsNoTokenCanBeDeletedUnseen() {
        request("").discard("ui:theme");
        request("").discard("ui[0]", null, "/p");

        assertThat(sent).containsExactly("ui:theme=; Path=/; Max-Age=0", "ui[0]=; Path=/p; Max-Age=0");
        assertRefused(() -> request("").discard("a; Secure"), "Cookie name");
        assertRefused(() -> request("").discard(" "), "Cookie name");
    }

    @Test
    void aDeletionHasWhatABrowserNeeds() {
        CookieJar jar = request("__Host-s=1; __Secure-t=2; u=3; u=4");

        assertThat(Stream.of("__Host-s", "__Secure-t", "u", "absent"))
                .map(jar::discard)
                .containsExactly(true, true, true, false);
        assertThat(sent)
                .containsExactly(
                        "__Host-s=; Path=/; Max-Age=0; Secure",
                        "__Secure-t=; Path=/; Max-Age=0; Secure",
                        "u=; Path=/; Max-Age=0",
                        "absent=; Path=/; Max-Age=0");
        assertThat(jar.isEmpty()).isTrue();
    }

    @Test
    void aDeletionIsHttpOnlyIfTheNamePromisesIt() {
        request("__Http-a=1; __Host-Http-b=2").clear();

        assertThat(sent)
                .containsExactly(
                        "__Http-a=; Path=/; Max-Age=0; Secure; HttpOnly",
                        "__Host-Http-b=; Path=/; Max-Age=0; Secure; HttpOnly");
    }

    @Test
    void aDeletionKeepsDomainPathAndPartition() {
        CookieJar jar = request("a=1; b=2; c=3");

        assertThat(jar.discard("a", ".Example.com", "/app")).isTrue();
        assertThat(jar.discard(Cookie.builder("b", "x")
                        .path("/p")
                        .secure(true)
                        .partitioned(true)
                        .build()))
                .isTrue();
        assertThat(sent)
                .containsExactly(
                        "a=; Domain=example.com; Path=/app; Max-Age=0", "b=; Path=/p; Max-Age=0; Secure; Partitioned");
        assertThat(jar).hasToString("CookieJar[c]");
    }

    @Test
    void onlyAHostPrefixOverrulesTheScopeOfADeletion() {
        request("").discard("__Host-a", "example.com", "/app");
        request("").discard("__Secure-a", "example.com", "/app");

        assertThat(sent)
                .containsExactly(
                        "__Host-a=; Path=/; Max-Age=0; Secure",
                        "__Secure-a=; Domain=example.com; Path=/app; Max-Age=0; Secure");
    }

    @Test
    void aPartitionedCookieDoesNotStandForTheRequestsOwn() {
        CookieJar jar = request("a=1")
                .add(Cookie.builder("a", "2").secure(true).partitioned(true).build());
        sent.clear();

        jar.clear();

        assertThat(sent).containsExactly("a=; Path=/; Max-Age=0; Secure; Partitioned", "a=; Path=/; Max-Age=0");
        assertThat(jar).isEmpty();
    }

    @Test
    void aCookieAddedEarlierIsDeletedWithItsOwnAttributes() {
        CookieJar jar =
                request("").add(Cookie.builder("a", "1").path("/p").secure(true).build());

        assertThat(jar.discard("a", null, "/p")).isTrue();
        assertThat(sent).last().isEqualTo("a=; Path=/p; Max-Age=0; Secure");
    }

    @Test
    void discardingOnePathLeavesACookieAddedForAnother() {
        CookieJar jar = request("").add(Cookie.builder("a", "1").path("/p").build());

        assertThat(jar.discard("a", null, "/q")).isFalse();
        assertThat(jar).hasSize(1);
    }

    @Test
    void aRequestsCookieIsDeletedAlongWithTheOneThatHidesIt() {
        CookieJar jar = request("a=old; b=old; c=old")
                .add(Cookie.builder("a", "new").path("/app").build())
                .add(Cookie.builder("b", "new").domain("example.com").build())
                .add(Cookie.builder("c", "new").secure(true).build());
        sent.clear();

        jar.discard("a");
        jar.clear();

        assertThat(sent)
                .containsExactlyInAnyOrder(
                        "a=; Path=/app; Max-Age=0",
                        "a=; Path=/; Max-Age=0",
                        "b=; Domain=example.com; Path=/; Max-Age=0",
                        "b=; Path=/; Max-Age=0",
                        "c=; Path=/; Max-Age=0; Secure");
    }

    @Test
    void clearDeletesEachCookie() {
        request("a=1; b c=2").clear();

        assertThat(sent).containsExactly("a=; Path=/; Max-Age=0", "b c=; Path=/; Max-Age=0");
    }

    @Test
    void aChangeThatCannotBeSentIsNotMade() {
        CookieJar jar = CookieJar.forRequest("a=1", cookie -> {
            throw new IllegalStateException("committed");
        });

        assertThatThrownBy(() -> jar.add(Cookie.of("b", "2"))).hasMessage("committed");
        assertThatThrownBy(() -> jar.discard("a")).hasMessage("committed");
        assertThat(jar).hasToString("CookieJar[a]");
        assertRefused(() -> request("").discard("a\r\nb"), "Cookie name");
    }
}
