package dev.httputil.spring.client.call;

import dev.httputil.cookie.CookieJar;
import dev.httputil.header.HttpHeader;
import java.io.IOException;
import java.net.CookieHandler;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;

/**
 * Decides, for each hop of a call, which credentials and cookies go out. Those that the application set belong to the
 * origin it called. A jar's belong wherever the jar says.
 */
public final class SecretHeaders {
    private URI home;
    private int hops;
    private final boolean hasJar;
    private final List<Map.Entry<String, String>> kept = new ArrayList<>();
    private @Nullable CookieHandler cookies;

    SecretHeaders(URI home, @Nullable CookieJar jar) {
        this.home = home;
        this.hasJar = jar != null;
        this.cookies = jar == null ? null : jar.asCookieHandler();
    }

    public static boolean isSecret(String name) {
        return HttpHeader.tryFromString(name).filter(HttpHeader::isSensitive).isPresent();
    }

    /** With a jar, the transport's own store must neither add to the call nor learn from it. */
    public boolean hasJar() {
        return hasJar;
    }

    /** Has a transport's own store serve a call without a jar. */
    public synchronized void fallBackTo(CookieHandler store) {
        cookies = hasJar ? cookies : store;
    }

    /** Takes over a header that the application set. */
    public synchronized void keep(String name, String value) {
        kept.add(Map.entry(name, value));
    }

    /** Returns true only for the first request that really goes out. */
    public synchronized boolean beginHop() {
        return hops++ == 0;
    }

    /** For a transport that resolves the URI itself. */
    public synchronized void moveHome(URI resolved) {
        home = resolved;
    }

    /** True if no hop can get anything. */
    public synchronized boolean isEmpty() {
        return kept.isEmpty() && cookies == null;
    }

    public synchronized boolean isKept(String name, String value) {
        return kept.stream()
                .anyMatch(line ->
                        line.getKey().equalsIgnoreCase(name) && line.getValue().equals(value));
    }

    /** Gives the hop its headers, with all cookies on one line. */
    public synchronized void addTo(URI hop, BiConsumer<String, String> header) throws IOException {
        List<String> pairs = new ArrayList<>();
        if (!kept.isEmpty() && Origin.of(hop).equals(Origin.of(home))) {
            for (Map.Entry<String, String> line : kept) {
                if (line.getKey().equalsIgnoreCase(HttpHeaders.COOKIE)) {
                    pairs.add(line.getValue());
                } else {
                    header.accept(line.getKey(), line.getValue());
                }
            }
        }
        if (cookies != null) {
            pairs.addAll(cookies.get(hop, Map.of()).getOrDefault(HttpHeaders.COOKIE, List.of()));
        }
        if (!pairs.isEmpty()) {
            header.accept(HttpHeaders.COOKIE, String.join("; ", pairs));
        }
    }

    public synchronized void store(URI hop, Supplier<List<String>> setCookies) throws IOException {
        if (cookies != null) {
            cookies.put(hop, Map.of(HttpHeaders.SET_COOKIE, setCookies.get()));
        }
    }
}
