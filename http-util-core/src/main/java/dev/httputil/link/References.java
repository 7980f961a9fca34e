package dev.httputil.link;

import dev.httputil.ValidationException;
import dev.httputil.internal.Chars;
import dev.httputil.internal.Octets;
import dev.httputil.internal.PercentEncoding;
import dev.httputil.internal.Uris;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** Reads URI references, and resolves them by RFC 3986 §5.2. {@link URI#resolve} follows the older RFC 2396. */
final class References {
    private References() {}

    /** Returns the reference as ASCII that {@link URI} accepts, or null if escaping cannot make it so. */
    static @Nullable String read(String written) {
        if (isPlain(written)) {
            return written;
        }
        try {
            return new URI(escape(written)).toString();
        } catch (URISyntaxException broken) {
            return null;
        }
    }

    /** Gives printable ASCII. Text with a character for each byte is escaped as those bytes, and any other as UTF-8. */
    static String escape(String written) {
        String escaped = Uris.escape(Octets.fits(written) ? written : Octets.ofUtf8(written));
        return PercentEncoding.escape(escaped, index -> escaped.charAt(index) < ' ' || escaped.charAt(index) == 0x7f);
    }

    /** Recognises the usual targets, which are sure to be valid, without the cost of making a URI. */
    private static boolean isPlain(String text) {
        int start = text.startsWith("https://") ? 8 : text.startsWith("http://") ? 7 : text.startsWith("/") ? 1 : -1;
        if (start < 0 || start == text.length() || !Chars.is(text.charAt(start), Chars.TOKEN)) {
            return false;
        }
        int end = Chars.span(text, start, text.length(), Chars.URI_PLAIN);
        while (end < text.length() && PercentEncoding.isEscapeAt(text, end)) {
            end = Chars.span(text, end + 1, text.length(), Chars.URI_PLAIN);
        }
        return end == text.length();
    }

    static URI resolve(URI base, URI reference) {
        if (reference.isOpaque()
                || (reference.isAbsolute() && !reference.getRawPath().contains("/."))) {
            return reference;
        }
        if (!reference.isAbsolute() && base.isOpaque()) {
            throw new ValidationException("A relative link cannot be resolved against a URI that has no path");
        }
        String scheme = reference.isAbsolute() ? reference.getScheme() : base.getScheme();
        String authority = reference.getRawAuthority();
        String path = reference.getRawPath();
        String query = reference.getRawQuery();
        if (!reference.isAbsolute() && authority == null) {
            authority = base.getRawAuthority();
            query = path.isEmpty() && query == null ? base.getRawQuery() : query;
            path = merge(base.getRawPath(), path);
        }
        path = withoutDotSegments(path);
        // With no authority before it, a path that starts with two slashes would be read as one.
        return URI.create((scheme == null ? "" : scheme + ':')
                + (authority != null ? "//" + authority : path.startsWith("//") ? "/." : "")
                + path
                + (query == null ? "" : '?' + query)
                + (reference.getRawFragment() == null ? "" : '#' + reference.getRawFragment()));
    }

    private static String merge(String basePath, String path) {
        if (path.isEmpty() || path.startsWith("/")) {
            return path.isEmpty() ? basePath : path;
        }
        return basePath.isEmpty() ? '/' + path : basePath.substring(0, basePath.lastIndexOf('/') + 1) + path;
    }

    /** Leaves a relative path alone: it comes of a relative base, and its dots still mean something. */
    private static String withoutDotSegments(String path) {
        if (!path.startsWith("/") || !path.contains("/.")) {
            return path;
        }
        Deque<String> kept = new ArrayDeque<>();
        boolean endsInDots = false;
        for (String segment : path.substring(1).split("/", -1)) {
            endsInDots = segment.equals(".") || segment.equals("..");
            if (segment.equals("..")) {
                kept.pollLast();
            } else if (!endsInDots) {
                kept.addLast(segment);
            }
        }
        if (endsInDots) {
            kept.addLast("");
        }
        return '/' + String.join("/", kept);
    }
}
