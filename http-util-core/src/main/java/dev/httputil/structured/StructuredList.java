package dev.httputil.structured;

import dev.httputil.HeaderValue;
import dev.httputil.ValidationException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A header that lists items and inner lists (RFC 9651 §3.1), such as Cache-Status. */
public final class StructuredList implements HeaderValue {
    private final List<StructuredItem> members;

    private StructuredList(List<StructuredItem> members) {
        this.members = members;
    }

    public static StructuredList of(StructuredItem... members) {
        return new StructuredList(List.of(members));
    }

    public static StructuredList of(List<StructuredItem> members) {
        return new StructuredList(List.copyOf(members));
    }

    /** Reads a header value strictly: a fault in any member is a {@link ValidationException} that gives its offset. */
    public static StructuredList parse(String value) {
        return of(StructuredParser.parse("Structured list", value, StructuredParser::list));
    }

    /** As {@link #parse}, but empty for a malformed value, which the RFC has a recipient ignore. */
    public static Optional<StructuredList> tryParse(String value) {
        return StructuredParser.attempt(value, StructuredList::parse);
    }

    public List<StructuredItem> members() {
        return members;
    }

    /** Returns the canonical form. For an empty list that is the empty string, and the header should be left out. */
    @Override
    public String encode() {
        return members.stream().map(StructuredItem::encode).collect(Collectors.joining(", "));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof StructuredList that && members.equals(that.members);
    }

    @Override
    public int hashCode() {
        return members.hashCode();
    }

    @Override
    public String toString() {
        return encode();
    }
}
