package dev.httputil.cookie;

import dev.httputil.ValidationException;
import dev.httputil.internal.Quoting;
import java.io.IOException;
import java.net.CookieHandler;
import java.net.URI;
import java.nio.file.Path;
import java.time.Clock;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A thread-safe set of cookies, told apart by name, domain and path. A client's jar {@linkplain #store stores} what
 * servers set and {@linkplain #output gives back} what each request should carry. A server's jar is {@linkplain #parse
 * parsed} from a request.
 *
 * <p>Expired cookies are never seen. Iteration is over a snapshot, oldest cookie first.
 */
public final class CookieJar implements Iterable<Cookie> {
    private final JarSettings settings;
    private final @Nullable Consumer<Cookie> onChange;

    /** A request's cookies. Most are only ever read by name, which needs no store. */
    private final List<Cookie> parsed;

    private volatile @Nullable CookieStore lazyStore;

    private CookieJar(JarSettings settings, List<Cookie> parsed, @Nullable Consumer<Cookie> onChange) {
        this.settings = settings;
        this.parsed = parsed;
        this.onChange = onChange;
    }

    /** Returns an empty jar for 180 cookies a domain and 3,300 in all. */
    public static CookieJar create() {
        return new CookieJar(JarSettings.DEFAULT, List.of(), null);
    }

    public static Builder builder() {
        return new Builder();
    }

    /**
     * Reads a request's Cookie header. It splits on semicolons alone, decodes nothing and keeps repeated names in order.
     * A piece without a name or with a control character is skipped.
     *
     * @throws ValidationException only for a header over 256 KiB
     */
    public static CookieJar parse(String cookieHeader) {
        return new CookieJar(JarSettings.UNBOUNDED, CookieHeaderParser.parse(cookieHeader), null);
    }

    /**
     * As {@link #parse(String)}, for a server that answers through the jar. {@link #store} and {@link #load} change
     * only the jar, so what another server sets never reaches the client.
     *
     * @param cookieHeader a character for each byte, as servers hand it over; a cookie that is valid UTF-8 is read as
     *     that, and goes back as the same bytes
     * @param setCookie is given the cookie to send for each {@code add}, {@code discard} and {@code clear}, before the
     *     jar changes; if it throws, the jar stays as it was
     */
    public static CookieJar forRequest(String cookieHeader, Consumer<Cookie> setCookie) {
        return new CookieJar(JarSettings.UNBOUNDED, CookieHeaderParser.parseBytes(cookieHeader), setCookie);
    }

    /**
     * Adds a cookie on the caller's own authority, replacing the one with its name, domain and path. Without a domain
     * it goes to <em>every</em> host. Max-Age counts from now.
     *
     * @throws ValidationException for a parsed cookie whose Domain is no host name
     */
    public CookieJar add(Cookie cookie) {
        Cookie canonical = cookie.withCanonicalDomain();
        if (onChange != null) {
            onChange.accept(canonical);
        }
        cookieStore().put(canonical);
        if (!canonical.attributes().fromRequest) {
            discardRequestCopies(canonical.name());
        }
        return this;
    }

    /**
     * Takes a Set-Cookie value of a response, under the rules of a browser. A refused cookie never throws; the reason is
     * logged at DEBUG, without the value.
     *
     * @return false if the cookie was refused
     */
    public boolean store(URI from, String setCookie) {
        return Admission.store(cookieStore(), Target.of(from), setCookie);
    }

    /** Returns the oldest cookie of this name, which in a parsed jar is the first in the header. Case counts. */
    public Optional<Cookie> get(String name) {
        for (Cookie cookie : lazyStore == null ? parsed : getAll(name)) {
            if (cookie.name().equals(name)) {
                return Optional.of(cookie);
            }
        }
        return Optional.empty();
    }

    public List<Cookie> getAll(String name) {
        return select(cookie -> cookie.name().equals(name));
    }

    /**
     * Returns the cookies for a request in the order they are sent: longer paths first, then older cookies. Secure ones
     * go to {@code https}, {@code wss} and loopback.
     */
    public List<Cookie> filter(URI uri) {
        return CookieStore.cookiesOf(cookieStore().matching(Target.of(uri)));
    }

    /**
     * As {@link #filter(URI)}, for a host without a port and a path as on the wire without a query. {@code secure} is
     * taken as given even for loopback.
     */
    public List<Cookie> filter(String host, String path, boolean secure) {
        return CookieStore.cookiesOf(cookieStore().matching(Target.of(host, path, secure)));
    }

    /**
     * Returns the Cookie header value for what {@link #filter(URI)} finds, or the empty string for no cookies. Values are
     * as {@link Cookie#value} has them, so text from a UTF-8 file is still text; {@link #asCookieHandler} gives its bytes.
     */
    public String output(URI uri) {
        return join(cookieStore().matching(Target.of(uri)));
    }

    public String output(String host, String path, boolean secure) {
        return join(cookieStore().matching(Target.of(host, path, secure)));
    }

    /**
     * Removes every cookie of this name, and tells whether there was one. A request does not say where its cookies came
     * from, so on a server this deletes the one with {@code Path=/} and no Domain; name any other in full.
     */
    public boolean discard(String name) {
        if (onChange != null) {
            List<Cookie> present = getAll(name);
            Cookie unseen = new Cookie(CookieSyntax.checkReceivedName(name), "", Attributes.FROM_REQUEST);
            announceDeletions(present.isEmpty() ? List.of(unseen) : withRequestCopies(present));
        }
        return cookieStore().removeIf(cookie -> cookie.name().equals(name));
    }

    /** Removes the cookie with the name, domain and path of this one. On a server the deletion has its attributes. */
    public boolean discard(Cookie cookie) {
        announceDeletions(List.of(cookie));
        boolean fromRequest = discardRequestCopies(cookie.name());
        String domain = cookie.withCanonicalDomain().attributes().domain;
        return cookieStore().remove(cookie.name(), domain, StoredCookie.pathOf(cookie)) || fromRequest;
    }

    /**
     * Removes one cookie, and tells whether it was there.
     *
     * @param domain null for a cookie that has none
     */
    public boolean discard(String name, @Nullable String domain, String path) {
        String host = domain == null ? null : CookieSyntax.checkDomain(domain);
        if (onChange == null) {
            return cookieStore().remove(name, host, Target.onWire(path));
        }
        Attributes attributes = new Attributes();
        attributes.domain = host;
        attributes.path = CookieSyntax.checkPath(path);
        return discard(getAll(name).stream()
                .filter(held -> Objects.equals(held.attributes().domain, host) && path.equals(held.attributes().path))
                .findFirst()
                .orElseGet(() -> new Cookie(CookieSyntax.checkReceivedName(name), "", attributes)));
    }

    public void clear() {
        if (onChange != null) {
            announceDeletions(withRequestCopies(toList()));
        }
        cookieStore().removeIf(cookie -> true);
    }

    public int size() {
        return lazyStore == null ? parsed.size() : cookieStore().size();
    }

    public boolean isEmpty() {
        return size() == 0;
    }

    /** Returns a snapshot, oldest cookie first. */
    public List<Cookie> toList() {
        return select(cookie -> true);
    }

    @Override
    public Iterator<Cookie> iterator() {
        return toList().iterator();
    }

    /** Returns a live view for {@code HttpClient.Builder.cookieHandler}. */
    public CookieHandler asCookieHandler() {
        return new JarCookieHandler(this);
    }

    /**
     * Writes the jar, session cookies included, in the cookies.txt format of curl and wget. The file is replaced
     * atomically and, where POSIX permissions exist, is for its owner alone. After a failure the old file is whole.
     * SameSite and Partitioned are not kept.
     *
     * @throws ValidationException for a cookie that the format cannot hold: without a domain, or with a tab in its name
     *     or path
     */
    public synchronized void save(Path file) throws IOException {
        // One save at a time, or an older snapshot could land last. Look-ups take only the store's lock, and go on.
        CookieFileWriter.write(file, cookieStore().select(cookie -> true));
    }

    /**
     * Adds the unexpired cookies of a cookies.txt file, which may evict some held already, and returns this jar.
     *
     * @throws ValidationException naming the unreadable lines by number, or for a file of another kind or with more
     *     cookies than this jar may hold; the jar is then unchanged
     */
    public CookieJar load(Path file) throws IOException {
        cookieStore().restore(CookieFileReader.readAll(file, settings));
        return this;
    }

    /** As {@link #load(Path)}, but passes a description of each unreadable line on and loads the others. */
    public CookieJar load(Path file, Consumer<String> onUnreadableLine) throws IOException {
        cookieStore().restore(CookieFileReader.read(file, settings, onUnreadableLine));
        return this;
    }

    /** Shows the names alone. */
    @Override
    public String toString() {
        return Quoting.printable(
                "CookieJar" + toList().stream().map(Cookie::name).toList());
    }

    private List<Cookie> select(Predicate<Cookie> condition) {
        return lazyStore == null
                ? parsed.stream().filter(condition).toList()
                : CookieStore.cookiesOf(cookieStore().select(condition));
    }

    private CookieStore cookieStore() {
        CookieStore current = lazyStore;
        return current != null ? current : createStore();
    }

    private synchronized CookieStore createStore() {
        if (lazyStore == null) {
            lazyStore = new CookieStore(settings, parsed);
        }
        return lazyStore;
    }

    /** The request's copy of a cookie has lost its domain and path, so any change by that name outdates it. */
    private boolean discardRequestCopies(String name) {
        return onChange != null
                && cookieStore()
                        .removeIf(held ->
                                held.attributes().fromRequest && held.name().equals(name));
    }

    /** A request's cookie that an added one hides is still with the client, unless that one replaced it. */
    private List<Cookie> withRequestCopies(List<Cookie> held) {
        Set<String> names = held.stream().map(Cookie::name).collect(Collectors.toSet());
        return Stream.concat(held.stream(), parsed.stream().filter(sent -> names.contains(sent.name())))
                .toList();
    }

    private void announceDeletions(List<Cookie> cookies) {
        if (onChange != null) {
            // Made distinct as text, since a map of cookies with colliding names would be slow.
            Set<String> seen = new HashSet<>();
            cookies.stream()
                    .map(Cookie::deletion)
                    .filter(deletion -> seen.add(identity(deletion)))
                    .forEach(onChange);
        }
    }

    private static String identity(Cookie cookie) {
        return cookie.name() + ';' + cookie.domain() + ';' + StoredCookie.pathOf(cookie) + ';' + cookie.partitioned();
    }

    private static String join(List<StoredCookie> cookies) {
        String[] pairs = new String[cookies.size()];
        Arrays.setAll(pairs, i -> cookies.get(i).pair);
        return String.join("; ", pairs);
    }

    /** A full jar evicts expired cookies, then the least recently used of an overfull domain (Secure ones last) or of all. */
    public static final class Builder {
        private Clock clock = JarSettings.DEFAULT.clock();
        private int maxPerDomain = JarSettings.DEFAULT.maxPerDomain();
        private int maxTotal = JarSettings.DEFAULT.maxTotal();
        private Supplier<PublicSuffixList> publicSuffixes = JarSettings.DEFAULT.publicSuffixes();

        private Builder() {}

        public Builder clock(Clock clock) {
            this.clock = clock;
            return this;
        }

        /** 180 by default. Cookies without a domain count only towards {@link #maxCookies}. */
        public Builder maxCookiesPerDomain(int max) {
            this.maxPerDomain = positive("maxCookiesPerDomain", max);
            return this;
        }

        /** 3,300 by default. */
        public Builder maxCookies(int max) {
            this.maxTotal = positive("maxCookies", max);
            return this;
        }

        /** Replaces the {@linkplain PublicSuffixes bundled list}. */
        public Builder publicSuffixes(PublicSuffixList list) {
            this.publicSuffixes = () -> list;
            return this;
        }

        public CookieJar build() {
            return new CookieJar(new JarSettings(clock, maxPerDomain, maxTotal, publicSuffixes), List.of(), null);
        }

        private static int positive(String name, int max) {
            if (max < 1) {
                throw new ValidationException(name + " must be at least 1: " + max);
            }
            return max;
        }
    }
}
