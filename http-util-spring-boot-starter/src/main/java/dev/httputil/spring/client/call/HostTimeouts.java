package dev.httputil.spring.client.call;

import dev.httputil.timeout.Timeout;
import java.net.URI;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The configured limits.
 *
 * @param byHost overrides under a lower-case {@code host} or {@code host:port}
 */
public record HostTimeouts(Timeout global, Map<String, Timeout> byHost) {

    public static HostTimeouts of(Timeout global) {
        return new HostTimeouts(global, Map.of());
    }

    Timeout forUri(URI uri) {
        if (byHost.isEmpty()) {
            return global;
        }
        Origin origin = Origin.of(uri);
        return byHost.getOrDefault(origin.host() + ':' + origin.port(), Timeout.unset())
                .orElse(byHost.getOrDefault(origin.host(), Timeout.unset()))
                .orElse(global);
    }

    public Stream<Timeout> all() {
        return Stream.concat(Stream.of(global), byHost.values().stream());
    }

    /** False where every stated limit is zero, which any transport can do. */
    public boolean limitsAnything() {
        return all().flatMap(
                        timeout -> Arrays.stream(Timeout.Limit.values()).flatMap(limit -> timeout.get(limit).stream()))
                .anyMatch(value -> !value.isZero());
    }

    @Override
    public String toString() {
        return byHost.isEmpty() ? global.toString() : global + " and by host " + byHost;
    }
}
