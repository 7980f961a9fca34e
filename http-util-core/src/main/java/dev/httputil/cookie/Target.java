package dev.httputil.cookie;

import dev.httputil.internal.Ascii;
import dev.httputil.internal.Chars;
import dev.httputil.internal.Octets;
import dev.httputil.internal.PercentEncoding;
import java.net.URI;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What the cookie rules need to know about a request.
 *
 * @param host canonical, or null if the request has none that can hold cookies
 * @param path as on the wire, with its percent signs
 */
record Target(@Nullable String host, String path, boolean secure) {

    static Target of(String host, String path, boolean secure) {
        return new Target(Hosts.canonical(host), path.isEmpty() ? "/" : onWire(path), secure);
    }

    /** Loopback counts as secure, as it does in browsers. */
    static Target of(URI uri) {
        String host = Hosts.canonical(hostOf(uri));
        String scheme = Ascii.toLowerCase(Objects.requireNonNullElse(uri.getScheme(), ""));
        String path = Objects.requireNonNullElse(uri.getRawPath(), "");
        boolean secure = scheme.equals("https") || scheme.equals("wss") || (host != null && Hosts.isLoopback(host));
        return new Target(host, path.startsWith("/") ? onWire(path) : "/", secure);
    }

    /** {@link URI#getHost} is null for a name with an underscore or outside ASCII. */
    private static String hostOf(URI uri) {
        if (uri.getHost() != null) {
            return uri.getHost();
        }
        // Raw, or an escaped @ or colon would cut one host's name down to another's.
        String authority = Objects.requireNonNullElse(uri.getRawAuthority(), "");
        return Hosts.withoutPort(authority.substring(authority.lastIndexOf('@') + 1));
    }

    /** A client sends text beyond ASCII as escaped UTF-8. */
    static String onWire(String path) {
        return Chars.all(path, Chars.VISIBLE) ? path : PercentEncoding.escape(Octets.ofUtf8(path));
    }

    /** RFC 6265 §5.1.4: {@code /foo} matches {@code /foo/bar}, and not {@code /football}. */
    static boolean pathMatches(String requestPath, String cookiePath) {
        int length = cookiePath.length();
        return requestPath.startsWith(cookiePath)
                && (requestPath.length() == length
                        || cookiePath.charAt(length - 1) == '/'
                        || requestPath.charAt(length) == '/');
    }

    /** Tells whether the path {@code /} matches, as it does for all but a request target such as {@code *}. */
    boolean isAbsolute() {
        return path.charAt(0) == '/';
    }

    /** The path of a cookie that names none: the request's, up to its last slash. */
    String defaultPath() {
        int slash = path.lastIndexOf('/');
        return slash <= 0 ? "/" : path.substring(0, slash);
    }
}
