package dev.httputil.bench;

import dev.httputil.cookie.Cookie;
import dev.httputil.cookie.CookieJar;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.CookieManager;
import java.net.CookiePolicy;
import java.net.URI;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.eclipse.jetty.http.HttpCookie;
import org.eclipse.jetty.http.HttpCookieStore;
import org.eclipse.jetty.http.SetCookieParser;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The Cookie header for one site after another, from a jar of 3,000 cookies over 300 sites. */
@State(Scope.Thread)
public class JarLookUp {
    private final Inputs<URI> requests = requests(300);
    private final CookieJar jar = CookieJar.create();
    private final HttpCookieStore jettyStore = new HttpCookieStore.Default();
    private final CookieManager jdkManager = new CookieManager(null, CookiePolicy.ACCEPT_ALL);

    @Setup
    public void fillAll() {
        SetCookieParser parser = SetCookieParser.newInstance();
        fill(300, valuesAndAttributes(), (uri, setCookie) -> {
            jar.store(uri, setCookie);
            jettyStore.add(uri, parser.parse(setCookie));
            try {
                jdkManager.put(uri, Map.of("Set-Cookie", List.of(setCookie)));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }

    /** Gives what follows the name of each of a site's ten cookies, but for the Domain. */
    IntFunction<String> valuesAndAttributes() {
        return captured();
    }

    static Inputs<URI> requests(int sites) {
        List<URI> uris = new ArrayList<>(
                IntStream.range(0, sites).mapToObj(JarLookUp::page).toList());
        Collections.shuffle(uris, new Random(1));
        return new Inputs<>(uris.stream());
    }

    static CookieJar jar(int sites) {
        CookieJar jar = CookieJar.builder().maxCookies(sites * 10).build();
        fill(sites, captured(), jar::store);
        return jar;
    }

    /** Captured values: a fifth on another path, and half with an expiry. */
    private static IntFunction<String> captured() {
        Inputs<String> values = new Inputs<>(Traffic.values("set-cookie")
                .map(setCookie -> Cookie.parse(setCookie).value())
                .filter(value -> value.chars().noneMatch(c -> c == ' ' || c == '"' || c == ',')));
        return i -> values.next() + (i % 5 == 4 ? "; Path=/admin" : "; Path=/") + (i % 2 == 0 ? "" : "; Max-Age=86400");
    }

    /** Ten cookies a site, half of them for the whole domain. */
    private static void fill(int sites, IntFunction<String> valuesAndAttributes, BiConsumer<URI, String> store) {
        for (int site = 0; site < sites; site++) {
            for (int i = 0; i < 10; i++) {
                String domain = i % 2 == 0 ? "; Domain=site" + site + ".com" : "";
                store.accept(page(site), "cookie" + i + '=' + valuesAndAttributes.apply(i) + domain);
            }
        }
    }

    private static URI page(int site) {
        return URI.create("https://www.site" + site + ".com/shop/cart");
    }

    @Benchmark
    public String httpUtil() {
        return jar.output(requests.next());
    }

    @Benchmark
    public String jetty() {
        StringBuilder header = new StringBuilder();
        for (HttpCookie cookie : jettyStore.match(requests.next())) {
            header.append(header.isEmpty() ? "" : "; ")
                    .append(cookie.getName())
                    .append('=')
                    .append(cookie.getValue());
        }
        return header.toString();
    }

    @Benchmark
    public String jdk() throws IOException {
        return String.join("; ", jdkManager.get(requests.next(), Map.of()).get("Cookie"));
    }
}
