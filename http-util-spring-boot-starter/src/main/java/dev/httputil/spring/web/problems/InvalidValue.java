package dev.httputil.spring.web.problems;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** One entry of a problem's {@code errors}. */
public record InvalidValue(Place place, String detail) {
    private static final int MAX_ENTRIES = 100;

    /** Validators report in no order. Sorted before the cut, so that the same request gets the same entries. */
    static List<Map<String, String>> toEntries(List<InvalidValue> values) {
        return values.stream()
                .distinct()
                .sorted(Comparator.comparing(InvalidValue::place).thenComparing(InvalidValue::detail))
                .limit(MAX_ENTRIES)
                .map(InvalidValue::toEntry)
                .toList();
    }

    private Map<String, String> toEntry() {
        Map<String, String> entry = new LinkedHashMap<>(place.toMember());
        entry.put("detail", detail);
        return entry;
    }
}
