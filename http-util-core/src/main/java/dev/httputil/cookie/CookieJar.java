package dev.httputil.cookie;

import dev.httputil.ValidationException;
import dev.httputil.internal.Quoting;
import java.io.Flushable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.CookieHandler;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A thread-safe set of cookies, told apart by name, domain, path and whether they are host-only. A client's jar {@linkplain #store stores} what
 * servers set and {@linkplain #output gives back} what each request should carry. A server's jar is {@linkplain #parse
 * parsed} from a request.
 *
 * <p>Expired cookies are never seen. Iteration is over a snapshot, oldest cookie first.
 */
public final class CookieJar implements Iterable<Cookie> {
    private final JarRole role;
    private final @Nullable Flushable backing;

    private CookieJar(JarRole role) {
        this(role, null);
    }

    private CookieJar(JarRole role, @Nullable Flushable backing) {
        this.role = role;
        this.backing = backing;
    }

    /** Returns an empty jar for 180 cookies a domain and 3,300 in all. */
    public static CookieJar create() {
        return new CookieJar(new ClientRole(new CookieStore(JarSettings.DEFAULT)));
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
        return new CookieJar(new RequestRole(CookieHeader.ofText(cookieHeader)));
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
        return new CookieJar(new AnsweringRole(CookieHeader.ofOctets(cookieHeader), setCookie));
    }

    /**
     * Adds a cookie on the caller's own authority, replacing the one with its name, domain and path. Without a domain
     * it goes to <em>every</em> host. Max-Age counts from now.
     *
     * @throws ValidationException for a parsed cookie whose Domain is no host name
     */
    public CookieJar add(Cookie cookie) {
        role.add(cookie.withCanonicalDomain());
        flush();
        return this;
    }

    /**
     * Takes a Set-Cookie value of a response, under the rules of a browser. A refused cookie never throws; the reason is
     * logged at DEBUG, without the value.
     *
     * @return false if the cookie was refused
     */
    public boolean store(URI from, String setCookie) {
        return flushed(Admission.store(role.store(), Target.of(from), setCookie));
    }

    /** Returns the oldest cookie of this name, which in a parsed jar is the first in the header. Case counts. */
    public Optional<Cookie> get(String name) {
        return Optional.ofNullable(role.first(name));
    }

    public List<Cookie> getAll(String name) {
        return role.named(name);
    }

    /**
     * Returns the cookies for a request in the order they are sent: longer paths first, then older cookies. Secure ones
     * go to {@code https}, {@code wss} and loopback.
     */
    public List<Cookie> filter(URI uri) {
        return StoredCookie.cookiesOf(role.store().matching(Target.of(uri)));
    }

    /**
     * As {@link #filter(URI)}, for a host without a port and a path as on the wire without a query. {@code secure} is
     * taken as given even for loopback.
     */
    public List<Cookie> filter(String host, String path, boolean secure) {
        return StoredCookie.cookiesOf(role.store().matching(Target.of(host, path, secure)));
    }

    /**
     * Returns the Cookie header value for what {@link #filter(URI)} finds, or the empty string for no cookies. Values are
     * as {@link Cookie#value} has them, so text from a UTF-8 file is still text; {@link #asCookieHandler} gives its bytes.
     */
    public String output(URI uri) {
        return join(role.store().matching(Target.of(uri)));
    }

    public String output(String host, String path, boolean secure) {
        return join(role.store().matching(Target.of(host, path, secure)));
    }

    /**
     * Removes every cookie of this name, and tells whether there was one. A request does not say where its cookies came
     * from, so on a server this deletes the one with {@code Path=/} and no Domain; name any other in full.
     */
    public boolean discard(String name) {
        return flushed(role.discard(name));
    }

    /**
     * Removes the cookie with the name, domain and path of this one. Of a host-only cookie and its twin for the whole
     * domain, the other stays. On a server the deletion has this cookie's attributes, Partitioned included.
     */
    public boolean discard(Cookie cookie) {
        return flushed(role.discard(cookie));
    }

    /**
     * Removes the cookie with this name, domain and path, host-only or not, and tells whether it was there.
     *
     * @param domain null for a cookie that has none
     */
    public boolean discard(String name, @Nullable String domain, String path) {
        return flushed(role.discard(name, domain == null ? null : CookieSyntax.checkDomain(domain), path));
    }

    public void clear() {
        role.clear();
        flush();
    }

    public int size() {
        return role.size();
    }

    public boolean isEmpty() {
        return size() == 0;
    }

    /** Returns a snapshot, oldest cookie first. */
    public List<Cookie> toList() {
        return role.all();
    }

    @Override
    public Iterator<Cookie> iterator() {
        return role.iterator();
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
        CookieFileWriter.write(file, role.store().all());
    }

    /** As {@link #save(Path)}, to a stream that is flushed and left open. If a cookie is refused, nothing is written. */
    public void save(OutputStream out) throws IOException {
        CookieFileWriter.write(out, role.store().all());
    }

    /**
     * Adds the unexpired cookies of a cookies.txt file, which may evict some held already, and returns this jar. A
     * cookie that the jar cannot hold, such as one without a name, is skipped with a warning in the log.
     *
     * @throws ValidationException naming the damaged lines by number, or for a file of another kind or with more cookies
     *     than this jar may hold; the jar is then unchanged
     */
    public CookieJar load(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return addAll(CookieFileReader.ofFile(file, role.store().settings()).readStrictly(in));
        }
    }

    /** As {@link #load(Path)}, but passes on a description of each line that is damaged or skipped, and loads the others. */
    public CookieJar load(Path file, Consumer<String> onUnreadableLine) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return addAll(CookieFileReader.ofFile(file, role.store().settings()).readLeniently(in, onUnreadableLine));
        }
    }

    /** As {@link #load(Path)}, from a stream that is read to its end and left open. */
    public CookieJar load(InputStream in) throws IOException {
        return addAll(CookieFileReader.ofStream(role.store().settings()).readStrictly(in));
    }

    /**
     * Returns a jar with the same cookies and settings that changes on its own. A copy of a request's jar sends no
     * Set-Cookie, and a copy of one that is {@linkplain Builder#backedBy backed by a map} writes to none.
     */
    public CookieJar copy() {
        return new CookieJar(new ClientRole(role.store().copy()));
    }

    /** Shows the names alone. */
    @Override
    public String toString() {
        return Quoting.printable(
                "CookieJar" + toList().stream().map(Cookie::name).toList());
    }

    private CookieJar addAll(Collection<Cookie> loaded) {
        role.store().putAll(loaded);
        flush();
        return this;
    }

    private boolean flushed(boolean result) {
        flush();
        return result;
    }

    private void flush() {
        try {
            if (backing != null) {
                backing.flush();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String join(List<StoredCookie> cookies) {
        String[] pairs = new String[cookies.size()];
        for (int i = 0; i < pairs.length; i++) {
            pairs[i] = cookies.get(i).pair();
        }
        return String.join("; ", pairs);
    }

    /** A full jar evicts expired cookies, then the least recently used of an overfull domain (Secure ones last) or of all. */
    public static final class Builder {
        private Clock clock = JarSettings.DEFAULT.clock();
        private int maxPerDomain = JarSettings.DEFAULT.maxPerDomain();
        private int maxTotal = JarSettings.DEFAULT.maxTotal();
        private Supplier<PublicSuffixList> publicSuffixes = JarSettings.DEFAULT.publicSuffixes();
        private @Nullable Map<String, String> entries;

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

        /**
         * Keeps the cookies in a map as well, such as a view of a session's attributes. The jar reads it once, when it is
         * built, and then writes each change with {@code put} or {@code remove}. Each cookie has an entry of its own, so
         * jars that share the map do not undo each other's changes. Later releases read what this one writes.
         *
         * <p>The jar is locked during those calls. A map that is {@link Flushable} can put slow work off until {@code
         * flush}, which follows each change on the same thread, without the lock.
         */
        public Builder backedBy(Map<String, String> entries) {
            this.entries = entries;
            return this;
        }

        public CookieJar build() {
            CookieStore store = new CookieStore(new JarSettings(clock, maxPerDomain, maxTotal, publicSuffixes));
            if (entries != null) {
                MapBacking.attach(store, entries);
            }
            return new CookieJar(new ClientRole(store), entries instanceof Flushable flushable ? flushable : null);
        }

        private static int positive(String name, int max) {
            if (max < 1) {
                throw new ValidationException(name + " must be at least 1: " + max);
            }
            return max;
        }
    }
}
