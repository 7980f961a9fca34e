package dev.httputil.cookie;

import static dev.httputil.testing.Refusals.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CookieRenewalTest {
    private static final URI SITE = URI.create("https://shop.test/cart/view");

    private static Cookie renewed(Cookie cookie) {
        return cookie.toBuilder().maxAge(Duration.ofMinutes(1)).build();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "a=1",
                "ui[0]={\"x\": 1, \"y\": \"é\"}; Path=/a b",
                "a=1; Domain=a.com; Path=/p; Expires=Wed, 05 Mar 2031 06:07:08 GMT; Max-Age=5; Secure; HttpOnly; SameSite=Lax; Partitioned",
                "a=1; SameSite=None; Partitioned",
                "__Host-a=1"
            })
    void anyReceivedCookieIsBuiltAgainAsItWas(String setCookie) {
        Cookie cookie = Cookie.parse(setCookie);

        assertThat(cookie.toBuilder().build()).isEqualTo(cookie).returns(setCookie, Cookie::encode);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    ui={"a": 1}      | ui={"a": 1}; Path=/; Max-Age=60
                    n=JosÃ©          | n=JosÃ©; Path=/; Max-Age=60
                    n=José           | n=José; Path=/; Max-Age=60
                    __Host-s=1       | __Host-s=1; Path=/; Max-Age=60; Secure
                    __Http-s=1       | __Http-s=1; Path=/; Max-Age=60; Secure; HttpOnly
                    """)
    void aRequestsCookieGoesBackAsTheSameBytes(String header, String expected) {
        List<String> sent = new ArrayList<>();
        CookieJar jar = CookieJar.forRequest(header, cookie -> sent.add(cookie.encode()));
        Cookie renewed = renewed(jar.toList().get(0));

        assertThat(jar.add(renewed)).containsExactly(renewed);
        assertThat(sent).containsExactly(expected);
    }

    @Test
    void aRequestsCookieRenewedForItsRealPathHidesTheOldOne() {
        CookieJar jar = CookieJar.forRequest("a=1", cookie -> {});
        Cookie renewed = jar.get("a").orElseThrow().toBuilder().path("/app").build();

        assertThat(jar.add(renewed)).containsExactly(renewed);
    }

    @ParameterizedTest
    @ValueSource(strings = {"s=1", "__Host-s=1; Secure; Path=/"})
    void aHostOnlyCookieStaysWithItsHost(String setCookie) {
        CookieJar jar = CookieJar.create();
        jar.store(SITE, setCookie);

        jar.add(renewed(jar.toList().get(0)));

        assertThat(jar.filter(SITE))
                .singleElement()
                .matches(cookie -> cookie.maxAge().isPresent());
        assertThat(jar.output(URI.create("https://www.shop.test/cart/view"))).isEmpty();
        assertThat(jar.output(URI.create("https://other.test/cart/view"))).isEmpty();
    }

    @Test
    void aDomainWidensAHostOnlyCookie() {
        CookieJar jar = CookieJar.create();
        jar.store(SITE, "s=1");

        assertThat(jar.toList().get(0).toBuilder().domain("shop.test").build().encode())
                .isEqualTo("s=1; Domain=shop.test; Path=/cart");
    }

    @Test
    void aNewExpiryIsNotOverruledByTheOldMaxAge() {
        Instant end = Instant.parse("2031-03-05T06:07:08Z");
        Cookie old = Cookie.parse("a=1; Max-Age=5");

        assertThat(old.toBuilder().expires(end).build().encode())
                .isEqualTo("a=1; Expires=Wed, 05 Mar 2031 06:07:08 GMT");
        assertThat(old.toBuilder()
                        .maxAge(Duration.ofSeconds(9))
                        .expires(end)
                        .build()
                        .maxAge())
                .contains(Duration.ofSeconds(9));
        assertThat(old.encode()).isEqualTo("a=1; Max-Age=5");
    }

    @Test
    void aChangeThatBrowsersWouldRefuseIsRefused() {
        assertRefused(Cookie.parse("__Secure-a=1; Secure").toBuilder().secure(false)::build, "__Secure-");
        assertRefused(Cookie.parse("a=1; SameSite=None").toBuilder().partitioned(true)::build, "Partitioned");
    }
}
