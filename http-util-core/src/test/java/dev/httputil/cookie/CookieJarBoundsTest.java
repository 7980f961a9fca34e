package dev.httputil.cookie;

import static dev.httputil.testing.Refusals.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import dev.httputil.testing.Generator;
import dev.httputil.testing.TestClock;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class CookieJarBoundsTest {
    private final TestClock clock = new TestClock("2030-01-01T00:00:00Z");

    private static URI site(int number) {
        return URI.create("https://site" + number + ".com/");
    }

    @Test
    void evictsExpiredCookiesThenTheOverfullDomainThenTheLeastRecentlyUsed() {
        CookieJar jar = CookieJar.builder()
                .clock(clock)
                .maxCookiesPerDomain(2)
                .maxCookies(4)
                .build();
        jar.store(site(1), "a=1");
        jar.store(site(2), "b=1");
        jar.store(site(3), "c=1");
        jar.store(site(3), "brief=1; Max-Age=1");
        clock.advance(Duration.ofSeconds(1));

        jar.store(site(3), "d=1");
        assertThat(jar).hasToString("CookieJar[a, b, c, d]");
        jar.store(site(3), "e=1");
        assertThat(jar).hasToString("CookieJar[a, b, d, e]");
        assertThat(jar.output(site(1))).isEqualTo("a=1");
        jar.store(site(4), "f=1");
        assertThat(jar).hasToString("CookieJar[a, d, e, f]");
        assertRefused(() -> CookieJar.builder().maxCookies(0), "maxCookies");
    }

    @Test
    @Tag("slow")
    void aMillionCookiesLeaveTheJarAtItsBounds() {
        CookieJar jar = CookieJar.create();
        URI one = site(0);
        for (int i = 0; i < 1_000_000; i++) {
            jar.store(one, "c" + i + "=1");
        }
        assertThat(jar.size()).isEqualTo(180);

        for (int i = 0; i < 100_000; i++) {
            jar.store(URI.create("https://h" + i + ".site0.com/"), "c=" + i);
        }
        assertThat(jar.size()).isEqualTo(3300);
        assertThat(jar.get("c")).map(Cookie::value).contains("96700");
    }

    @Test
    void anInsecureOriginCannotPushASecureCookieOutOfItsDomain() {
        CookieJar jar = CookieJar.create();
        URI insecure = URI.create("http://site1.com/");
        jar.store(site(1), "sid=good; Secure");

        IntStream.range(0, 200).forEach(i -> jar.store(insecure, "junk" + i + "=1"));

        assertThat(jar.store(insecure, "sid=evil")).isFalse();
    }

    @Test
    void namesWithOneHashCodeAreToldApart() {
        List<String> names = IntStream.range(64, 128)
                .mapToObj(i -> Integer.toBinaryString(i).replace("0", "Aa").replace("1", "BB"))
                .toList();
        CookieJar jar = CookieJar.create();
        names.forEach(name -> jar.add(Cookie.of(name, "1")).store(site(1), name + "=2"));

        assertThat(names).allMatch(name -> jar.discard(name, null, "/"));
        assertThat(jar).hasSize(64).allMatch(Cookie::hostOnly);
    }

    @Test
    void eightThreadsLoseNothing() throws Exception {
        CookieJar jar = CookieJar.create();
        List<Callable<Void>> work = IntStream.range(0, 8)
                .<Callable<Void>>mapToObj(thread -> () -> {
                    for (int i = 0; i < 400; i++) {
                        String pair = "t" + thread + "n" + i + "=v";
                        jar.store(site(i % 20), pair);
                        assertThat(jar.output(site(i % 20))).contains(pair);
                        assertThat(jar.getAll("t" + thread + "n" + i)).hasSize(1);
                    }
                    return null;
                })
                .toList();
        ExecutorService threads = Executors.newFixedThreadPool(8);
        try {
            for (Future<Void> result : threads.invokeAll(work)) {
                result.get();
            }
        } finally {
            threads.shutdownNow();
        }

        assertThat(jar.size()).isEqualTo(3200);
    }

    @Test
    void agreesWithANaiveListUnderRandomOperations() {
        Generator.repeat(200, random -> {
            CookieJar jar = CookieJar.builder()
                    .clock(clock)
                    .maxCookiesPerDomain(4)
                    .maxCookies(9)
                    .build();
            NaiveJar model = new NaiveJar(clock, 4, 9);
            for (int step = 0; step < 200; step++) {
                String host = random.oneOf("a.com", "x.a.com", "y.x.a.com", "xa.com", "b.org");
                String path = random.oneOf("/", "/p", "/p/q", "/pq");
                boolean https = random.flip();
                URI uri = URI.create((https ? "https://" : "http://") + host + path);
                String name = random.oneOf("k", "l", "m");
                int operation = random.below(20);
                if (operation < 12) {
                    var cookie = new NaiveJar.Received(
                            name,
                            "v" + step,
                            random.oneOf("", "", "a.com", "x.a.com"),
                            path,
                            random.below(4) == 0,
                            random.oneOf(-1, -1, 0, 2, 9));
                    assertThat(jar.store(uri, cookie.setCookie())).isEqualTo(model.store(host, https, cookie));
                } else if (operation < 17) {
                    assertThat(jar.output(uri)).isEqualTo(model.output(host, path, https));
                } else if (operation < 19) {
                    clock.advance(Duration.ofSeconds(1));
                } else {
                    assertThat(jar.discard(name)).isEqualTo(model.discard(name));
                }
                assertThat(jar.toList().stream().map(Cookie::value).toList()).isEqualTo(model.values());
            }
        });
    }
}
