package dev.httputil.cookie;

import dev.httputil.internal.Ascii;
import dev.httputil.internal.Chars;
import java.net.IDN;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** Host names and addresses in one spelling, so that equal hosts are equal strings. Nothing here asks DNS. */
final class Hosts {
    /** The most that DNS allows, with a trailing dot. It also bounds the work of walking a host's parents. */
    private static final int MAX_LENGTH = 254;

    private Hosts() {}

    /** Returns lower-case Punycode, or an IPv6 address as RFC 5952 writes it, without brackets; null for no host. */
    static @Nullable String canonical(String host) {
        if (host.isEmpty() || host.length() > MAX_LENGTH) {
            return null;
        }
        if (isName(host)) {
            return host;
        }
        if (host.indexOf(':') >= 0) {
            return ipv6(host);
        }
        String ascii = Chars.all(host, Chars.VISIBLE) ? Ascii.toLowerCase(host) : punycode(host);
        return ascii != null && isName(ascii) ? ascii : null;
    }

    /** As {@link #canonical}, for a domain that may have a leading dot. */
    static @Nullable String canonicalDomain(String domain) {
        return canonical(domain.startsWith(".") ? domain.substring(1) : domain);
    }

    /** Cuts off a last colon if only digits follow it. */
    static String withoutPort(String text) {
        int colon = text.lastIndexOf(':');
        boolean hasPort = colon >= 0 && Chars.span(text, colon + 1, text.length(), Chars.DIGIT) == text.length();
        return hasPort ? text.substring(0, colon) : text;
    }

    /** Takes a canonical host. As in browsers, a name that ends in a number is an IPv4 address. */
    static boolean isAddress(String host) {
        int end = host.endsWith(".") ? host.length() - 1 : host.length();
        int start = host.lastIndexOf('.', end - 1) + 1;
        return Chars.span(host, start, end, Chars.DIGIT) == end || host.indexOf(':') >= 0;
    }

    static boolean isLoopback(String host) {
        String name = host.endsWith(".") ? host.substring(0, host.length() - 1) : host;
        return name.equals("localhost")
                || name.endsWith(".localhost")
                || name.equals("::1")
                || (name.startsWith("127.") && name.chars().allMatch(c -> c == '.' || (c >= '0' && c <= '9')));
    }

    /** RFC 6265 §5.1.3. */
    static boolean domainMatches(String host, String domain) {
        int dot = host.length() - domain.length() - 1;
        return host.equals(domain) || (dot > 0 && host.endsWith(domain) && host.charAt(dot) == '.' && !isAddress(host));
    }

    /** Returns the domain one label up, or null at the top. */
    static @Nullable String parent(String host) {
        int dot = host.indexOf('.');
        return dot < 0 || dot == host.length() - 1 ? null : host.substring(dot + 1);
    }

    /** Takes only lower case. */
    private static boolean isName(String host) {
        char previous = '.';
        for (int i = 0; i < host.length(); i++) {
            char c = host.charAt(i);
            if (c == '.'
                    ? previous == '.'
                    : !((c >= 'a' && c <= 'z') || Chars.is(c, Chars.DIGIT) || c == '-' || c == '_')) {
                return false;
            }
            previous = c;
        }
        return !host.isEmpty() && host.length() <= MAX_LENGTH;
    }

    private static @Nullable String punycode(String host) {
        // The JDK's IDNA 2003 folds these away, and faß.de would share its cookies with fass.de.
        if (host.chars().anyMatch(c -> "\u00df\u1e9e\u03c2\u200c\u200d".indexOf(c) >= 0)) {
            return null;
        }
        try {
            return Ascii.toLowerCase(IDN.toASCII(host, IDN.ALLOW_UNASSIGNED));
        } catch (IllegalArgumentException notAName) {
            return null;
        }
    }

    private static @Nullable String ipv6(String host) {
        String bare = host.startsWith("[") && host.endsWith("]") ? host.substring(1, host.length() - 1) : host;
        int zone = bare.indexOf('%');
        String literal = zone < 0 ? bare : bare.substring(0, zone);
        if (!literal.chars().allMatch(c -> c == ':' || c == '.' || HexFormat.isHexDigit(c)) || !literal.contains(":")) {
            return null;
        }
        try {
            // In brackets and with a colon, this is parsed and never looked up.
            return shortest(InetAddress.getByName('[' + literal + ']').getHostAddress());
        } catch (UnknownHostException notAnAddress) {
            return null;
        }
    }

    /** Replaces the first longest run of two or more zero groups by {@code ::}. */
    private static String shortest(String address) {
        String padded = ':' + address + ':';
        for (int groups = 8; groups >= 2; groups--) {
            String zeros = ":0".repeat(groups) + ':';
            int at = padded.indexOf(zeros);
            if (at >= 0) {
                int after = Math.min(at + zeros.length() - 1, address.length());
                return address.substring(0, Math.max(at - 1, 0)) + "::" + address.substring(after);
            }
        }
        return address;
    }
}
