package dev.httputil.header;

import dev.httputil.internal.Ascii;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Lines for a long list, where an edit costs no more than the lines that it changes. Each name has its own lines, and
 * the order of the whole is kept apart from them, as runs of places that a name's lines fill in turn.
 */
final class IndexedFieldList implements FieldList {
    private final Map<String, Field> byLowerCase = new HashMap<>();
    private final Set<Run> order = new LinkedHashSet<>();
    private long runsMade;
    private int size;

    private static final class Field {
        @SuppressWarnings("JdkObsolete") // the only list of the JDK that is edited in constant time at both ends
        final List<Header> lines = new LinkedList<>();

        final Deque<Run> runs = new ArrayDeque<>(1);
    }

    /** Adjacent places of one name. Runs are only ever added at the end, so their numbers give their order. */
    private static final class Run {
        final Field field;
        final long number;
        int places;

        Run(Field field, long number) {
            this.field = field;
            this.number = number;
        }
    }

    IndexedFieldList(List<Header> lines) {
        lines.forEach(line -> append(line.name(), line.value()));
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public int count(String name) {
        return linesOf(name).size();
    }

    @Override
    public @Nullable String firstValue(String name) {
        List<Header> lines = linesOf(name);
        return lines.isEmpty() ? null : lines.get(0).value();
    }

    @Override
    public List<Header> all() {
        return fill(order);
    }

    @Override
    public List<Header> named(String name) {
        return List.copyOf(linesOf(name));
    }

    @Override
    public void append(String name, String value) {
        Field field = fieldOf(name);
        field.lines.add(Header.ofValid(name, value));
        addRun(field).places++;
        size++;
    }

    @Override
    public List<Header> splice(String name, int from, int to, List<Header> lines) {
        Field field = fieldOf(name);
        List<Header> replaced = List.copyOf(field.lines.subList(from, to));
        field.lines.subList(from, to).clear();
        field.lines.addAll(from, lines);
        changePlaces(field, lines.size() - replaced.size());
        if (field.lines.isEmpty()) {
            byLowerCase.remove(Ascii.toLowerCase(name));
        }
        return replaced;
    }

    @Override
    public List<Header> remove(Set<String> names) {
        List<Run> runs = new ArrayList<>();
        for (String name : names) {
            Field field = byLowerCase.remove(name);
            if (field != null) {
                runs.addAll(field.runs);
                size -= field.lines.size();
            }
        }
        runs.forEach(order::remove);
        runs.sort(Comparator.comparingLong(run -> run.number));
        return fill(runs);
    }

    private void changePlaces(Field field, int change) {
        size += change;
        if (change > 0) {
            Run last = field.runs.isEmpty() ? addRun(field) : field.runs.getLast();
            last.places += change;
        }
        for (int spare = -change; spare > 0; spare--) {
            if (--field.runs.getLast().places == 0) {
                order.remove(field.runs.removeLast());
            }
        }
    }

    private Run addRun(Field field) {
        Run run = new Run(field, runsMade++);
        field.runs.addLast(run);
        order.add(run);
        return run;
    }

    private static List<Header> fill(Collection<Run> runs) {
        Map<Field, Iterator<Header>> remaining = new HashMap<>();
        List<Header> lines = new ArrayList<>();
        for (Run run : runs) {
            Iterator<Header> next = remaining.computeIfAbsent(run.field, field -> field.lines.iterator());
            for (int i = 0; i < run.places; i++) {
                lines.add(next.next());
            }
        }
        return lines;
    }

    private Field fieldOf(String name) {
        return byLowerCase.computeIfAbsent(Ascii.toLowerCase(name), absent -> new Field());
    }

    private List<Header> linesOf(String name) {
        Field field = byLowerCase.get(Ascii.toLowerCase(name));
        return field == null ? List.of() : field.lines;
    }
}
