package dev.httputil.header;

import dev.httputil.ValidationException;
import dev.httputil.internal.Ascii;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The storage behind {@link Headers}: flat arrays, which are quickest to fill and scan at the size of real messages. A
 * long list gets an index by name, so that filling it stays linear.
 */
final class FieldList {
    private static final int MAX_FIELDS = 10_000;
    private static final int MAX_SCANNED = 48;
    private static final int INITIAL_CAPACITY = 16;

    private static final HttpHeader[] CONSTANTS = HttpHeader.values();
    private static final byte CUSTOM = -1;

    /** Names and values in turn. */
    private String[] text = new String[2 * INITIAL_CAPACITY];

    /** Each line's {@link #idOf id}, so that finding a well-known name compares bytes. */
    private byte[] ids = new byte[INITIAL_CAPACITY];

    private int size;

    /** Positions by lower-case name, present whenever the list is too long to scan. */
    private @Nullable Map<String, List<Integer>> index;

    int size() {
        return size;
    }

    /** {@code constant} must be what {@code name} resolves to. */
    @Nullable
    String firstValue(String name, @Nullable HttpHeader constant) {
        int position = indexOf(name, constant);
        return position < 0 ? null : text[2 * position + 1];
    }

    Stream<Header> all() {
        return IntStream.range(0, size).mapToObj(this::line);
    }

    Stream<Header> named(String name) {
        return positionsOf(name).stream().map(this::line);
    }

    void append(Header line) {
        append(line.name(), line.value(), line.known());
    }

    void append(String name, String value, @Nullable HttpHeader constant) {
        if (size == ids.length) {
            grow();
        }
        put(size++, name, value, constant);
        if (size > MAX_SCANNED) {
            indexLastLine();
        }
    }

    /** Puts the new lines where the old ones of that name stood, and any more of them after the last. */
    void replace(String name, List<Header> lines) {
        List<Integer> positions = positionsOf(name);
        checkRoom(lines.size() - positions.size());
        int kept = Math.min(positions.size(), lines.size());
        for (int i = 0; i < kept; i++) {
            Header line = lines.get(i);
            put(positions.get(i), line.name(), line.value(), line.known());
        }
        if (kept < positions.size()) {
            reset(IntStream.range(0, size)
                    .filter(position -> Collections.binarySearch(positions, position) < kept)
                    .mapToObj(this::line)
                    .toList());
        } else if (kept < lines.size()) {
            extend(name, lines.subList(kept, lines.size()));
        }
    }

    /** Puts the lines after the last of that name, or at the end. */
    void extend(String name, List<Header> lines) {
        checkRoom(lines.size());
        List<Integer> positions = positionsOf(name);
        int at = positions.isEmpty() ? size : positions.get(positions.size() - 1) + 1;
        if (at == size) {
            lines.forEach(this::append);
        } else {
            List<Header> all = new ArrayList<>(all().toList());
            all.addAll(at, lines);
            reset(all);
        }
    }

    void reset(List<Header> lines) {
        Arrays.fill(text, null);
        size = 0;
        index = null;
        lines.forEach(this::append);
    }

    void checkRoom(int more) {
        if (size + more > MAX_FIELDS) {
            throw new ValidationException("Headers cannot hold more than the limit of 10,000 fields");
        }
    }

    private Header line(int position) {
        HttpHeader constant = ids[position] == CUSTOM ? null : CONSTANTS[ids[position] & 0xff];
        return new Header(text[2 * position], text[2 * position + 1], constant, false);
    }

    private void put(int position, String name, String value, @Nullable HttpHeader constant) {
        text[2 * position] = name;
        text[2 * position + 1] = value;
        ids[position] = idOf(constant);
    }

    @SuppressWarnings("EnumOrdinal") // never stored; HttpHeaderTest keeps the constants below 255
    private static byte idOf(@Nullable HttpHeader constant) {
        return constant == null ? CUSTOM : (byte) constant.ordinal();
    }

    private int indexOf(String name, @Nullable HttpHeader constant) {
        if (index != null) {
            List<Integer> positions = positionsOf(name);
            return positions.isEmpty() ? -1 : positions.get(0);
        }
        for (int i = 0; i < size; i++) {
            if (hasName(i, name, constant)) {
                return i;
            }
        }
        return -1;
    }

    private List<Integer> positionsOf(String name) {
        if (index != null) {
            return index.getOrDefault(Ascii.toLowerCase(name), List.of());
        }
        HttpHeader constant = HttpHeader.NAMES.get(name);
        return IntStream.range(0, size)
                .filter(position -> hasName(position, name, constant))
                .boxed()
                .toList();
    }

    private boolean hasName(int position, String name, @Nullable HttpHeader constant) {
        return ids[position] == idOf(constant)
                && (constant != null || Ascii.equalsIgnoreCase(text[2 * position], name));
    }

    private void grow() {
        checkRoom(1);
        ids = Arrays.copyOf(ids, Math.min(size * 2, MAX_FIELDS));
        text = Arrays.copyOf(text, ids.length * 2);
    }

    private void indexLastLine() {
        int from = index == null ? 0 : size - 1;
        index = index == null ? new HashMap<>() : index;
        for (int i = from; i < size; i++) {
            index.computeIfAbsent(Ascii.toLowerCase(text[2 * i]), name -> new ArrayList<>(1))
                    .add(i);
        }
    }
}
