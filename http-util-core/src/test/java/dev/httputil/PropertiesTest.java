package dev.httputil;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.httputil.auth.BasicAuth;
import dev.httputil.auth.BearerAuth;
import dev.httputil.auth.Challenge;
import dev.httputil.cache.CacheDirectives;
import dev.httputil.content.ContentType;
import dev.httputil.cookie.Cookie;
import dev.httputil.cookie.SameSite;
import dev.httputil.header.HeaderBuilder;
import dev.httputil.header.Headers;
import dev.httputil.header.HttpHeader;
import dev.httputil.header.TypedHeader;
import dev.httputil.link.Link;
import dev.httputil.protocol.HttpMethod;
import dev.httputil.protocol.Scheme;
import dev.httputil.structured.StructuredDictionary;
import dev.httputil.structured.StructuredItem;
import dev.httputil.testing.Generator;
import dev.httputil.testing.ParserContract;
import dev.httputil.time.HttpDate;
import dev.httputil.time.RetryAfter;
import java.math.BigDecimal;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Seeded checks of the rules that hold for every type. */
class PropertiesTest {
    private static final int ROUNDS = 2_000;

    @ParameterizedTest
    @EnumSource
    void parsersKeepTheirContractOnDamagedInput(ParserContract parser) {
        int rounds = parser == ParserContract.COOKIE_FILE ? 300 : ROUNDS;
        Generator.repeat(rounds, random -> parser.samples().forEach(sample -> parser.check(random.mutate(sample))));
    }

    @Test
    void whatIsWrittenParsesBackEqual() {
        Generator.repeat(ROUNDS, random -> {
            Instant date = random.instant();
            assertThat(HttpDate.parse(HttpDate.format(date))).isEqualTo(date);
            assertThat(HttpDate.tryParseCookieDate(HttpDate.format(date))).contains(date);

            RetryAfter retry =
                    random.flip() ? RetryAfter.of(date) : RetryAfter.of(Duration.ofMillis(random.below(99_999)));
            assertThat(RetryAfter.parse(retry.encode())).isEqualTo(retry);

            ContentType type = ContentType.of(random.token(), random.token())
                    .withParameter(random.token(), random.text())
                    .withParameter(random.token(), random.text());
            assertThat(ContentType.parse(type.encode())).isEqualTo(type).hasSameHashCodeAs(type);

            CacheDirectives cache = CacheDirectives.builder()
                    .set(random.token(), random.text())
                    .maxAge(Duration.ofSeconds(random.below(99_999)))
                    .set("private", random.text())
                    .build();
            assertThat(CacheDirectives.parse(cache.encode())).isEqualTo(cache).hasSameHashCodeAs(cache);

            Challenge first = Challenge.of(random.token()).withParam(random.token(), random.text());
            Challenge second = random.flip()
                    ? Challenge.basic(random.text())
                    : Challenge.of("X").withToken68("YQ==");
            assertThat(Challenge.parseAll(first.encode() + ", " + second.encode()))
                    .containsExactly(first, second);

            Link link = Link.of(URI.create("/a,b;c"), random.token())
                    .withParam("title", random.hostile())
                    .withParam("anchor", random.hostile())
                    .withParam("x", random.text());
            assertThat(Link.parseAll(link.encode() + ", " + link.encode())).containsExactly(link, link);

            String display = random.hostile();
            StructuredDictionary dictionary = StructuredDictionary.of("a", StructuredItem.ofDisplayString(display))
                    .with("b", StructuredItem.of(BigDecimal.valueOf(random.below(99_999) - 50_000, random.below(8))))
                    .with("c", StructuredItem.of(random.flip()).withParam("d", StructuredItem.of(date)));
            StructuredDictionary read = StructuredDictionary.parse(dictionary.encode());
            assertThat(read).isEqualTo(dictionary).hasSameHashCodeAs(dictionary);
            assertThat(read.get("a").flatMap(StructuredItem::asDisplayString)).contains(display);

            BasicAuth basic = BasicAuth.of(random.token(), random.text().replace('\t', '春'), UTF_8);
            assertThat(BasicAuth.decode(basic.encode())).isEqualTo(basic).hasSameHashCodeAs(basic);

            Cookie cookie = Cookie.builder(random.token(), random.token())
                    .path('/' + random.token())
                    .domain("example.com")
                    .expires(date)
                    .maxAge(Duration.ofSeconds(random.below(99)))
                    .secure(true)
                    .httpOnly(random.flip())
                    .partitioned(random.flip())
                    .sameSite(random.oneOf(SameSite.values()))
                    .build();
            assertThat(Cookie.parse(cookie.encode())).isEqualTo(cookie).hasSameHashCodeAs(cookie);
        });
    }

    @Test
    void noEditLetsALineBreakOrNulThrough() {
        List<BiConsumer<Headers, String>> edits = List.of(
                (headers, text) -> headers.add("X", text),
                (headers, text) -> headers.set(text, "v"),
                (headers, text) -> headers.addAll(Map.of("X", List.of(text))),
                (headers, text) -> headers.field("X").addFirst(text),
                (headers, text) -> headers.field(text).addLast("v"),
                (headers, text) -> headers.contentType().setPrimary(text),
                (headers, text) -> headers.contentType().setParam("p", text),
                (headers, text) -> headers.contentType().setParam(text, "v"),
                (headers, text) -> headers.contentType().setCharset(text),
                (headers, text) -> headers.set(TypedHeader.of("X", value -> value, value -> value), text),
                (headers, text) -> headers.add(HeaderBuilder.vary(() -> text)),
                (headers, text) -> headers.set(TypedHeader.CONTENT_TYPE, ContentType.TEXT.withParameter("p", text)),
                (headers, text) -> headers.add(HeaderBuilder.wwwAuthenticate(Challenge.basic(text))),
                (headers, text) -> headers.set(TypedHeader.BEARER_AUTH, BearerAuth.of(text)),
                (headers, text) -> headers.set(TypedHeader.SET_COOKIE, Cookie.parse("a=" + text)));
        AtomicInteger accepted = new AtomicInteger();
        Generator.repeat(
                ROUNDS,
                random -> edits.forEach(edit -> {
                    Headers headers = Headers.of(HeaderBuilder.contentType("text/plain; a=b"));
                    Headers before = headers.copy();
                    try {
                        edit.accept(headers, random.hostile());
                        accepted.incrementAndGet();
                    } catch (ValidationException refused) {
                        assertThat(headers).isEqualTo(before);
                    }
                    assertThat(headers.asString("")).doesNotContain("\r", "\n", "\0", "\u010a");
                }));
        assertThat(accepted).hasValueGreaterThan(ROUNDS);
    }

    @Test
    void resultsAreTheSameInATurkishLocale() {
        Locale original = Locale.getDefault();
        List<Object> expected = localeSensitiveResults();
        try {
            Locale.setDefault(Locale.forLanguageTag("tr-TR"));
            assertThat(localeSensitiveResults()).isEqualTo(expected);
        } finally {
            Locale.setDefault(original);
        }
    }

    private static List<Object> localeSensitiveResults() {
        return List.of(
                HttpHeader.fromString("IF-MODIFIED-SINCE"),
                HttpMethod.fromString("options"),
                Scheme.IMAP.encode(),
                SameSite.fromString("STRICT"),
                ContentType.parse("IMAGE/GIF;ID=I").encode(),
                ContentType.fromFilename("A.GIF").orElseThrow(),
                ContentType.negotiate("IMAGE/*", List.of(ContentType.GIF)).orElseThrow(),
                CacheDirectives.parse("PRIVATE, X-ID").encode(),
                BasicAuth.decode("BASIC a2l0OsOp").login(),
                Cookie.parse("a=b; DOMAIN=WIKI.ORG; EXPIRES=FRI, 05 APRIL 2030 06:07:08 GMT")
                        .encode(),
                Headers.create().add("X-ID", "1").get("x-id").orElseThrow());
    }
}
