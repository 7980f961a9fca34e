package dev.httputil.header;

import com.fasterxml.jackson.annotation.JsonIgnore;
import dev.httputil.ValidationException;
import dev.httputil.cookie.Cookie;
import dev.httputil.internal.Ascii;
import dev.httputil.internal.Checks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The headers of a message: mutable, in order, and found by name in any case. Whatever would make them unsafe to send,
 * or more than 10,000, is refused with a {@link ValidationException} and changes nothing.
 *
 * <p>Threads may share an instance that none of them changes. Iteration is over a snapshot.
 */
public final class Headers extends FieldShortcuts implements Iterable<Header> {
    private static final int MAX_LINES = 10_000;

    private final boolean allowsDuplicates;
    private FieldList fields = new FlatFieldList();

    /** Lower-case names that the application called secret, so that a later value by that name is hidden too. */
    private @Nullable Set<String> sensitiveNames;

    private Headers(boolean allowsDuplicates) {
        this.allowsDuplicates = allowsDuplicates;
    }

    /** Returns empty headers that refuse a second {@code add} of any name but Set-Cookie. */
    public static Headers create() {
        return new Headers(false);
    }

    /** Returns empty headers that take any name again, as a received message needs. */
    public static Headers allowingDuplicates() {
        return new Headers(true);
    }

    /** Short for {@link #create} and {@link #addAll(Iterable)}, so a repeated name is refused; {@link #copy} keeps it. */
    public static Headers of(Header... headers) {
        return of(Arrays.asList(headers));
    }

    public static Headers of(Iterable<Header> headers) {
        return create().addAll(headers);
    }

    /** Short for {@link #create} and {@link #addAll(Map)}. */
    public static Headers of(Map<?, ?> headers) {
        return create().addAll(headers);
    }

    /** Short for {@link #create} and {@link #addEntries}. */
    public static Headers ofEntries(Iterable<? extends Map.Entry<?, ?>> entries) {
        return create().addEntries(entries);
    }

    public Headers add(String name, String value) {
        // The same as adding a Header, without allocating one for each line of each message.
        Checks.token("Header name", name);
        String checked = Header.checkedValue(name, value);
        checkNoRepeat(name);
        makeRoom(1);
        fields.append(name, checked);
        return this;
    }

    public Headers add(HeaderName name, String value) {
        return add(Header.of(name, value));
    }

    public Headers add(Header header) {
        checkNoRepeat(header.name());
        append(header);
        return this;
    }

    public Headers addAll(Iterable<Header> headers) {
        Headers added = new Headers(allowsDuplicates);
        headers.forEach(added::add);
        return appendAll(added);
    }

    /** See {@link #addEntries} for what keys and values may be. */
    public Headers addAll(Map<?, ?> headers) {
        return addEntries(headers.entrySet());
    }

    /**
     * Adds pairs. A key is text or a {@link HeaderName}. A value is whatever {@link HeaderField#set} takes, or a
     * collection or array of such, which gives a line each.
     *
     * <p>What other libraries list among the headers but is none is passed over: the pseudo-headers of HTTP/2, such as
     * {@code :status}, and the status line that {@code HttpURLConnection} keeps under a null key.
     */
    public Headers addEntries(Iterable<? extends Map.Entry<?, ?>> entries) {
        Headers added = new Headers(allowsDuplicates);
        for (Map.Entry<?, ?> entry : entries) {
            HeaderName name = FieldValues.nameOf(entry.getKey());
            if (name == null) {
                continue;
            }
            List<Header> lines = FieldValues.linesOf(name, entry.getValue());
            if (!lines.isEmpty()) {
                checkCount(name, lines);
                added.checkNoRepeat(name.encode());
                lines.forEach(added::append);
            }
        }
        return appendAll(added);
    }

    /** Replaces all values of the name, in the place of the first; a new name goes last. */
    public Headers set(String name, String value) {
        return set(Header.of(name, value));
    }

    public Headers set(HeaderName name, String value) {
        return set(Header.of(name, value));
    }

    public Headers set(Header header) {
        replace(header.name(), List.of(header));
        return this;
    }

    public <T> Headers set(TypedHeader<T> header, T value) {
        return set(header.toHeader(value));
    }

    /**
     * Sets each name as {@link #set(String, String)} does, and leaves the other names alone. Keys and values are as in
     * {@link #addEntries}; an empty collection removes its name.
     */
    @JsonIgnore // or Jackson and springdoc see two setters of one property, and give up on the class
    public Headers setAll(Map<?, ?> headers) {
        Map<String, List<Header>> changes = new LinkedHashMap<>();
        headers.forEach((key, value) -> {
            HeaderName name = FieldValues.nameOf(key);
            if (name != null) {
                collect(changes, name, FieldValues.linesOf(name, value));
            }
        });
        return replaceAll(changes);
    }

    /** Gives each name among these lines those lines alone, and leaves the other names as they are. */
    @JsonIgnore
    public Headers setAll(Iterable<Header> headers) {
        Map<String, List<Header>> changes = new LinkedHashMap<>();
        headers.forEach(line -> collect(changes, new CustomName(line.name()), List.of(line)));
        return replaceAll(changes);
    }

    /** Returns the first value of the name. */
    public Optional<String> get(String name) {
        return Optional.ofNullable(fields.firstValue(name));
    }

    public Optional<String> get(HeaderName name) {
        return get(name.encode());
    }

    /**
     * Returns the parsed value, or empty if the header is absent. Several lines of a list are read as one.
     *
     * @throws ValidationException naming the header, if it is malformed or a single value differs between lines
     */
    public <T> Optional<T> get(TypedHeader<T> header) {
        return header.read(lines(header.name().encode()));
    }

    /** Returns a value for each line of the name. Commas split nothing. */
    public List<String> getAll(String name) {
        return fields.named(name).stream().map(Header::value).toList();
    }

    public List<String> getAll(HeaderName name) {
        return getAll(name.encode());
    }

    /** Parses each line by itself. A malformed one throws, except that a bad Set-Cookie costs only itself. */
    public <T> List<T> getAll(TypedHeader<T> header) {
        return lines(header.name().encode()).stream()
                .filter(line -> !header.equals(TypedHeader.SET_COOKIE)
                        || Cookie.tryParse(line.value()).isPresent())
                .flatMap(line -> header.read(List.of(line)).stream())
                .toList();
    }

    public boolean contains(String name) {
        return get(name).isPresent();
    }

    public boolean contains(HeaderName name) {
        return get(name).isPresent();
    }

    /** Returns a live view of one name, present or not. For a well-known name, logs once at DEBUG that a constant exists. */
    public HeaderField field(String name) {
        return HeaderField.byString(this, name);
    }

    /** Returns a live view of one name, present or not. */
    @Override
    public HeaderField field(HeaderName name) {
        return new HeaderField(this, name);
    }

    /** Removes all lines of these names and returns them. */
    public List<Header> remove(String name, String... more) {
        Set<String> names = Stream.concat(Stream.of(name), Arrays.stream(more))
                .map(Ascii::toLowerCase)
                .collect(Collectors.toSet());
        return withSensitivity(fields.remove(names));
    }

    public List<Header> remove(HeaderName name, HeaderName... more) {
        return remove(name.encode(), Arrays.stream(more).map(HeaderName::encode).toArray(String[]::new));
    }

    /** Removes and returns Allow, Expires, Last-Modified and every Content-* header but the security policies. */
    public List<Header> removeContentHeaders() {
        return withSensitivity(fields.remove(fields.all().stream()
                .filter(FieldOrder::describesContent)
                .map(header -> Ascii.toLowerCase(header.name()))
                .collect(Collectors.toSet())));
    }

    public void clear() {
        fields = new FlatFieldList();
    }

    /** Adds the lines of each name that is not here yet. */
    public Headers merge(Headers other) {
        List<Header> missing = other.toList().stream()
                .filter(header -> !contains(header.name()))
                .toList();
        makeRoom(missing.size());
        missing.forEach(this::append);
        return this;
    }

    /** Hides the values of this name, present and future, from {@code toString()}, messages and JSON. */
    public Headers markSensitive(String name) {
        if (sensitiveNames == null) {
            sensitiveNames = new HashSet<>();
        }
        sensitiveNames.add(Ascii.toLowerCase(name));
        return this;
    }

    /** Counts lines, not names. */
    public int size() {
        return fields.size();
    }

    public boolean isEmpty() {
        return size() == 0;
    }

    public Headers copy() {
        return copyWith(toList());
    }

    /**
     * Returns a copy with general headers first, then request, response and content headers, and custom and X- ones
     * last. Each section is sorted by name, and the values of one name keep their order.
     */
    public Headers sorted() {
        return copyWith(toList().stream().sorted(FieldOrder.BY_SECTION).toList());
    }

    /** Returns a copy sorted by name. The values of one name keep their order. */
    public Headers sortedByName() {
        return copyWith(toList().stream().sorted(FieldOrder.BY_NAME).toList());
    }

    public List<Header> toList() {
        return withSensitivity(fields.all());
    }

    /** Returns a read-only snapshot in order, secrets included, that finds names in any case. */
    public Map<String, List<String>> toMap() {
        return new HeaderMap(toList());
    }

    /** Returns a name and value for each line, secrets included. */
    public List<Map.Entry<String, String>> toEntries() {
        return toList().stream()
                .map(header -> Map.entry(header.name(), header.value()))
                .toList();
    }

    @Override
    public Iterator<Header> iterator() {
        return toList().iterator();
    }

    /** As {@link #asString(String)} with a line feed. */
    public String asString() {
        return asString("\n");
    }

    /** Returns the lines in order, secrets included, each ended by {@code eol}. */
    public String asString(String eol) {
        return toList().stream().map(header -> header.encode() + eol).collect(Collectors.joining());
    }

    /** Equal headers have equal lines in the same order. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Headers that && toList().equals(that.toList());
    }

    @Override
    public int hashCode() {
        return toList().hashCode();
    }

    /** Shows the lines without sensitive values. */
    @Override
    public String toString() {
        return toList().toString();
    }

    List<Header> lines(String name) {
        return withSensitivity(fields.named(name));
    }

    int count(String name) {
        return fields.count(name);
    }

    private void replace(String name, List<Header> lines) {
        splice(name, 0, count(name), lines);
    }

    /** See {@link FieldList#splice}. */
    List<Header> splice(String name, int from, int to, List<Header> lines) {
        makeRoom(lines.size() - (to - from));
        lines.forEach(this::rememberSensitivity);
        return fields.splice(name, from, to, lines);
    }

    private void append(Header header) {
        makeRoom(1);
        fields.append(header.name(), header.value());
        rememberSensitivity(header);
    }

    private void makeRoom(int more) {
        int wanted = fields.size() + more;
        if (wanted <= FlatFieldList.MAX_SIZE) {
            return;
        }
        if (wanted > MAX_LINES) {
            throw new ValidationException("Headers cannot hold more than the limit of 10,000 fields");
        }
        if (fields instanceof FlatFieldList) {
            fields = new IndexedFieldList(fields.all());
        }
    }

    private Headers appendAll(Headers added) {
        added.forEach(header -> checkNoRepeat(header.name()));
        makeRoom(added.size());
        added.forEach(this::append);
        return this;
    }

    private void collect(Map<String, List<Header>> changes, HeaderName name, List<Header> lines) {
        List<Header> all = changes.computeIfAbsent(Ascii.toLowerCase(name.encode()), absent -> new ArrayList<>());
        all.addAll(lines);
        checkCount(name, all);
    }

    /** Names that grow go last, so that the limit is not passed on the way. */
    private Headers replaceAll(Map<String, List<Header>> changes) {
        makeRoom(changes.entrySet().stream().mapToInt(this::growth).sum());
        changes.entrySet().stream()
                .sorted(Comparator.comparing(change -> growth(change) > 0))
                .toList()
                .forEach(change -> replace(change.getKey(), change.getValue()));
        return this;
    }

    private int growth(Map.Entry<String, List<Header>> change) {
        return change.getValue().size() - count(change.getKey());
    }

    private void checkCount(HeaderName name, List<Header> lines) {
        if (!allowsDuplicates && !lines.isEmpty()) {
            FieldValues.checkCount(Objects.requireNonNullElse(lines.get(0).known(), name), lines.size());
        }
    }

    private void checkNoRepeat(String name) {
        if (!allowsDuplicates && contains(name) && HttpHeader.NAMES.get(name) != HttpHeader.SET_COOKIE) {
            throw new ValidationException("Duplicate header " + name
                    + ": replace it with set, extend it through field, or use Headers.allowingDuplicates()");
        }
    }

    private void rememberSensitivity(Header header) {
        if (header.isMarkedSensitive()) {
            markSensitive(header.name());
        }
    }

    private List<Header> withSensitivity(List<Header> lines) {
        return lines.stream()
                .map(line -> sensitiveNames != null && sensitiveNames.contains(Ascii.toLowerCase(line.name()))
                        ? line.asSensitive()
                        : line)
                .toList();
    }

    private Headers copyWith(List<Header> lines) {
        Headers copy = new Headers(allowsDuplicates);
        lines.forEach(copy::append);
        copy.sensitiveNames = sensitiveNames == null ? null : new HashSet<>(sensitiveNames);
        return copy;
    }
}
