package dev.httputil.internal;

import dev.httputil.ValidationException;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Finds a constant by its name in any ASCII case, without allocating. The hash samples only a few characters. Input
 * cannot exploit that, because the table is fixed once built.
 */
public final class NameTable<T> {
    private static final int MAX_ECHOED_LENGTH = 40;

    private final List<T> constants;
    private final Function<T, String> nameOf;
    private final @Nullable Slot<T>[] slots;

    private record Slot<T>(String name, char initial, String lowerCase, T constant) {}

    @SuppressWarnings("unchecked") // Java has no generic array creation
    public NameTable(List<T> constants, Function<T, String> nameOf) {
        this.constants = constants;
        this.nameOf = nameOf;
        this.slots = (Slot<T>[]) new Slot<?>[Integer.highestOneBit(constants.size()) * 8];
        for (T constant : constants) {
            String name = nameOf.apply(constant);
            int index = home(name, 0, name.length());
            while (slots[index] != null) {
                index = next(index);
            }
            slots[index] = new Slot<>(name, name.charAt(0), Ascii.toLowerCase(name), constant);
        }
    }

    public @Nullable T get(String name) {
        if (name.isEmpty()) {
            return null;
        }
        // Nearly every name comes in lower case or as registered, and String.equals compares many characters a step.
        for (int index = home(name, 0, name.length()); ; index = next(index)) {
            Slot<T> slot = slots[index];
            if (slot == null) {
                return null;
            }
            String likely = name.charAt(0) == slot.initial ? slot.name : slot.lowerCase;
            if (name.equals(likely) || Ascii.equalsIgnoreCase(name, likely)) {
                return slot.constant;
            }
        }
    }

    public @Nullable T get(String text, int from, int to) {
        if (from >= to) {
            return null;
        }
        for (int index = home(text, from, to); ; index = next(index)) {
            Slot<T> slot = slots[index];
            if (slot == null) {
                return null;
            }
            if (Ascii.regionEquals(text, from, to, slot.lowerCase)) {
                return slot.constant;
            }
        }
    }

    /** The look-up behind every {@code tryFromString}. */
    public Optional<T> find(String text) {
        return Optional.ofNullable(get(text.trim()));
    }

    /** The look-up behind every {@code fromString}. */
    public T require(String kind, String text) {
        return find(text)
                .orElseThrow(() -> new ValidationException(unknown(kind, text) + ": expected one of "
                        + constants.stream().map(nameOf).collect(Collectors.joining(", "))));
    }

    /** Quotes the text only if it looks like a name: anything else may be a misplaced secret. */
    public static String unknown(String kind, String text) {
        String name = text.trim();
        return "Unknown " + kind + (name.length() <= MAX_ECHOED_LENGTH && Chars.isToken(name) ? " '" + name + "'" : "");
    }

    private int home(String text, int from, int to) {
        int hash = (to - from) << 24
                | (text.charAt(from) & 0x1f) << 16
                | (text.charAt((from + to) >>> 1) & 0x1f) << 8
                | (text.charAt(to - 1) & 0x1f);
        return ((hash * 0x9e3779b9) >>> 20) & (slots.length - 1);
    }

    private int next(int index) {
        return (index + 1) & (slots.length - 1);
    }
}
