package dev.httputil.header;

import dev.httputil.ValidationException;
import dev.httputil.internal.Ascii;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The storage behind {@link Headers}: one flat array, which is quickest to scan at the size of real messages. A long
 * list gets an index by name, so that filling it stays linear.
 */
final class FieldList {
    static final int MAX_FIELDS = 10_000;
    private static final int MAX_SCANNED = 48;

    /** Where a name occurs first and last. */
    private record Span(int first, int last) {}

    private Header[] fields = new Header[12];
    private int size;

    /** By lower-case name, and present whenever the list is too long to scan. */
    private @Nullable Map<String, Span> index;

    int size() {
        return size;
    }

    Header get(int position) {
        return fields[position];
    }

    List<Header> toList() {
        return List.of(Arrays.copyOf(fields, size));
    }

    int indexOf(String name, @Nullable HttpHeader known) {
        if (index != null) {
            Span span = index.get(Ascii.toLowerCase(name));
            return span == null ? -1 : span.first;
        }
        for (int i = 0; i < size; i++) {
            if (fields[i].hasName(name, known)) {
                return i;
            }
        }
        return -1;
    }

    List<Header> named(String name) {
        HttpHeader known = HttpHeader.NAMES.get(name);
        Span span =
                index == null ? new Span(0, size - 1) : index.getOrDefault(Ascii.toLowerCase(name), new Span(0, -1));
        return Arrays.stream(fields, span.first, span.last + 1)
                .filter(field -> field.hasName(name, known))
                .toList();
    }

    void append(Header field) {
        if (size == fields.length) {
            checkRoom(1);
            fields = Arrays.copyOf(fields, Math.min(size * 2, MAX_FIELDS));
        }
        fields[size++] = field;
        if (index != null) {
            addTo(index, size - 1);
        } else if (size > MAX_SCANNED) {
            reindex();
        }
    }

    /** Puts the new lines where the old ones of that name stood, and any more of them after the last. */
    void replace(String name, List<Header> lines) {
        HttpHeader known = HttpHeader.NAMES.get(name);
        int present = named(name).size();
        checkRoom(lines.size() - present);
        if (present == 0) {
            lines.forEach(this::append);
        } else if (present == 1 && lines.size() == 1) {
            fields[indexOf(name, known)] = lines.get(0);
        } else {
            List<Header> result = new ArrayList<>(size);
            int seen = 0;
            for (Header field : toList()) {
                if (!field.hasName(name, known)) {
                    result.add(field);
                } else if (seen++ < lines.size()) {
                    result.addAll(lines.subList(seen - 1, seen == present ? lines.size() : seen));
                }
            }
            reset(result);
        }
    }

    void reset(List<Header> content) {
        fields = content.toArray(new Header[Math.max(content.size(), 1)]);
        size = content.size();
        reindex();
    }

    void checkRoom(int more) {
        if (size + more > MAX_FIELDS) {
            throw new ValidationException("Headers cannot hold more than the limit of 10,000 fields");
        }
    }

    private void reindex() {
        index = size > MAX_SCANNED ? new HashMap<>() : null;
        for (int i = 0; index != null && i < size; i++) {
            addTo(index, i);
        }
    }

    private void addTo(Map<String, Span> spans, int position) {
        spans.merge(
                Ascii.toLowerCase(fields[position].name()),
                new Span(position, position),
                (old, added) -> new Span(old.first, added.last));
    }
}
