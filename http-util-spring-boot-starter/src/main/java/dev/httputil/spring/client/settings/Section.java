package dev.httputil.spring.client.settings;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What one level states: a call, a client, a group, a host or the application.
 *
 * @param sendDeadline null where it is not stated
 */
record Section(List<ChosenLimit> limits, @Nullable Boolean sendDeadline) {
    static final Section EMPTY = new Section(List.of(), null);

    /** Returns what this level states, and then what the more general one adds. */
    Section orElse(Section general) {
        return new Section(
                Stream.concat(limits.stream(), general.limits.stream()).toList(),
                sendDeadline != null ? sendDeadline : general.sendDeadline);
    }
}
