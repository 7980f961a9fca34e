package dev.httputil.spring.client.call;

import static java.util.Objects.requireNonNull;

import dev.httputil.spring.internal.ClientSettings;
import dev.httputil.spring.internal.ClientSettings.Entry;
import dev.httputil.timeout.Timeout;
import java.net.URI;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the properties and the {@code Timeout} bean state, each limit with the name of its setting. */
public final class ConfiguredLimits {
    private static final Section EMPTY = new Section(List.of(), null);

    /** The settings of a host, a group or one client. */
    record Section(List<Bound> bounds, @Nullable Boolean sendDeadline) {}

    private final ClientSettings settings;
    private final Section client;
    private final List<Bound> general;
    private final Map<String, Section> hosts = new HashMap<>();
    private final Map<String, Section> groups = new ConcurrentHashMap<>();

    private ConfiguredLimits(ClientSettings settings, Section client, List<Bound> general) {
        this.settings = settings;
        this.client = client;
        this.general = general;
        settings.hosts().forEach((host, entry) -> hosts.put(host, section("http-util.hosts[" + host + "]", entry)));
    }

    /** The bean is the application's own, and overrides the global properties limit by limit. */
    public static ConfiguredLimits ofApplication(ClientSettings settings, Timeout bean) {
        List<Bound> general = new ArrayList<>(Bound.allOf(bean, limit -> "Timeout bean"));
        general.addAll(Bound.allOf(settings.global(), limit -> "http-util.timeout." + limit));
        return new ConfiguredLimits(
                new ClientSettings(bean.orElse(settings.global()), settings.hosts(), settings.groups()),
                EMPTY,
                general);
    }

    /** For a client that is built by hand. */
    public static ConfiguredLimits ofClient(Timeout timeout) {
        Section client = new Section(Bound.allOf(timeout, limit -> "EnforcingClients"), null);
        return new ConfiguredLimits(new ClientSettings(timeout, Map.of(), Map.of()), client, List.of());
    }

    /** False where every stated limit is zero, which any transport can do. */
    public boolean limitsAnything() {
        Stream<Timeout> specific = Stream.of(settings.hosts(), settings.groups())
                .flatMap(entries -> entries.values().stream())
                .map(Entry::timeout);
        return Stream.concat(Stream.of(settings.global()), specific)
                .flatMap(timeout -> Bound.allOf(timeout, String::valueOf).stream())
                .anyMatch(bound -> !bound.isLifted());
    }

    /** Returns the limits for all hosts. */
    public Timeout global() {
        return settings.global();
    }

    public boolean namesHosts() {
        return !hosts.isEmpty();
    }

    public boolean namesHostOf(URI uri) {
        return !hostSections(uri).isEmpty();
    }

    public boolean namesGroup(String name) {
        return settings.groups().containsKey(name);
    }

    Section clientSection(@Nullable String group) {
        return group == null || !namesGroup(group)
                ? client
                : groups.computeIfAbsent(
                        group,
                        name -> section(
                                "http-util.groups." + name,
                                requireNonNull(settings.groups().get(name))));
    }

    /** Returns the settings for {@code host:port}, and then those for the host alone. */
    List<Section> hostSections(@Nullable URI uri) {
        if (uri == null || hosts.isEmpty()) {
            return List.of();
        }
        Origin origin = Origin.of(uri);
        Section withPort = hosts.get(origin.host() + ':' + origin.port());
        Section anyPort = hosts.get(origin.host());
        if (withPort == null) {
            return anyPort == null ? List.of() : List.of(anyPort);
        }
        return anyPort == null ? List.of(withPort) : List.of(withPort, anyPort);
    }

    List<Bound> general() {
        return general;
    }

    private static Section section(String prefix, Entry entry) {
        return new Section(Bound.allOf(entry.timeout(), limit -> prefix + ".timeout." + limit), entry.sendDeadline());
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
