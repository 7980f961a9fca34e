package dev.httputil.header;

import static dev.httputil.testing.Refusals.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;

class HttpHeaderTest {
    @Test
    void everyNameIsFoundInAnyCase() {
        assertThat(HttpHeader.values()).hasSizeGreaterThanOrEqualTo(130).allSatisfy(header -> {
            assertThat(HttpHeader.fromString(header.encode())).isSameAs(header);
            assertThat(HttpHeader.fromString(' ' + header.encode().toLowerCase(Locale.ROOT)))
                    .isSameAs(header);
            assertThat(HttpHeader.fromString(header.name().replace('_', '-'))).isSameAs(header);
            assertThat(header.isRequestHeader() || header.isResponseHeader()).isTrue();
        });
    }

    @Test
    void suggestsTheNearestName() {
        assertRefused(() -> HttpHeader.fromString("Content-Typ"))
                .hasMessage("Unknown header 'Content-Typ'. Did you mean Content-Type?");
        assertRefused(() -> HttpHeader.fromString("referrer"), "Did you mean Referer?");
        assertRefused(() -> HttpHeader.fromString("Zzzzzzzz")).hasMessage("Unknown header 'Zzzzzzzz'");
        assertThat(HttpHeader.tryFromString("Content-Typ")).isEmpty();
    }

    @Test
    void groupsHoldWhatTheSpecificationsSay() {
        assertGroup(HttpHeader.Group.GENERAL, HttpHeader::isGeneralHeader)
                .isEqualTo(
                        "[Cache-Control, Connection, Date, Keep-Alive, Pragma, Trailer, Transfer-Encoding, Upgrade, Via, Warning]");
        assertGroup(HttpHeader.Group.CONDITIONAL, HttpHeader::isConditional)
                .isEqualTo("[If-Match, If-Modified-Since, If-None-Match, If-Range, If-Unmodified-Since]");
        assertGroup(HttpHeader.Group.HOP_BY_HOP, HttpHeader::isHopByHop)
                .isEqualTo("[Connection, HTTP2-Settings, Keep-Alive, Proxy-Authenticate, Proxy-Authentication-Info, "
                        + "Proxy-Authorization, Proxy-Connection, TE, Trailer, Transfer-Encoding, Upgrade]");
        assertGroup(HttpHeader.Group.CONTENT, HttpHeader::isContentHeader)
                .contains("Content-Type", "Content-Length")
                .doesNotContain("Policy");
        assertGroup(HttpHeader.Group.CACHE, HttpHeader::isCacheHeader)
                .contains("Cache-Control", "ETag", "Expires", "Vary");
        assertGroup(HttpHeader.Group.AUTH, HttpHeader::isAuthHeader).contains("Authorization", "WWW-Authenticate");
        assertGroup(HttpHeader.Group.PROXY, HttpHeader::isProxy).contains("X-Forwarded-For", "X-Real-IP", " Forwarded");
        assertGroup(HttpHeader.Group.SECURITY, HttpHeader::isSecurityHeader)
                .contains("Authorization", " Cookie", "Set-Cookie", "X-Frame-Options");
        assertGroup(HttpHeader.Group.REQUEST, HttpHeader::isRequestHeader)
                .contains("Host", "Date")
                .doesNotContain("ETag");
        assertGroup(HttpHeader.Group.RESPONSE, HttpHeader::isResponseHeader)
                .contains("ETag", "Date")
                .doesNotContain("Referer");
        assertThat(List.of(HttpHeader.values()))
                .allMatch(header -> header.isCors() == header.encode().startsWith("Access-Control-"));
    }

    @Test
    void generalHeadersBelongToNeitherSideAlone() {
        List<HttpHeader> some = List.of(HttpHeader.HOST, HttpHeader.DATE, HttpHeader.CONTENT_TYPE, HttpHeader.SERVER);

        assertThat(some).filteredOn(HttpHeader::isRequestOnly).containsExactly(HttpHeader.HOST);
        assertThat(some).filteredOn(HttpHeader::isResponseOnly).containsExactly(HttpHeader.SERVER);
    }

    @Test
    void credentialsAndCookiesAreSensitive() {
        assertThat(List.of(HttpHeader.values()))
                .filteredOn(HttpHeader::isSensitive)
                .hasToString("[Authentication-Info, Authorization, Cookie, DPoP, Proxy-Authentication-Info, "
                        + "Proxy-Authorization, Set-Cookie, X-API-Key, X-Auth-Token, X-CSRF-Token, X-XSRF-Token]");
    }

    private static org.assertj.core.api.AbstractStringAssert<?> assertGroup(
            HttpHeader.Group group, Predicate<HttpHeader> question) {
        assertThat(List.of(HttpHeader.values())).filteredOn(question).isEqualTo(group.headers());
        return assertThat(group.headers().toString());
    }
}
