package dev.httputil.cookie;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.httputil.internal.Ascii;
import dev.httputil.internal.Chars;
import dev.httputil.internal.Checks;
import dev.httputil.internal.Octets;
import dev.httputil.internal.PlainAscii;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/**
 * A request's Cookie header as browsers write it, which is far more than RFC 6265 §4.2 allows. A piece is cut out and
 * checked when it is asked for. One that has no name or holds a control character is no cookie.
 *
 * <pre>
 * cookie-string = name "=" value *( ";" name "=" value )
 * </pre>
 */
final class CookieHeader implements Iterable<Cookie> {
    private final String text;
    private final boolean octets;

    /** Threads that race here each make an equal list, which its wrapper's final field publishes safely. */
    private @Nullable List<Cookie> cookies;

    private CookieHeader(String text, boolean octets) {
        this.text = Checks.length("Cookie header", text);
        this.octets = octets;
    }

    static CookieHeader ofText(String text) {
        return new CookieHeader(text, false);
    }

    /** Takes a character for each byte. Each cookie is read as UTF-8 if it is valid as that. */
    static CookieHeader ofOctets(String octets) {
        return new CookieHeader(octets, true);
    }

    @Override
    public Iterator<Cookie> iterator() {
        return new Pieces();
    }

    List<Cookie> cookies() {
        List<Cookie> all = cookies;
        if (all == null) {
            List<Cookie> found = new ArrayList<>();
            forEach(found::add);
            all = Collections.unmodifiableList(found);
            cookies = all;
        }
        return all;
    }

    List<Cookie> named(String name) {
        return cookies().stream().filter(cookie -> cookie.name().equals(name)).toList();
    }

    @Nullable
    Cookie first(String name) {
        if (!Chars.isToken(name)) {
            // Such a name may be spelled otherwise in the header, or be none that a piece can have.
            return named(name).stream().findFirst().orElse(null);
        }
        int end;
        for (int start = 0; start < text.length(); start = end + 1) {
            end = SetCookieParser.pieceEnd(text, start);
            int nameStart = Ascii.trimStart(text, start, end);
            if (text.startsWith(name, nameStart)) {
                int equals = Ascii.trimStart(text, nameStart + name.length(), end);
                if (equals < end && text.charAt(equals) == '=') {
                    String value = Ascii.trim(text, equals + 1, end);
                    Cookie cookie = PlainAscii.holdsFor(value) ? plain(name, value) : checked(name, value);
                    if (cookie != null) {
                        return cookie;
                    }
                }
            }
        }
        return null;
    }

    private static Cookie plain(String name, String value) {
        return new Cookie(name, value, Attributes.FROM_REQUEST);
    }

    /** For a piece that may hold more than visible ASCII. */
    private @Nullable Cookie checked(String name, String value) {
        if (Chars.indexOfControl(name, 0, name.length()) >= 0 || Chars.indexOfControl(value, 0, value.length()) >= 0) {
            return null;
        }
        boolean ascii = Chars.all(name, Chars.VISIBLE) && Chars.all(value, Chars.VISIBLE);
        return octets && !ascii ? decoded(name, value) : plain(name, value);
    }

    private static Cookie decoded(String name, String value) {
        String pair = name + '=' + value;
        String text = Octets.fits(pair) ? Octets.decode(pair.getBytes(ISO_8859_1), UTF_8) : null;
        if (text == null || text.equals(pair)) {
            return plain(name, value);
        }
        Attributes attributes = Attributes.FROM_REQUEST.copy();
        attributes.utf8 = true;
        int equals = text.indexOf('=');
        return new Cookie(text.substring(0, equals), text.substring(equals + 1), attributes);
    }

    private final class Pieces implements Iterator<Cookie> {
        private final boolean plain = PlainAscii.holdsFor(text);
        private int start;
        private int equals = -1;
        private @Nullable Cookie next;

        @Override
        public boolean hasNext() {
            while (next == null && start < text.length()) {
                next = readPiece();
            }
            return next != null;
        }

        @Override
        public Cookie next() {
            Cookie cookie = hasNext() ? next : null;
            if (cookie == null) {
                throw new NoSuchElementException();
            }
            next = null;
            return cookie;
        }

        private @Nullable Cookie readPiece() {
            int end = SetCookieParser.pieceEnd(text, start);
            int nameStart = Ascii.trimStart(text, start, end);
            // One search serves all the nameless pieces that it passes, so work stays linear.
            equals = equals >= start ? equals : text.indexOf('=', start);
            start = equals < 0 ? text.length() : end + 1;
            if (equals <= nameStart || equals >= end) {
                return null;
            }
            String name = text.substring(nameStart, Ascii.trimEnd(text, nameStart, equals));
            String value = Ascii.trim(text, equals + 1, end);
            return plain ? plain(name, value) : checked(name, value);
        }
    }
}
