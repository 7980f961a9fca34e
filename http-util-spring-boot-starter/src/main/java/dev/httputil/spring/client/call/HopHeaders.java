package dev.httputil.spring.client.call;

import dev.httputil.cookie.CookieJar;
import dev.httputil.header.HttpHeader;
import dev.httputil.spring.internal.HeaderLines;
import dev.httputil.spring.internal.Origin;
import dev.httputil.timeout.DeadlineHeader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.net.CookieHandler;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.util.StringUtils;

/**
 * Decides, for each hop of an attempt, which credentials, cookies and deadline go out. Those that the application set belong
 * to the origin that it called, as do the deadline and a key that we made. A jar's cookies belong wherever the jar says.
 *
 * <p>Hops follow one another, so it needs no lock, under which a jar's code would run.
 */
public final class HopHeaders {
    private static final String EXPECT_WITHIN = DeadlineHeader.EXPECT_WITHIN.headerName();

    /** Without it, the servers of Expect-Within's authors take the time for a hint. */
    private static final String ENFORCED = EXPECT_WITHIN + "-Enforced";

    private final boolean hasJar;
    private final @Nullable Supplier<Optional<Duration>> timeLeft;
    private final List<Map.Entry<String, String>> kept = new CopyOnWriteArrayList<>();
    private volatile @Nullable String key;
    private volatile URI home;
    private volatile @Nullable CookieHandler cookies;
    private volatile @Nullable Object homeProxy;
    private volatile boolean hasBegun;

    HopHeaders(
            URI home, @Nullable CookieJar jar, @Nullable Supplier<Optional<Duration>> timeLeft, @Nullable String key) {
        this.key = key;
        this.home = home;
        this.hasJar = jar != null;
        this.cookies = jar == null ? null : jar.asCookieHandler();
        this.timeLeft = timeLeft;
    }

    /** True for a header that a hop must get from here, and not from the hop before it. */
    public boolean manages(String name) {
        return isOurs(name)
                || HttpHeader.tryFromString(name)
                        .filter(HttpHeader::isSensitive)
                        .isPresent();
    }

    /** True for a header that we write anew for each hop, whatever the application has put there. */
    public boolean isOurs(String name) {
        return (key != null && name.equalsIgnoreCase(Retries.KEY_HEADER))
                || (timeLeft != null && (name.equalsIgnoreCase(EXPECT_WITHIN) || name.equalsIgnoreCase(ENFORCED)));
    }

    /** With a jar, the transport's own store must neither add to the call nor learn from it. */
    public boolean hasJar() {
        return hasJar;
    }

    /** Has a transport's own store serve a call without a jar. */
    public void fallBackTo(CookieHandler store) {
        cookies = hasJar ? cookies : store;
    }

    /** Takes note of a header that the application set, if it is a secret. */
    public void keep(String name, @Nullable String value) {
        if (key != null && name.equalsIgnoreCase(Retries.KEY_HEADER) && StringUtils.hasText(value)) {
            key = value; // the application has set one after all, later than we could see
        } else if (value != null && manages(name) && !isOurs(name)) {
            kept.add(Map.entry(name, value));
        }
    }

    /** Returns true only for the first request that really goes out. */
    public boolean beginHop() {
        boolean isFirst = !hasBegun;
        hasBegun = true;
        return isFirst;
    }

    public boolean hasBegun() {
        return hasBegun;
    }

    /** For a transport that resolves the URI itself. */
    public void moveHome(URI resolved) {
        home = resolved;
    }

    /** True if no hop can get anything. */
    public boolean isEmpty() {
        return kept.isEmpty() && cookies == null && timeLeft == null && key == null;
    }

    public boolean isKept(String name, String value) {
        return kept.stream()
                .anyMatch(line ->
                        line.getKey().equalsIgnoreCase(name) && line.getValue().equals(value));
    }

    /** Gives the hop its headers, with all cookies on one line. */
    public void addTo(URI hop, BiConsumer<String, String> header) {
        addTo(hop, () -> null, header);
    }

    /** For a transport that shows us only the first hop: replaces what we manage among a request's headers. */
    public HttpHeaders applyTo(HttpHeaders given) {
        HttpHeaders headers = new HttpHeaders();
        HeaderLines.forEach(given, (name, value) -> {
            keep(name, value);
            if (!manages(name)) {
                headers.add(name, value);
            }
        });
        addTo(home, headers::add);
        return headers;
    }

    /** Also takes the proxy that reads this hop's headers, which gets its own credentials for any origin. */
    public void addTo(URI hop, Supplier<@Nullable Object> proxy, BiConsumer<String, String> header) {
        boolean atHome = Origin.of(hop).equals(Origin.of(home));
        List<String> pairs = new ArrayList<>();
        for (Map.Entry<String, String> line : kept) {
            String name = line.getKey();
            if (name.equalsIgnoreCase(HttpHeaders.PROXY_AUTHORIZATION) && isHomeProxy(proxy.get(), atHome)) {
                header.accept(name, line.getValue());
            } else if (atHome && name.equalsIgnoreCase(HttpHeaders.COOKIE)) {
                pairs.add(line.getValue());
            } else if (atHome) {
                header.accept(name, line.getValue());
            }
        }
        pairs.addAll(storedCookies(hop));
        if (!pairs.isEmpty()) {
            header.accept(HttpHeaders.COOKIE, String.join("; ", pairs));
        }
        String ownKey = key;
        if (atHome && ownKey != null) {
            header.accept(Retries.KEY_HEADER, ownKey);
        }
        if (atHome && timeLeft != null) {
            timeLeft.get().ifPresent(left -> {
                header.accept(EXPECT_WITHIN, inSeconds(left));
                header.accept(ENFORCED, "true");
            });
        }
    }

    public void store(URI hop, Supplier<List<String>> setCookies) {
        try {
            if (cookies != null) {
                cookies.put(hop, Map.of(HttpHeaders.SET_COOKIE, setCookies.get()));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private boolean isHomeProxy(@Nullable Object proxy, boolean atHome) {
        homeProxy = atHome ? proxy : homeProxy;
        return proxy != null && proxy.equals(homeProxy);
    }

    private List<String> storedCookies(URI hop) {
        try {
            return cookies == null ? List.of() : cookies.get(hop, Map.of()).getOrDefault(HttpHeaders.COOKIE, List.of());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Rounded up, so that a call with any time left does not tell the server that it has none. */
    private static String inSeconds(Duration duration) {
        return BigDecimal.valueOf(duration.plusNanos(999_999).toMillis(), 3).toPlainString();
    }
}
