package dev.httputil.cookie;

import dev.httputil.internal.Ascii;
import java.net.CookieHandler;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Lets the JDK's HTTP clients use a jar. */
final class JarCookieHandler extends CookieHandler {
    private final CookieJar jar;

    JarCookieHandler(CookieJar jar) {
        this.jar = jar;
    }

    /** Returns one value for all cookies, since a request may have only one Cookie line (RFC 6265 §5.4). */
    @Override
    public Map<String, List<String>> get(URI uri, Map<String, List<String>> requestHeaders) {
        String line = jar.filter(uri).stream()
                .map(cookie -> cookie.onWire(cookie.name() + '=' + cookie.value()))
                .collect(Collectors.joining("; "));
        return line.isEmpty() ? Map.of() : Map.of("Cookie", List.of(line));
    }

    @Override
    public void put(URI uri, Map<String, List<String>> responseHeaders) {
        responseHeaders.forEach((name, values) -> {
            // HttpURLConnection files the status line under a null name.
            if (name != null && Ascii.equalsIgnoreCase(name, "Set-Cookie")) {
                values.forEach(value -> jar.store(uri, value));
            }
        });
    }
}
