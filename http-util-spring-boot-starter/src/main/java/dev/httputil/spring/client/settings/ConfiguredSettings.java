package dev.httputil.spring.client.settings;

import dev.httputil.spring.client.settings.ClientSettings.Entry;
import dev.httputil.spring.internal.Origin;
import dev.httputil.timeout.Timeout;
import java.net.URI;
import java.util.HashMap;
import java.util.Map;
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
        settings.hosts().forEach((host, entry) -> hosts.put(host, Section.of(ClientSettings.hostPrefix(host), entry)));
    }

    /** The bean is the application's own, and overrides the global properties limit by limit. */
    public static ConfiguredSettings ofApplication(ClientSettings settings, Timeout bean) {
        Section general = Section.of(bean, "Timeout bean").orElse(Section.of("http-util", settings.application()));
        return new ConfiguredSettings(settings.withBean(bean), Section.EMPTY, general);
    }

    /** For a client that is built by hand. */
    public static ConfiguredSettings ofClient(Timeout timeout) {
        ClientSettings settings = new ClientSettings(new Entry(timeout, Map.of()), Map.of(), Map.of());
        return new ConfiguredSettings(settings, Section.of(timeout, "EnforcingClients"), Section.EMPTY);
    }

    public boolean limitsAnything() {
        return settings.byPrefix().values().stream().anyMatch(Entry::restrictsCalls);
    }

    /** True if every call has its attempts stated. */
    public boolean statesAllAttempts() {
        return general.get(Option.ATTEMPTS).isPresent();
    }

    public boolean statesAnyAttempts() {
        return settings.statesAnyAttempts();
    }

    /** Returns the limits for all hosts. */
    public Timeout global() {
        return settings.global();
    }

    public boolean namesHosts() {
        return !hosts.isEmpty();
    }

    public boolean namesGroup(String name) {
        return settings.groups().containsKey(name);
    }

    /** Returns the most specific key that the host has settings under. */
    @Nullable
    String hostKey(URI uri) {
        if (hosts.isEmpty()) {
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
        return group == null || entry == null ? client : Section.of(ClientSettings.groupPrefix(group), entry);
    }

    Section general() {
        return general;
    }

    @Override
    public String toString() {
        return settings.application() + describe("host", settings.hosts()) + describe("group", settings.groups());
    }

    private static String describe(String kind, Map<String, Entry> entries) {
        return entries.isEmpty() ? "" : " and by " + kind + " " + entries;
    }
}
