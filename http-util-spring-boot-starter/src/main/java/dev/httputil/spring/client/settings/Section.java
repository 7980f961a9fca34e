package dev.httputil.spring.client.settings;

import static java.util.Objects.requireNonNull;

import dev.httputil.timeout.Timeout;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What one level states: a call, a client, a group, a host or the application. */
record Section(List<ChosenLimit> limits, Map<Option<?>, Stated> options) {
    static final Section EMPTY = new Section(List.of(), Map.of());

    /** @param source the setting, as a log line names it */
    record Stated(Object value, String source) {}

    static Section of(Timeout timeout, String source) {
        return new Section(ChosenLimit.allOf(timeout, limit -> source), Map.of());
    }

    static <T> Section of(Option<T> option, T value, String source) {
        return new Section(List.of(), Map.of(option, new Stated(requireNonNull(value), source)));
    }

    static Section of(String prefix, ClientSettings.Entry entry) {
        Map<Option<?>, Stated> options = new HashMap<>();
        entry.options().forEach((option, value) -> options.put(option, new Stated(value, prefix + '.' + option)));
        return new Section(ChosenLimit.allOf(entry.timeout(), limit -> prefix + ".timeout." + limit), options);
    }

    /** Returns what this level states, and then what the more general one adds. */
    Section orElse(Section general) {
        if (general.equals(EMPTY) || equals(EMPTY)) {
            return equals(EMPTY) ? general : this;
        }
        List<ChosenLimit> allLimits = new ArrayList<>(limits);
        allLimits.addAll(general.limits);
        Map<Option<?>, Stated> allOptions = new HashMap<>(general.options);
        allOptions.putAll(options);
        return new Section(allLimits, allOptions);
    }

    @SuppressWarnings("unchecked") // each value has its option's type
    <T> Optional<T> get(Option<T> option) {
        return Optional.ofNullable(options.get(option)).map(stated -> (T) stated.value());
    }

    String sourceOf(Option<?> option) {
        return requireNonNull(options.get(option)).source();
    }
}
