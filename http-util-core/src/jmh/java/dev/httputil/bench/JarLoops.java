package dev.httputil.bench;

import dev.httputil.cookie.Cookie;
import dev.httputil.cookie.CookieJar;
import java.net.URI;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.Blackhole;

/** One look-up or edit for each cookie of a jar. A loop that empties the jar includes filling it. */
@State(Scope.Thread)
public class JarLoops {
    public enum Shape {
        CLIENT_GET,
        CLIENT_DISCARD_BY_NAME,
        CLIENT_DISCARD_IN_ONE_DOMAIN,
        REQUEST_GET,
        REQUEST_DISCARD
    }

    @Param
    public Shape shape;

    @Param({"330", "3300"})
    public int size;

    private List<String> names;
    private List<Cookie> oneDomain;
    private CookieJar client;
    private String header;

    @Setup
    public void fill() {
        names = IntStream.range(0, size).mapToObj(i -> "cookie" + (10_000 + i)).toList();
        oneDomain = names.stream()
                .map(name -> Cookie.builder(name, "1").domain("site.com").build())
                .toList();
        header = names.stream().map(name -> name + "=1").collect(Collectors.joining("; "));
        client = CookieJar.create();
        for (int i = 0; i < size; i++) {
            client.store(URI.create("https://site" + i / 10 + ".com/"), names.get(i) + "=1");
        }
    }

    @Benchmark
    public void loop(Blackhole results) {
        switch (shape) {
            case CLIENT_GET -> getEach(client, results);
            case CLIENT_DISCARD_BY_NAME -> discardEach(client.copy(), results);
            case CLIENT_DISCARD_IN_ONE_DOMAIN -> {
                CookieJar jar = CookieJar.builder().maxCookiesPerDomain(size).build();
                oneDomain.forEach(jar::add);
                oneDomain.forEach(cookie -> results.consume(jar.discard(cookie)));
            }
            case REQUEST_GET -> getEach(CookieJar.parse(header), results);
            case REQUEST_DISCARD -> discardEach(CookieJar.forRequest(header, results::consume), results);
        }
    }

    private void getEach(CookieJar jar, Blackhole results) {
        names.forEach(name -> results.consume(jar.get(name)));
    }

    private void discardEach(CookieJar jar, Blackhole results) {
        names.forEach(name -> results.consume(jar.discard(name)));
    }
}
