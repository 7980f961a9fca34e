package dev.httputil.cookie;

import dev.httputil.ValidationException;
import dev.httputil.internal.Ascii;
import dev.httputil.internal.Octets;
import dev.httputil.internal.Quoting;
import java.io.IOException;
import java.io.InputStream;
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
    private static final System.Logger LOG = System.getLogger(CookieJar.class.getName());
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

    private final String subject;
    private final JarSettings settings;
    private final Map<Identity, Cookie> cookies = new LinkedHashMap<>();
    private final Map<String, Integer> countByDomain = new HashMap<>();
    private Author author = Author.OTHER;

    /** Who wrote a file, going by its comments. Ours has the header and no remark of another tool. */
    private enum Author {
        THIS_LIBRARY,
        PYTHON,
        OTHER
    }

    private CookieFileReader(String subject, JarSettings settings) {
        this.subject = subject;
        this.settings = settings;
    }

    static CookieFileReader ofFile(Path file, JarSettings settings) {
        return new CookieFileReader("Cookie file " + Quoting.printable(file.toString()), settings);
    }

    static CookieFileReader ofStream(JarSettings settings) {
        return new CookieFileReader("Cookie stream", settings);
    }

    /** Throws if any line is damaged, and warns of a sound one whose cookie the jar cannot take. */
    Collection<Cookie> readStrictly(InputStream in) throws IOException {
        List<String> problems = new ArrayList<>();
        Consumer<String> onDamaged = problem -> {
            if (problems.size() == MAX_LISTED_PROBLEMS) {
                throw refusal("has unreadable lines. " + String.join(". ", problems) + ". More follow");
            }
            problems.add(problem);
        };
        read(
                new TextLines(in),
                onDamaged,
                problem -> LOG.log(System.Logger.Level.WARNING, subject + " has a cookie that is skipped. " + problem));
        if (!problems.isEmpty()) {
            throw refusal("has unreadable lines. " + String.join(". ", problems));
        }
        return cookies.values();
    }

    Collection<Cookie> readLeniently(InputStream in, Consumer<String> onSkipped) throws IOException {
        read(new TextLines(in), onSkipped, onSkipped);
        return cookies.values();
    }

    private void read(TextLines lines, Consumer<String> onDamaged, Consumer<String> onRefused) throws IOException {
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
                readCookie(asBytes ? Octets.ofUtf8(line) : line, lines.number(), attributes, onDamaged, onRefused);
            } else {
                noteAuthor(Ascii.trim(line), lines.number());
            }
            previous = Ascii.trim(line);
        }
    }

    private void noteAuthor(String comment, int number) {
        if (comment.equals(PythonHosts.SIGNATURE)) {
            author = Author.PYTHON;
        } else if (number == 1 && comment.equals(CookieFileWriter.HEADER)) {
            author = Author.THIS_LIBRARY;
        } else if (author == Author.THIS_LIBRARY && !comment.equals(CookieFileLine.BYTES_FOLLOW)) {
            author = Author.OTHER;
        }
    }

    private void readCookie(
            String line, int number, Attributes attributes, Consumer<String> onDamaged, Consumer<String> onRefused) {
        Cookie cookie;
        try {
            cookie = CookieFileLine.parse(line, attributes);
        } catch (ValidationException e) {
            onDamaged.accept("Line " + number + ": " + e.getMessage());
            return;
        }
        String refusal = CookieFileLine.whyRefused(line, cookie);
        if (refusal != null) {
            onRefused.accept("Line " + number + ": " + refusal);
        } else {
            warnOfDotAgainstFlag(line, cookie, number);
            asMeant(cookie).forEach(each -> keep(each, number));
        }
    }

    /** Programs differ in which of the two they believe, so the cookie may not go where its writer meant it to. */
    private void warnOfDotAgainstFlag(String line, Cookie cookie, int number) {
        if (line.startsWith(".", cookie.httpOnly() ? CookieFileLine.HTTP_ONLY.length() : 0) == cookie.hostOnly()) {
            LOG.log(
                    System.Logger.Level.WARNING,
                    subject + " contradicts itself. Line " + number + ": "
                            + (cookie.hostOnly()
                                    ? "the domain has a leading dot, but the second field is FALSE, so subdomains do not get the cookie"
                                    : "the domain has no leading dot, but the second field is TRUE, so subdomains get the cookie"));
        }
    }

    /** Python's lines may have been copied into another file, but what we saved names the host that set the cookie. */
    private List<Cookie> asMeant(Cookie cookie) {
        return switch (author) {
            case THIS_LIBRARY -> List.of(cookie);
            case PYTHON -> PythonHosts.forEachHost(PythonHosts.restoreLocalhost(cookie));
            case OTHER -> List.of(PythonHosts.restoreLocalhost(cookie));
        };
    }

    private void refuseOtherKinds(String firstLine) {
        boolean startsWithIpv6 = firstLine.startsWith("[")
                && Hosts.canonical(firstLine.substring(0, firstLine.indexOf(']') + 1)) != null;
        OTHER_KINDS.forEach((start, kind) -> {
            if (Ascii.startsWithIgnoreCase(firstLine, start) && !startsWithIpv6) {
                throw refusal("looks like " + kind + ": expected the Netscape cookies.txt format");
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
        return refusal("passes, at line " + line + ", this jar's limit of " + limit);
    }

    private ValidationException refusal(String problem) {
        return new ValidationException(subject + ' ' + problem);
    }
}
