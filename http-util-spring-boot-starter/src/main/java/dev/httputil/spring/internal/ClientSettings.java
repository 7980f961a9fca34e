package dev.httputil.spring.internal;

import dev.httputil.timeout.Timeout;
import java.util.Comparator;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the properties say about outgoing calls.
 *
 * @param hosts under a host name in lower case, with or without a port
 * @param groups under the name of an HTTP interface group. Read from the properties, this map finds a name in any of
 *     Boot's spellings, which a copy of it would not.
 */
public record ClientSettings(Timeout global, Map<String, Entry> hosts, Map<String, Entry> groups) {

    /** An environment variable cannot spell {@code order-service}, so a group is known by its letters. */
    public static final Comparator<String> GROUP_NAMES =
            Comparator.comparing(name -> name.toLowerCase(Locale.ROOT).replaceAll("[-_.]", ""));

    /**
     * The settings of one host or group.
     *
     * @param sendDeadline null where it is not stated
     */
    public record Entry(Timeout timeout, @Nullable Boolean sendDeadline) {}
}
