package dev.httputil.header;

import static dev.httputil.testing.Refusals.assertRefused;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import dev.httputil.content.ContentType;
import dev.httputil.protocol.HttpMethod;
import dev.httputil.testing.LogCapture;
import java.lang.reflect.Method;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HeaderFieldTest {
    private final Headers headers = Headers.create();

    @Test
    void isALiveViewWithALineForEachValue() {
        HeaderField allow = headers.field("allow");
        assertThat(allow.isPresent()).isFalse();
        assertThat(allow.value()).isEmpty();

        headers.allow().set("GET", "POST");

        assertThat(allow.isPresent()).isTrue();
        assertThat(allow)
                .hasToString("GET, POST")
                .returns("Allow", HeaderField::name)
                .returns("allow", HeaderField::key);
        assertThat(allow.asString()).isEqualTo("Allow: GET\nAllow: POST");
        assertThat(allow.asString("; ")).isEqualTo("Allow: GET; Allow: POST");
        assertThat(allow.set("PUT, DELETE").values()).containsExactly("PUT, DELETE");
        assertThat(allow.set().isPresent()).isFalse();
    }

    @Test
    void growsAndShrinksAtBothEndsInPlace() {
        HeaderField allow = headers.allow().set("B");
        headers.add("X", "1");

        assertThat(allow.addLast("C", "D").addFirst("A").values()).containsExactly("A", "B", "C", "D");
        assertThat(allow.removeFirst()).contains("A");
        assertThat(allow.removeLast()).contains("D");
        assertThat(headers).hasToString("[Allow: B, Allow: C, X: 1]");
        assertThat(headers.vary().removeLast()).isEmpty();
    }

    @Test
    void aSingleValuedHeaderRefusesASecondValue() {
        headers.contentLength().set(42);

        assertRefused(() -> headers.contentLength().addLast("43"), "Content-Length takes a single value");
        assertRefused(() -> headers.authorization().set("a", "b"), "single");
        assertThat(headers).hasToString("[Content-Length: 42]");
    }

    @Test
    void setIfAbsentKeepsWhatIsThere() {
        headers.allow().setIfAbsent("GET").setIfAbsent("PUT");
        headers.contentLength().setIfAbsent(42).setIfAbsent(43);
        headers.date()
                .setIfAbsent(Instant.EPOCH)
                .setIfAbsent(Instant.now())
                .setIfAbsent(Instant.now().atZone(ZoneOffset.UTC));
        headers.age().setIfAbsent(Duration.ZERO).setIfAbsent(Duration.ofDays(1));

        assertThat(headers)
                .hasToString("[Allow: GET, Content-Length: 42, Date: Thu, 01 Jan 1970 00:00:00 GMT, Age: 0]");
    }

    @Test
    void takesDatesDurationsAndNumbers() {
        assertThat(headers.date().set(ZonedDateTime.parse("2015-05-14T11:48:00+02:00")))
                .hasToString("Thu, 14 May 2015 09:48:00 GMT");
        assertThat(headers.retryAfter().set(Duration.ofMinutes(2))).hasToString("120");
        assertThat(headers.field("X").set(1e10)).hasToString("10000000000");
        assertRefused(() -> headers.field("X").set(Double.NaN), "finite");
    }

    @Test
    void cookiesAreNeverJoinedByCommas() {
        assertThat(headers.field(HttpHeader.SET_COOKIE).set("a=1", "b=2").value())
                .contains("a=1");
        assertThat(headers.field(HttpHeader.COOKIE).set("a=1", "b=2").value()).contains("a=1; b=2");
        assertThat(headers.field(HttpHeader.COOKIE)).hasToString("<redacted>");
    }

    @Test
    void editsThePrimaryValueAndParameters() {
        HeaderField type = headers.contentType().setPrimary("text/html");

        assertThat(type.setCharset(UTF_8)).hasToString("text/html; charset=UTF-8");
        assertThat(type.setParam("x", "a;\"b").setPrimary("text/xml").setCharset("ISO-8859-1"))
                .hasToString("text/xml; charset=ISO-8859-1; x=\"a;\\\"b\"");
        assertThat(type.primary()).contains("text/xml");
        assertThat(type.charset()).contains(ISO_8859_1);
        assertThat(type.params()).containsExactly(entry("charset", "ISO-8859-1"), entry("x", "a;\"b"));
        assertThat(type.removeParam("X").removeParam("charset").removeParam("none"))
                .hasToString("text/xml");
    }

    @Test
    void untouchedParametersAndLinesKeepTheirSpelling() {
        HeaderField link = headers.field(HttpHeader.LINK).set("</a;b>;Title=\"x\";;flag;rel=1;REL=2", "</c>");

        assertThat(link.primary()).contains("</a;b>");
        assertThat(link.param("TITLE")).contains("x");
        assertThat(link.param("rel")).contains("1");
        assertThat(link.setParam("rel", "next").values())
                .containsExactly("</a;b>; Title=\"x\"; flag; rel=next", "</c>");
    }

    @Test
    void anEditLeavesTheRestOfAListAloneAndQuotesNothingInACookie() {
        HeaderField accept = headers.accept().set("text/html;q=0.9, application/json;q=0.8");
        HeaderField cookie = headers.field(HttpHeader.SET_COOKIE).set("a=1; Expires=Wed, 05 Mar 2031 06:07:08 GMT");

        assertThat(accept.param("q")).contains("0.9");
        assertThat(accept.setParam("q", "1").setPrimary("a/b")).hasToString("a/b; q=1, application/json;q=0.8");
        assertRefused(() -> accept.setPrimary("a/b, c/d"), "comma");
        assertThat(cookie.setParam("Path", "/app").value())
                .contains("a=1; Expires=Wed, 05 Mar 2031 06:07:08 GMT; Path=/app");
        assertRefused(() -> cookie.setParam("Path", "/\"; Domain=a.com; x=\""), "semicolon");
    }

    @Test
    void aStrayQuoteCostsNoLaterParameter() {
        assertThat(headers.field("Content-Disposition")
                        .set("inline; filename=5\".png; size=3")
                        .params())
                .hasToString("{filename=5\".png, size=3}");
        assertThat(headers.field("Set-Cookie").set("a=\"x; Path=/p").param("path"))
                .contains("/p");
    }

    @Test
    void aQuotedStringMayFollowABracketOrColon() {
        HeaderField field = headers.field("X-Policy");

        assertThat(field.set("camera=(\"https://a.example/\");to=x").params()).hasToString("{to=x}");
        assertThat(field.set("{\"a\":\"x;y\",\"b\":[\";\"]};v=1").params()).hasToString("{v=1}");
    }

    @Test
    void textCannotBecomeAParameter() {
        HeaderField type = headers.contentType();
        assertRefused(() -> type.setCharset("UTF-8"), "Content-Type is absent");

        type.set("a/b; x=\"open");
        assertRefused(() -> type.setPrimary("a/b; evil=1"), "semicolon");
        assertRefused(() -> type.setParam("y", "1"), "unclosed quote");
        assertThat(type).hasToString("a/b; x=\"open");
    }

    @ParameterizedTest
    @CsvSource({
        "TEXT/HTML; a=b,true,true,false",
        "text/csv,true,false,false",
        "application/xhtml+xml,false,true,true",
        "junk,false,false,false"
    })
    void knowsTextAndHtml(String value, boolean text, boolean html, boolean xhtml) {
        HeaderField type = headers.contentType().set(value);

        assertThat(List.of(type.isText(), type.isHtml(), type.isXhtml())).containsExactly(text, html, xhtml);
    }

    @Test
    void hintsOnceAtTheConstant() {
        List<String> log = LogCapture.during(HeaderField.class, () -> {
            headers.field("sec-gpc");
            Headers.create().field("Sec-GPC");
            headers.field("X-Own");
            headers.field(HttpHeader.NEL);
        });

        assertThat(log).singleElement().asString().startsWith("FINE HttpHeader.SEC_GPC exists");
    }

    @Test
    void eachShortcutLeadsToTheHeaderOfItsName() throws ReflectiveOperationException {
        List<Method> shortcuts = Arrays.stream(Headers.class.getMethods())
                .filter(method -> method.getReturnType() == HeaderField.class && method.getParameterCount() == 0)
                .toList();

        assertThat(shortcuts).hasSize(47);
        for (Method shortcut : shortcuts) {
            assertThat(((HeaderField) shortcut.invoke(headers)).name().replace("-", ""))
                    .isEqualToIgnoringCase(shortcut.getName());
        }
    }

    @Test
    void isSetToOurOwnValuesIdsAndDatesWithAnOffset() {
        Headers message = Headers.create();
        UUID id = new UUID(1, 2);
        OffsetDateTime date = OffsetDateTime.parse("2031-03-05T07:07:08+01:00");

        message.allow().setIfAbsent(HttpMethod.GET, HttpMethod.PUT).setIfAbsent(HttpMethod.POST);
        message.field("X-Id").setIfAbsent(id).setIfAbsent(new UUID(3, 4));
        message.date().setIfAbsent(date).setIfAbsent(date.plusDays(1));

        assertThat(message)
                .hasToString("[Allow: GET, Allow: PUT, X-Id: " + id + ", Date: Wed, 05 Mar 2031 06:07:08 GMT]");
        assertRefused(() -> message.contentType().set(ContentType.CSV, ContentType.CSS), "single value");
    }
}
