package dev.httputil.spring.internal;

import dev.httputil.timeout.Timeout;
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

    /**
     * The settings of one host or group.
     *
     * @param sendDeadline null where it is not stated
     */
    public record Entry(Timeout timeout, @Nullable Boolean sendDeadline) {}
}
