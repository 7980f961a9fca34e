package dev.httputil.cookie;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.httputil.testing.Generator;
import dev.httputil.testing.LogCapture;
import dev.httputil.testing.TestClock;
import java.io.ByteArrayInputStream;
import java.io.Flushable;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A jar that is kept in a map, as a user's is in the session. Each {@link #open} stands for a request. */
class BackedJarTest {
    private static final URI SITE = URI.create("https://shop.test/");

    /** Format version 1. What a release wrote must load for good, so this text never changes. */
    private static final List<String> ENTRIES = List.of(
            "1;1893456000000;1893456000000;;host-only;;shop.test;sid;k7;/",
            "1;1893456000001;1893456000001;1893456060000;secure,http-only,partitioned;None;shop.test;ui[0];{\"a\": 1};/app",
            "1;1893456000002;1893456000002;;host-only;;shop.test;empty;;/a;b",
            "1;1893456000003;1893456000003;1893456090000;;;;anywhere;1;",
            "1;1893456000004;1893456000004;;utf-8;;;name;José;/");

    private final TestClock clock = new TestClock("2030-01-01T00:00:00Z");
    private final Map<String, String> map = new HashMap<>();

    private CookieJar open() {
        return CookieJar.builder()
                .clock(clock)
                .maxCookiesPerDomain(4)
                .backedBy(map)
                .build();
    }

    @Test
    void writesVersionOne() {
        CookieJar jar = open();
        jar.store(SITE, "sid=k7");
        jar.store(
                SITE,
                "ui[0]={\"a\": 1}; Domain=shop.test; Path=/app; Max-Age=60; Secure; HttpOnly; SameSite=None; Partitioned");
        jar.store(SITE.resolve("/a;b/page"), "empty=");
        jar.add(Cookie.parse("anywhere=1; Max-Age=90"));
        CookieJar.forRequest("name=JosÃ©", cookie -> {}).forEach(jar::add);

        assertThat(map.values()).containsExactlyInAnyOrderElementsOf(ENTRIES);
        assertThat(map.keySet()).allMatch(key -> key.matches("[0-9a-f]{16}"));
    }

    @Test
    void readsVersionOne() throws IOException {
        ENTRIES.forEach(entry -> map.put("key" + (9 - map.size()), entry));

        assertThat(open())
                .map(cookie -> (cookie.hostOnly() ? cookie.domain().orElseThrow() + ' ' : "") + cookie.encode())
                .containsExactly(
                        "shop.test sid=k7; Path=/",
                        "ui[0]={\"a\": 1}; Domain=shop.test; Path=/app; Expires=Tue, 01 Jan 2030 00:01:00 GMT; Secure; HttpOnly; SameSite=None; Partitioned",
                        "shop.test empty=",
                        "anywhere=1; Expires=Tue, 01 Jan 2030 00:01:30 GMT",
                        "name=JosÃ©; Path=/");
        assertThat(open().asCookieHandler().get(SITE.resolve("/a;b/"), Map.of()))
                .containsEntry("Cookie", List.of("empty=; sid=k7; anywhere=1; name=JosÃ©"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2;1;1;;;;shop.test;a;s3cret;/",
                "1;1;1;;;;shop.test;a;s3cret",
                "1;x;1;;;;shop.test;a;s3cret;/",
                "1;1;;;;;shop.test;a;s3cret;/",
                "1;1;1;soon;;;shop.test;a;s3cret;/",
                "1;1;1;;;;shop test;a;s3cret;/",
                "1;1;1;;host-only;;;a;s3cret;/",
                "1;1;1;;;;shop.test;;s3cret;/",
                "1;1;1;;;;shop.test;a;s3cret\r\n;/",
                "\n1;1;1;;;;shop.test;a;s3cret;/",
                "1;1;1;;;;shop.test;a;s3cret;x"
            })
    void anUnreadableEntryCostsOnlyItselfAndStays(String entry) {
        map.put("odd", entry);
        map.put("good", "1;0;0;;;;shop.test;sid;k7;/");

        List<String> log = LogCapture.during(CookieJar.class, () -> open().store(SITE, "b=1"));

        assertThat(log)
                .singleElement()
                .asString()
                .startsWith("WARNING")
                .contains("odd")
                .doesNotContain("s3cret");
        assertThat(open()).hasToString("CookieJar[sid, b]");
        assertThat(map).containsEntry("odd", entry);
    }

    @Test
    void jarsThatChangeDifferentCookiesLoseNothing() {
        List.of("a=1", "b=1").forEach(setCookie -> open().store(SITE, setCookie));
        CookieJar one = open();
        CookieJar other = open();

        one.store(SITE, "a=2");
        one.store(SITE, "c=1");
        other.discard("b");
        other.store(SITE, "d=1; Path=/x");

        assertThat(open().output(SITE.resolve("/x"))).isEqualTo("d=1; a=2; c=1");
    }

    @Test
    void ofTheSameNewCookieInTwoJarsTheLaterCountsUntilItIsChanged() {
        for (int round = 0; round < 20; round++) {
            CookieJar one = open();
            CookieJar other = open();
            one.store(SITE, "a=1");
            clock.advance(Duration.ofSeconds(1));
            other.store(SITE, "a=2");

            assertThat(map).hasSize(2);
            assertThat(open().output(SITE)).isEqualTo("a=2");
            if (round % 2 == 0) {
                open().store(SITE, "a=3");
                assertThat(map.values()).singleElement().asString().endsWith(";a;3;/");
            }
            open().store(SITE, "a=; Max-Age=0");
            assertThat(map).isEmpty();
        }
    }

    @Test
    void everyJarSettlesATieByTheKeys() {
        map.put("k1", "1;5;5;;;;shop.test;z;first;/");
        map.put("k2", "1;5;5;;;;shop.test;z;second;/");
        List.of("3", "4", "5", "6").forEach(n -> map.put("k" + n, "1;5;5;;;;shop.test;a;" + n + ";/p" + n));

        assertThat(CookieJar.builder().backedBy(map).build())
                .map(Cookie::value)
                .containsExactly("first", "3", "4", "5", "6");
    }

    @Test
    void aClockThatIsBehindKeepsTheOrder() {
        open().store(SITE, "a=1");
        CookieJar.builder()
                .clock(new TestClock("2029-01-01T00:00:00Z"))
                .backedBy(map)
                .build()
                .store(SITE, "b=1");

        assertThat(open().output(SITE)).isEqualTo("a=1; b=1");
    }

    @Test
    void aCookieThatIsRenewedAsItExpiresIsNotTidiedAway() {
        open().store(SITE, "token=1; Max-Age=10");
        CookieJar renewing = open();
        clock.advance(Duration.ofSeconds(10));
        CookieJar other = open();

        renewing.store(SITE, "token=2; Max-Age=10");
        other.store(SITE, "b=1; Path=/x");

        assertThat(open().output(SITE)).isEqualTo("token=2");
    }

    @Test
    void whatExpiredLongAgoGoesWithTheNextChangeAndNotWithARead() {
        List.of("old=1; Max-Age=1", "older=1; Max-Age=1", "kept=1").forEach(setCookie -> open().store(SITE, setCookie));
        clock.advance(Duration.ofHours(2));

        assertThat(open().output(SITE)).isEqualTo("kept=1");
        assertThat(map).hasSize(3);
        open().discard("kept");
        assertThat(map).isEmpty();

        open().store(SITE, "brief=1; Max-Age=1");
        clock.advance(Duration.ofHours(2));
        open().store(SITE, "new=1");
        assertThat(map).hasSize(1);
    }

    @Test
    void jarsThatPassTheLimitTogetherComeBackToIt() {
        List<CookieJar> jars = List.of(open(), open(), open(), open(), open());
        for (int i = 0; i < jars.size(); i++) {
            clock.advance(Duration.ofSeconds(1));
            jars.get(i).store(SITE, "c" + i + "=1");
        }

        open().store(SITE, "c5=1");

        assertThat(open()).hasToString("CookieJar[c2, c3, c4, c5]");
        assertThat(map).hasSize(4);
    }

    @Test
    void aCookieThatIsEvictedAtOnceIsNotWritten() {
        CookieJar jar = open();
        List.of("a", "b", "c", "d").forEach(name -> jar.store(SITE, name + "=1; Secure"));

        jar.store(SITE, "insecure=1");

        assertThat(map).hasSize(4);
    }

    @Test
    void aFlushableMapIsFlushedAfterEachChangeWhileOthersCanUseTheJar() throws IOException {
        AtomicReference<CookieJar> jar = new AtomicReference<>();
        List<String> seen = new ArrayList<>();
        @SuppressWarnings("serial")
        class SlowMap extends HashMap<String, String> implements Flushable {
            @Override
            public void flush() {
                seen.add(size() + " "
                        + CompletableFuture.supplyAsync(jar.get()::size)
                                .orTimeout(30, TimeUnit.SECONDS)
                                .join());
            }
        }
        jar.set(CookieJar.builder().backedBy(new SlowMap()).build());

        jar.get().add(Cookie.of("a", "1")).store(SITE, "b=1");
        jar.get()
                .load(new ByteArrayInputStream(
                        "shop.test FALSE / FALSE 0 c 1\nshop.test FALSE / FALSE 0 d 1".getBytes(UTF_8)));
        jar.get().discard(Cookie.of("a", "1"));
        jar.get().discard("b");
        jar.get().discard("c", "shop.test", "/");
        jar.get().clear();

        assertThat(seen).containsExactly("1 1", "2 2", "4 4", "3 3", "2 2", "1 1", "0 0");
    }

    @Test
    void aCopyWritesNothing() {
        open().copy().store(SITE, "a=1");

        assertThat(map).isEmpty();
    }

    @Test
    void reopeningAtAnyMomentChangesNothing() {
        Generator.repeat(100, random -> {
            map.clear();
            CookieJar.Builder builder = CookieJar.builder().clock(clock);
            CookieJar plain = builder.build();
            CookieJar backed = builder.backedBy(map).build();
            for (int step = 0; step < 60; step++) {
                String name = random.oneOf("a", "b", "c");
                String setCookie = name
                        + '='
                        + step
                        + random.oneOf("", "; Domain=shop.test")
                        + random.oneOf("", "; Path=/p")
                        + random.oneOf("", "", "; Max-Age=0", "; Max-Age=2");
                int operation = random.below(20);
                for (CookieJar jar : List.of(plain, backed)) {
                    if (operation == 0) {
                        jar.clear();
                    } else if (operation == 1) {
                        jar.discard(name);
                    } else {
                        jar.store(SITE, setCookie);
                    }
                }
                clock.advance(Duration.ofSeconds(random.oneOf(0, 0, 0, 1, 1, 4000)));
                backed = random.flip() ? builder.build() : backed;

                assertThat(backed.toList()).isEqualTo(plain.toList());
            }
        });
    }
}
