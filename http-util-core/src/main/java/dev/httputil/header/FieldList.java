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

    /** Names and values in turn. */
    private String[] text = new String[2 * INITIAL_CAPACITY];

    /** Each name's {@link #tagOf tag}, so that a scan compares bytes and seldom a string. */
    private byte[] tags = new byte[INITIAL_CAPACITY];

    private int size;

    /** Positions by lower-case name, present whenever the list is too long to scan. */
    private @Nullable Map<String, List<Integer>> index;

    int size() {
        return size;
    }

    @Nullable
    String firstValue(String name) {
        int position = indexOf(name);
        return position < 0 ? null : text[2 * position + 1];
    }

    Stream<Header> all() {
        return IntStream.range(0, size).mapToObj(this::line);
    }

    Stream<Header> named(String name) {
        return positionsOf(name).stream().map(this::line);
    }

    void append(Header line) {
        append(line.name(), line.value());
    }

    void append(String name, String value) {
        if (size == tags.length) {
            grow();
        }
        put(size++, name, value);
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
            put(positions.get(i), line.name(), line.value());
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
        String name = text[2 * position];
        return new Header(name, text[2 * position + 1], HttpHeader.NAMES.get(name), false);
    }

    private void put(int position, String name, String value) {
        text[2 * position] = name;
        text[2 * position + 1] = value;
        tags[position] = tagOf(name);
    }

    /** The same for a name in any case. */
    private static byte tagOf(String name) {
        return name.isEmpty() ? 0 : (byte) (name.length() << 4 ^ (name.charAt(name.length() - 1) & 0x1f));
    }

    private int indexOf(String name) {
        if (index != null) {
            List<Integer> positions = positionsOf(name);
            return positions.isEmpty() ? -1 : positions.get(0);
        }
        byte tag = tagOf(name);
        for (int i = 0; i < size; i++) {
            if (tags[i] == tag && hasName(i, name)) {
                return i;
            }
        }
        return -1;
    }

    private List<Integer> positionsOf(String name) {
        if (index != null) {
            return index.getOrDefault(Ascii.toLowerCase(name), List.of());
        }
        return IntStream.range(0, size)
                .filter(position -> hasName(position, name))
                .boxed()
                .toList();
    }

    private boolean hasName(int position, String name) {
        return Ascii.equalsIgnoreCase(text[2 * position], name);
    }

    private void grow() {
        checkRoom(1);
        tags = Arrays.copyOf(tags, Math.min(size * 2, MAX_FIELDS));
        text = Arrays.copyOf(text, tags.length * 2);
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
