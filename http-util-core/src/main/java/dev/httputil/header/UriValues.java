package dev.httputil.header;

import dev.httputil.internal.PercentEncoding;
import java.net.URI;
import java.util.HexFormat;

/** URIs as header values. */
final class UriValues {
    private UriValues() {}

    /** Reads a URI as browsers do: what its sender should have escaped after the host is escaped, not refused. */
    static URI parse(String value) {
        int pathStart = pathStart(value);
        String rest = value.substring(pathStart);
        int fragment = rest.indexOf('#');
        int query = rest.indexOf('?');
        return URI.create(value.substring(0, pathStart)
                + PercentEncoding.escape(rest, index -> switch (rest.charAt(index)) {
                    case ' ', '\t', '"', '<', '>', '\\', '^', '`', '{', '|', '}' -> true;
                    case '[', ']' -> query < 0 || index < query;
                    case '#' -> index > fragment;
                    case '%' -> !isHexDigit(rest, index + 1) || !isHexDigit(rest, index + 2);
                    default -> false;
                }));
    }

    /** User information runs to the last {@code @} before the path, since a password may hold one. */
    static String withoutUserAndFragment(URI uri) {
        String text = uri.toASCIIString();
        int fragment = text.indexOf('#');
        String kept = fragment < 0 ? text : text.substring(0, fragment);
        int userEnd = kept.lastIndexOf('@', pathStart(kept) - 1);
        return userEnd < 0 ? kept : kept.substring(0, kept.indexOf("//") + 2) + kept.substring(userEnd + 1);
    }

    /** Returns where the authority ends, or 0 if there is none. */
    private static int pathStart(String text) {
        int slash = nextDelimiter(text, 0);
        boolean hasAuthority = text.startsWith("//", slash) && (slash == 0 || text.charAt(slash - 1) == ':');
        return hasAuthority ? nextDelimiter(text, slash + 2) : 0;
    }

    private static int nextDelimiter(String text, int from) {
        while (from < text.length() && "/?#".indexOf(text.charAt(from)) < 0) {
            from++;
        }
        return from;
    }

    private static boolean isHexDigit(String text, int index) {
        return index < text.length() && HexFormat.isHexDigit(text.charAt(index));
    }
}
