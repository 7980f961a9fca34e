package dev.httputil.header;

import dev.httputil.internal.Ascii;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.Set;

/** The order that RFC 2616 §4.2 recommends for a message's headers. */
final class FieldOrder {
    static final Comparator<Header> BY_NAME = Comparator.comparing(header -> Ascii.toLowerCase(header.name()));
    static final Comparator<Header> BY_SECTION =
            Comparator.comparing(FieldOrder::section).thenComparing(BY_NAME);

    private static final Set<HttpHeader> OTHER_ENTITY_HEADERS =
            EnumSet.of(HttpHeader.ALLOW, HttpHeader.EXPIRES, HttpHeader.LAST_MODIFIED);

    private enum Section {
        GENERAL,
        REQUEST,
        RESPONSE,
        CONTENT,
        CUSTOM
    }

    private FieldOrder() {}

    /** Content-Security-Policy only shares the prefix, and dropping it would weaken a response unnoticed. */
    static boolean describesContent(Header header) {
        HttpHeader known = header.known();
        return known == null
                ? Ascii.startsWithIgnoreCase(header.name(), "Content-")
                : known.isContentHeader() || OTHER_ENTITY_HEADERS.contains(known);
    }

    private static Section section(Header header) {
        HttpHeader known = header.known();
        if (describesContent(header)) {
            return Section.CONTENT;
        }
        if (known == null || known.encode().startsWith("X-")) {
            return Section.CUSTOM;
        }
        if (known.isGeneralHeader()) {
            return Section.GENERAL;
        }
        return known.isRequestHeader() ? Section.REQUEST : Section.RESPONSE;
    }
}
