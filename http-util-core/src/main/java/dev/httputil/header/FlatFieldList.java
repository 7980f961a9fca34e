package dev.httputil.header;

import dev.httputil.internal.Ascii;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Lines in flat arrays, which are quickest to fill and scan at the size of real messages. */
final class FlatFieldList implements FieldList {
    /** Beyond this, scanning costs more than an {@link IndexedFieldList}. */
    static final int MAX_SIZE = 48;

    private static final int INITIAL_CAPACITY = 16;

    /** Names and values in turn. */
    private String[] text = new String[2 * INITIAL_CAPACITY];

    /** Each name's {@link #tagOf tag}, so that a scan compares bytes and seldom a string. */
    private byte[] tags = new byte[INITIAL_CAPACITY];

    private int size;

    @Override
    public int size() {
        return size;
    }

    @Override
    public int count(String name) {
        int count = 0;
        for (int i = indexOf(name, 0); i >= 0; i = indexOf(name, i + 1)) {
            count++;
        }
        return count;
    }

    @Override
    public @Nullable String firstValue(String name) {
        int position = indexOf(name, 0);
        return position < 0 ? null : text[2 * position + 1];
    }

    @Override
    public List<Header> all() {
        return IntStream.range(0, size).mapToObj(this::line).toList();
    }

    @Override
    public List<Header> named(String name) {
        List<Header> lines = new ArrayList<>(1);
        for (int i = indexOf(name, 0); i >= 0; i = indexOf(name, i + 1)) {
            lines.add(line(i));
        }
        return lines;
    }

    @Override
    public void append(String name, String value) {
        if (size == tags.length) {
            tags = Arrays.copyOf(tags, size * 2);
            text = Arrays.copyOf(text, size * 4);
        }
        put(size++, name, value);
    }

    @Override
    public List<Header> splice(String name, int from, int to, List<Header> lines) {
        List<Header> edited = named(name);
        List<Header> replaced = List.copyOf(edited.subList(from, to));
        edited.subList(from, to).clear();
        edited.addAll(from, lines);

        int next = size;
        int position = indexOf(name, 0);
        for (Header line : edited) {
            position = position < 0 ? openPlace(next) : position;
            put(position, line.name(), line.value());
            next = position + 1;
            position = indexOf(name, next);
        }
        for (; position >= 0; position = indexOf(name, position)) {
            closePlace(position);
        }
        return replaced;
    }

    @Override
    public List<Header> remove(Set<String> names) {
        List<Header> removed = new ArrayList<>(1);
        for (int i = size - 1; i >= 0; i--) {
            if (names.contains(Ascii.toLowerCase(text[2 * i]))) {
                removed.add(0, line(i));
                closePlace(i);
            }
        }
        return removed;
    }

    private int openPlace(int position) {
        append("", "");
        move(position, position + 1, size - 1 - position);
        return position;
    }

    private void closePlace(int position) {
        move(position + 1, position, size - 1 - position);
        put(--size, "", ""); // so that a removed secret is not kept alive
    }

    private void move(int from, int to, int count) {
        System.arraycopy(tags, from, tags, to, count);
        System.arraycopy(text, 2 * from, text, 2 * to, 2 * count);
    }

    private Header line(int position) {
        return Header.ofValid(text[2 * position], text[2 * position + 1]);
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

    private int indexOf(String name, int from) {
        byte tag = tagOf(name);
        for (int i = from; i < size; i++) {
            if (tags[i] == tag && Ascii.equalsIgnoreCase(text[2 * i], name)) {
                return i;
            }
        }
        return -1;
    }
}
