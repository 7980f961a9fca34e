package dev.httputil.spring.web.problems;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** One entry of a problem's {@code errors}. */
public record InvalidValue(Place place, String detail) {
    private static final int MAX_ENTRIES = 100;

    /** A constraint's message may quote the value. */
    static final int MAX_DETAIL_LENGTH = 8 * 1024;

    private static final int MAX_TOTAL_LENGTH = 32 * 1024;

    /** Validators report in no order. Sorted before the cut, so that the same request gets the same entries. */
    static List<Map<String, String>> toEntries(List<InvalidValue> values) {
        List<InvalidValue> first = values.stream()
                .map(value -> new InvalidValue(value.place().shortened(), cut(value.detail(), MAX_DETAIL_LENGTH)))
                .distinct()
                .sorted(Comparator.comparing(InvalidValue::place).thenComparing(InvalidValue::detail))
                .limit(MAX_ENTRIES)
                .toList();
        List<Map<String, String>> entries = new ArrayList<>();
        int length = 0;
        for (InvalidValue value : first) {
            Map<String, String> entry = value.toEntry();
            length += entry.values().stream().mapToInt(String::length).sum();
            if (length > MAX_TOTAL_LENGTH) {
                break;
            }
            entries.add(entry);
        }
        return entries;
    }

    static String cut(String text, int length) {
        return text.length() <= length
                ? text
                : text.substring(0, Character.isHighSurrogate(text.charAt(length - 1)) ? length - 1 : length) + '…';
    }

    private Map<String, String> toEntry() {
        Map<String, String> entry = new LinkedHashMap<>(place.toMember());
        entry.put("detail", detail);
        return entry;
    }
}
