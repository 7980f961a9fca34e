package dev.httputil.cookie;

import dev.httputil.ValidationException;
import dev.httputil.internal.Ascii;
import dev.httputil.internal.Octets;
import dev.httputil.internal.Quoting;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Reads a whole cookie file before any of it reaches the jar, and accounts for each line. */
final class CookieFileReader {
    private static final int MAX_LISTED_PROBLEMS = 10;

    /** How the files start that people mistake for this format. */
    private static final Map<String, String> OTHER_KINDS = Map.of(
            "[", "a JSON export",
            "{", "a JSON export",
            "<", "an HTML or XML document",
            "SQLite format", "a browser's SQLite database",
            "#LWP-Cookies", "a libwww-perl cookie file",
            "Set-Cookie:", "a list of HTTP headers",
            "Cookie:", "a list of HTTP headers",
            "HTTP/", "a list of HTTP headers",
            "PK\3\4", "a ZIP archive",
            "\37\213", "a gzip archive");

    private final Path file;
    private final JarSettings settings;
    private final Map<Identity, Cookie> cookies = new LinkedHashMap<>();
    private final Map<String, Integer> countByDomain = new HashMap<>();

    private CookieFileReader(Path file, JarSettings settings) {
        this.file = file;
        this.settings = settings;
    }

    /** Throws if any line is unreadable. */
    static Collection<Cookie> readAll(Path file, JarSettings settings) throws IOException {
        List<String> problems = new ArrayList<>();
        Collection<Cookie> cookies = read(file, settings, problem -> {
            if (problems.size() == MAX_LISTED_PROBLEMS) {
                throw refusal(file, "has unreadable lines. " + String.join(". ", problems) + ". More follow");
            }
            problems.add(problem);
        });
        if (!problems.isEmpty()) {
            throw refusal(file, "has unreadable lines. " + String.join(". ", problems));
        }
        return cookies;
    }

    static Collection<Cookie> read(Path file, JarSettings settings, Consumer<String> onUnreadable) throws IOException {
        CookieFileReader reader = new CookieFileReader(file, settings);
        try (InputStream in = Files.newInputStream(file)) {
            reader.read(new TextLines(in), onUnreadable);
        }
        return reader.cookies.values();
    }

    private void read(TextLines lines, Consumer<String> onUnreadable) throws IOException {
        String previous = "";
        for (String raw = lines.next(); raw != null; raw = lines.next()) {
            // A tab at the end stays: it marks an empty value.
            String line = raw.substring(Ascii.trimStart(raw, 0, raw.length()));
            if (line.isEmpty()) {
                continue;
            }
            if (previous.isEmpty()) {
                refuseOtherKinds(line);
            }
            if (!line.startsWith("#") || Ascii.startsWithIgnoreCase(line, CookieFileLine.HTTP_ONLY)) {
                boolean asBytes = lines.wasUnicode() && previous.equals(CookieFileLine.BYTES_FOLLOW);
                Attributes attributes = new Attributes();
                attributes.utf8 = lines.wasUnicode() && !asBytes;
                Cookie cookie = null;
                try {
                    cookie = CookieFileLine.parse(asBytes ? Octets.ofUtf8(line) : line, attributes);
                } catch (ValidationException e) {
                    onUnreadable.accept("Line " + lines.number() + ": " + e.getMessage());
                }
                if (cookie != null) {
                    keep(cookie, lines.number());
                }
            }
            previous = Ascii.trim(line);
        }
    }

    private void refuseOtherKinds(String firstLine) {
        boolean startsWithIpv6 = firstLine.startsWith("[")
                && Hosts.canonical(firstLine.substring(0, firstLine.indexOf(']') + 1)) != null;
        OTHER_KINDS.forEach((start, kind) -> {
            if (Ascii.startsWithIgnoreCase(firstLine, start) && !startsWithIpv6) {
                throw refusal(file, "looks like " + kind + ": expected the Netscape cookies.txt format");
            }
        });
    }

    /** Stops at the jar's limits, since evicting a file's cookies while loading it would lose them in silence. */
    private void keep(Cookie cookie, int line) {
        long now = settings.clock().millis();
        String domain = cookie.domain().orElseThrow();
        Identity key = Identity.of(cookie);
        if (StoredCookie.expiryOf(cookie, now) <= now) {
            if (cookies.remove(key) != null) {
                countByDomain.merge(domain, -1, Integer::sum);
            }
            return;
        }
        if (cookies.put(key, cookie) != null) {
            return;
        }
        if (cookies.size() > settings.maxTotal()) {
            throw overLimit(line, settings.maxTotal() + " cookies: raise maxCookies");
        }
        if (countByDomain.merge(domain, 1, Integer::sum) > settings.maxPerDomain()) {
            throw overLimit(line, settings.maxPerDomain() + " cookies a domain: raise maxCookiesPerDomain");
        }
    }

    private ValidationException overLimit(int line, String limit) {
        return refusal(file, "passes, at line " + line + ", this jar's limit of " + limit);
    }

    private static ValidationException refusal(Path file, String problem) {
        return new ValidationException("Cookie file " + Quoting.printable(file.toString()) + ' ' + problem);
    }
}
