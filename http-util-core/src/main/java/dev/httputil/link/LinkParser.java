package dev.httputil.link;

import dev.httputil.internal.Ascii;
import dev.httputil.internal.Chars;
import dev.httputil.internal.Checks;
import dev.httputil.internal.Cursor;
import dev.httputil.internal.NameTable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads a Link value (RFC 8288 §3), and finds its way to the next link after a broken one.
 *
 * <pre>
 * Link       = #link-value
 * link-value = "&lt;" URI-Reference "&gt;" *( OWS ";" OWS link-param )
 * link-param = token BWS [ "=" BWS ( token / quoted-string ) ]
 * </pre>
 */
final class LinkParser {
    private static final String USUAL_START = "; rel=\"";
    private static final NameTable<List<String>> USUAL_RELATIONS = new NameTable<>(
            Stream.of("next", "prev", "first", "last", "self", "alternate", "canonical", "preload")
                    .map(List::of)
                    .toList(),
            relations -> relations.get(0));

    private final String text;
    private final Cursor cursor;

    /** The closing bracket that was found last, or -1 if none is left. Unclosed targets share the search for it. */
    private int closing;

    private LinkParser(String text) {
        this.text = text;
        this.cursor = new Cursor(text);
    }

    static List<Link> parse(String value) {
        LinkParser parser = new LinkParser(Checks.length("Link list", value));
        List<Link> links = new ArrayList<>(4);
        do {
            Link link = parser.link();
            if (link != null) {
                links.add(link);
            }
        } while (parser.cursor.take(','));
        return Collections.unmodifiableList(links);
    }

    /** Stops at a comma or the end. A broken link's parameters are read too, since their quotes may hide commas. */
    private @Nullable Link link() {
        String written = target();
        List<String> relations = usualRelation();
        LinkParameters params = null;
        for (cursor.skipTo(';', ','); cursor.take(';'); cursor.skipTo(';', ',')) {
            cursor.skipBlanks();
            String name = Ascii.toLowerCase(cursor.token());
            String value = value();
            if (value != null && name.equals("rel")) {
                relations = relations == null ? LinkParameters.relations(value) : relations;
            } else if (value != null) {
                params = params == null ? new LinkParameters() : params;
                params.add(name, value);
            }
        }
        if (written == null || relations == null || relations.isEmpty()) {
            return null;
        }
        String target = References.read(written);
        return target == null ? null : new Link(target, relations, params == null ? Map.of() : params.toMap());
    }

    /** A target that runs into the next opening bracket was never closed. */
    private @Nullable String target() {
        cursor.skipBlanks();
        if (!cursor.take('<')) {
            return null;
        }
        int start = cursor.position();
        if (closing >= 0 && closing < start) {
            closing = text.indexOf('>', start);
        }
        int opening = text.indexOf('<', start);
        if (closing < 0 || (opening >= 0 && opening < closing)) {
            return null;
        }
        cursor.moveTo(closing + 1);
        return Ascii.trim(text, start, closing);
    }

    /** Steps over the likes of {@code ; rel="next"}, with which most links go on, and declines anything else. */
    private @Nullable List<String> usualRelation() {
        if (!text.startsWith(USUAL_START, cursor.position())) {
            return null;
        }
        int start = cursor.position() + USUAL_START.length();
        int end = Chars.span(text, start, text.length(), Chars.LETTER);
        List<String> relations = text.startsWith("\"", end) ? USUAL_RELATIONS.get(text, start, end) : null;
        if (relations != null) {
            cursor.moveTo(end + 1);
        }
        return relations;
    }

    /** Reads what follows a parameter's name. Null if that is no value. */
    private @Nullable String value() {
        if (atEndOfParameter()) {
            return "";
        }
        if (!cursor.take('=')) {
            return null;
        }
        cursor.skipBlanks();
        return cursor.at('"') ? quotedValue() : cursor.valueBefore(';', ',');
    }

    /** Where the closing quote is missing, the string would swallow the links after it: they are given back. */
    private @Nullable String quotedValue() {
        int start = cursor.position();
        String value = cursor.quotedString();
        int end = cursor.position();
        if (atEndOfParameter() && (!cursor.atEnd() || isClosed(start))) {
            return value;
        }
        for (int i = start; i < end; i++) {
            if (text.charAt(i) == ',' && text.startsWith("<", Ascii.trimStart(text, i + 1, end))) {
                cursor.moveTo(i);
                return null;
            }
        }
        return value;
    }

    private boolean isClosed(int quote) {
        cursor.moveTo(quote);
        return cursor.skipQuotedString();
    }

    private boolean atEndOfParameter() {
        cursor.skipBlanks();
        return cursor.atEnd() || cursor.at(';') || cursor.at(',');
    }
}
