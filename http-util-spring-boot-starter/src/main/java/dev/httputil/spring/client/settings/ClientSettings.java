package dev.httputil.spring.client.settings;

import dev.httputil.timeout.Timeout;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * What the properties say about outgoing calls.
 *
 * @param application what stands directly under {@code http-util}
 * @param hosts under a host name in lower case, with or without a port
 * @param groups under the name of an HTTP interface group. Read from the properties, this map finds a name in any of
 *     Boot's spellings, which a copy of it would not.
 */
public record ClientSettings(Entry application, Map<String, Entry> hosts, Map<String, Entry> groups) {
    /** An environment variable cannot spell {@code order-service}, so a group is known by its letters. */
    public static final Comparator<String> GROUP_NAMES =
            Comparator.comparing(name -> name.toLowerCase(Locale.ROOT).replaceAll("[-_.]", ""));

    /** The settings of the application, a host or a group. */
    public record Entry(Timeout timeout, Map<Option<?>, Object> options) {
        public static final Entry UNSTATED = new Entry(Timeout.unset(), Map.of());

        @SuppressWarnings("unchecked") // each value comes from its option's parser
        public <T> Optional<T> get(Option<T> option) {
            return Optional.ofNullable((T) options.get(option));
        }

        public Entry with(Option<?> option, Object value) {
            Map<Option<?>, Object> more = new LinkedHashMap<>(options);
            more.put(option, value);
            return new Entry(timeout, Collections.unmodifiableMap(more));
        }

        /** False where every stated limit is zero and nothing else is asked for, which any transport can do. */
        public boolean restrictsCalls() {
            return options.containsKey(Option.ATTEMPTS)
                    || get(Option.MAX_RESPONSE_SIZE)
                            .filter(size -> size.toBytes() > 0)
                            .isPresent()
                    || Arrays.stream(Timeout.Limit.values())
                            .flatMap(limit -> timeout.get(limit).stream())
                            .anyMatch(value -> !value.isZero());
        }

        @Override
        public String toString() {
            return options.isEmpty() ? timeout.toString() : timeout + " " + options;
        }
    }

    /** Returns the limits for all hosts. */
    public Timeout global() {
        return application.timeout();
    }

    public boolean statesAnyAttempts() {
        return byPrefix().values().stream()
                .anyMatch(entry -> entry.get(Option.ATTEMPTS).isPresent());
    }

    /** The application's {@code Timeout} bean overrides the global properties limit by limit. */
    public ClientSettings withBean(Timeout bean) {
        return new ClientSettings(new Entry(bean.orElse(global()), application.options()), hosts, groups);
    }

    /** Returns every entry under the prefix of its keys. */
    public Map<String, Entry> byPrefix() {
        Map<String, Entry> entries = new LinkedHashMap<>(Map.of("http-util", application));
        hosts.forEach((host, entry) -> entries.put(hostPrefix(host), entry));
        groups.forEach((group, entry) -> entries.put(groupPrefix(group), entry));
        return entries;
    }

    static String hostPrefix(String host) {
        return "http-util.hosts[" + host + "]";
    }

    public static String groupPrefix(String group) {
        return "http-util.groups." + group;
    }
}
