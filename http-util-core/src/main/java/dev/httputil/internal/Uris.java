package dev.httputil.internal;

import java.net.URI;

/** URIs as header values. */
public final class Uris {
    private Uris() {}

    /** Reads a URI as browsers do: what its sender should have escaped after the host is escaped, not refused. */
    public static URI parse(String value) {
        return URI.create(escape(value));
    }

    /** Takes a character for each byte, and escapes what may not stand after the host. */
    public static String escape(String value) {
        int pathStart = pathStart(value);
        String rest = value.substring(pathStart);
        int fragment = rest.indexOf('#');
        int query = rest.indexOf('?');
        return value.substring(0, pathStart)
                + PercentEncoding.escape(rest, index -> switch (rest.charAt(index)) {
                    case ' ', '\t', '"', '<', '>', '\\', '^', '`', '{', '|', '}' -> true;
                    case '[', ']' -> query < 0 || index < query;
                    case '#' -> index > fragment;
                    case '%' -> !PercentEncoding.isEscapeAt(rest, index);
                    default -> Chars.isControl(rest.charAt(index));
                });
    }

    /** User information runs to the last {@code @} before the path, since a password may hold one. */
    public static String withoutUserAndFragment(URI uri) {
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
}
