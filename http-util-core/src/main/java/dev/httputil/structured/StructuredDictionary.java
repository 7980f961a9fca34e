package dev.httputil.structured;

import static java.util.Objects.requireNonNull;

import dev.httputil.HeaderValue;
import dev.httputil.ValidationException;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * A header of named items and inner lists, in order (RFC 9651 §3.2), such as Priority or Content-Digest. Keys are in
 * lower case, and any other is refused with a {@link ValidationException}.
 */
public final class StructuredDictionary implements HeaderValue {
    private final Map<String, StructuredItem> members;

    private StructuredDictionary(Map<String, StructuredItem> members) {
        this.members = Collections.unmodifiableMap(members);
    }

    public static StructuredDictionary of(String key, StructuredItem member) {
        return of(Map.of(key, member));
    }

    /** Keeps the order in which the map gives its members. */
    public static StructuredDictionary of(Map<String, StructuredItem> members) {
        Map<String, StructuredItem> copy = new LinkedHashMap<>();
        members.forEach((key, member) -> copy.put(Keys.check(key), requireNonNull(member)));
        return new StructuredDictionary(copy);
    }

    /**
     * Reads a header value strictly: a fault in any member is a {@link ValidationException} that gives its offset. A
     * repeated key has its last value, in its first place.
     */
    public static StructuredDictionary parse(String value) {
        return new StructuredDictionary(
                StructuredParser.parse("Structured dictionary", value, StructuredParser::dictionary));
    }

    /** As {@link #parse}, but empty for a malformed value, which the RFC has a recipient ignore. */
    public static Optional<StructuredDictionary> tryParse(String value) {
        return StructuredParser.attempt(value, StructuredDictionary::parse);
    }

    /** Returns a member. One that was written without a value is the boolean true. */
    public Optional<StructuredItem> get(String key) {
        return Optional.ofNullable(members.get(key));
    }

    /** Returns the members in order. */
    public Map<String, StructuredItem> members() {
        return members;
    }

    /** Adds a member at the end, or replaces one in its place. */
    public StructuredDictionary with(String key, StructuredItem member) {
        Map<String, StructuredItem> changed = new LinkedHashMap<>(members);
        changed.put(Keys.check(key), requireNonNull(member));
        return new StructuredDictionary(changed);
    }

    /** Returns the canonical form. With no members that is the empty string, and the header should be left out. */
    @Override
    public String encode() {
        StringJoiner text = new StringJoiner(", ");
        members.forEach((key, member) -> text.add(member.encodeUnder(key)));
        return text.toString();
    }

    /** Equal dictionaries are written alike, so the order of the members counts. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof StructuredDictionary that && encode().equals(that.encode());
    }

    @Override
    public int hashCode() {
        return encode().hashCode();
    }

    @Override
    public String toString() {
        return encode();
    }
}
