package dev.httputil.spring.client.settings;

import dev.httputil.spring.internal.ClientSettings;
import dev.httputil.spring.internal.ClientSettings.Entry;
import dev.httputil.timeout.Timeout;
import java.net.URI;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the properties and the {@code Timeout} bean state, each value with the name of its setting. */
public final class ConfiguredSettings {
    private final ClientSettings settings;
    private final Section client;
    private final Section general;
    private final Map<String, Section> hosts = new HashMap<>();

    private ConfiguredSettings(ClientSettings settings, Section client, Section general) {
        this.settings = settings;
        this.client = client;
        this.general = general;
        settings.hosts().forEach((host, entry) -> hosts.put(host, section("http-util.hosts[" + host + "]", entry)));
    }

    /** The bean is the application's own, and overrides the global properties limit by limit. */
    public static ConfiguredSettings ofApplication(ClientSettings settings, Timeout bean) {
        Section general = new Section(ChosenLimit.allOf(bean, limit -> "Timeout bean"), null)
                .orElse(section("http-util", new Entry(settings.global(), null)));
        return new ConfiguredSettings(
                new ClientSettings(bean.orElse(settings.global()), settings.hosts(), settings.groups()),
                Section.EMPTY,
                general);
    }

    /** For a client that is built by hand. */
    public static ConfiguredSettings ofClient(Timeout timeout) {
        Section client = new Section(ChosenLimit.allOf(timeout, limit -> "EnforcingClients"), null);
        return new ConfiguredSettings(new ClientSettings(timeout, Map.of(), Map.of()), client, Section.EMPTY);
    }

    /** False where every stated limit is zero, which any transport can do. */
    public boolean limitsAnything() {
        Stream<Timeout> specific = Stream.of(settings.hosts(), settings.groups())
                .flatMap(entries -> entries.values().stream())
                .map(Entry::timeout);
        return Stream.concat(Stream.of(settings.global()), specific)
                .flatMap(timeout -> ChosenLimit.allOf(timeout, String::valueOf).stream())
                .anyMatch(limit -> !limit.isLifted());
    }

    /** Returns the limits for all hosts. */
    public Timeout global() {
        return settings.global();
    }

    public boolean namesHosts() {
        return !hosts.isEmpty();
    }

    public boolean namesHostOf(URI uri) {
        return hostKey(uri) != null;
    }

    public boolean namesGroup(String name) {
        return settings.groups().containsKey(name);
    }

    /** Returns the most specific key that the host has settings under. */
    @Nullable
    String hostKey(@Nullable URI uri) {
        if (uri == null || hosts.isEmpty()) {
            return null;
        }
        Origin origin = Origin.of(uri);
        String withPort = origin.name() + ':' + origin.port();
        if (hosts.containsKey(withPort)) {
            return withPort;
        }
        return hosts.containsKey(origin.name()) ? origin.name() : null;
    }

    /** Returns the settings for {@code host:port}, and then those for the host alone. */
    Section ofHost(@Nullable String key) {
        return key == null
                ? Section.EMPTY
                : hosts.getOrDefault(key, Section.EMPTY)
                        .orElse(hosts.getOrDefault(key.replaceFirst(":\\d+$", ""), Section.EMPTY));
    }

    Section ofClient(@Nullable String group) {
        Entry entry = group == null ? null : settings.groups().get(group);
        return entry == null ? client : section("http-util.groups." + group, entry);
    }

    Section general() {
        return general;
    }

    private static Section section(String prefix, Entry entry) {
        return new Section(
                ChosenLimit.allOf(entry.timeout(), limit -> prefix + ".timeout." + limit), entry.sendDeadline());
    }

    @Override
    public String toString() {
        return settings.global() + describe("host", settings.hosts()) + describe("group", settings.groups());
    }

    private static String describe(String kind, Map<String, Entry> entries) {
        Map<String, Timeout> timeouts = new TreeMap<>();
        entries.forEach((name, entry) -> timeouts.put(name, entry.timeout()));
        return timeouts.isEmpty() ? "" : " and by " + kind + " " + timeouts;
    }
}
