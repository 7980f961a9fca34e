package dev.httputil.spring.client.audit;

import dev.httputil.spring.client.audit.Client.Use;
import dev.httputil.spring.client.settings.ClientSettings;
import dev.httputil.timeout.Timeout;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.bind.BindException;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.core.env.Environment;

/** Finds the read timeouts that can never be reached, because a {@code total} ends the call first. */
final class ReadTimeouts {
    private static final String SERVICE_CLIENT = "spring.http.serviceclient.";
    private static final List<String> ON_BOOT_3 =
            List.of("spring.http.client.read-timeout", "spring.http.reactiveclient.read-timeout");
    private static final List<String> ON_BOOT_4 = List.of("spring.http.clients.read-timeout");

    private final ClientSettings settings;
    private final Binder binder;
    private final Set<String> groups;

    ReadTimeouts(ClientSettings settings, Environment environment, Set<String> groups) {
        this.settings = settings;
        this.binder = Binder.get(environment);
        this.groups = groups;
    }

    Stream<String> ofProperties() {
        // A global sock-read takes the place of Boot's global read timeout.
        Stream<String> global = (Versions.bootIsAtLeast(4, 0) ? ON_BOOT_4 : ON_BOOT_3)
                .stream()
                        .filter(key -> settings.global().sockRead().isEmpty())
                        .flatMap(key -> property(key, settings.global(), "http-util.timeout.total").stream());
        return Stream.concat(global, groups.stream().flatMap(group -> ofGroup(group).stream()));
    }

    /** @param announced the read timeouts of all the clients that were built, also of those that were not found */
    Stream<String> ofClients(List<Client> clients, Set<Duration> announced) {
        Set<Duration> ofGroups = groups.stream()
                .flatMap(group -> bind(SERVICE_CLIENT + group + ".read-timeout", Duration.class).stream())
                .collect(Collectors.toSet());
        Set<Duration> unplaced = new TreeSet<>(announced);
        unplaced.removeAll(ofGroups);
        List<String> warnings = new ArrayList<>();
        for (Client client : clients) {
            client.enforcing()
                    .ifPresent(transport -> transport.ownReadTimeout().ifPresent(read -> {
                        unplaced.remove(read);
                        if (client.use() != Use.HTTP_INTERFACE || !ofGroups.contains(read)) {
                            ofClient(client.place(), read, transport.globalTimeout())
                                    .ifPresent(warnings::add);
                        }
                    }));
        }
        unplaced.forEach(read -> ofClient("a client", read, settings.global()).ifPresent(warnings::add));
        return warnings.stream();
    }

    /** Nothing tells which host a client calls, so a host or group that has time enough is taken to be its own. */
    private Optional<String> ofClient(String place, Duration read, Timeout global) {
        boolean isProvidedFor = Stream.concat(settings.hosts().values().stream(), settings.groups().values().stream())
                .map(ClientSettings.Entry::timeout)
                .anyMatch(limits -> limits.total().isPresent() && !cutsShort(limits, read));
        return isProvidedFor
                ? Optional.empty()
                : warning(place, read, global, "http-util.hosts[<its host>].timeout.total");
    }

    private Optional<String> ofGroup(String group) {
        String boot = SERVICE_CLIENT + group;
        Timeout host = bind(boot + ".base-url", URI.class).map(this::ofHost).orElse(Timeout.unset());
        Timeout own = timeoutOf(settings.groups().get(group));
        return own.sockRead().or(host::sockRead).isPresent()
                ? Optional.empty()
                : property(
                        boot + ".read-timeout",
                        own.orElse(host).orElse(settings.global()),
                        "http-util.groups." + group + ".timeout.total");
    }

    private Timeout ofHost(URI url) {
        String host = String.valueOf(url.getHost()).toLowerCase(Locale.ROOT);
        int port = url.getPort() >= 0 ? url.getPort() : "https".equalsIgnoreCase(url.getScheme()) ? 443 : 80;
        return timeoutOf(settings.hosts().get(host + ":" + port))
                .orElse(timeoutOf(settings.hosts().get(host)));
    }

    private Optional<String> property(String key, Timeout limits, String keyToRaise) {
        return bind(key, Duration.class).flatMap(read -> warning(key, read, limits, keyToRaise));
    }

    private <T> Optional<T> bind(String key, Class<T> type) {
        try {
            return Optional.ofNullable(binder.bind(ConfigurationPropertyName.adapt(key, '.'), Bindable.of(type))
                    .orElse(null));
        } catch (BindException forBootToReport) {
            return Optional.empty();
        }
    }

    private static Optional<String> warning(String owner, Duration read, Timeout limits, String keyToRaise) {
        return limits.total()
                .filter(total -> cutsShort(limits, read))
                .map(total -> "A total of " + text(total) + " ends calls before the read timeout of " + text(read)
                        + " of " + owner + " is reached. Set " + keyToRaise + " above " + text(read)
                        + ", or lower that read timeout.");
    }

    private static boolean cutsShort(Timeout limits, Duration read) {
        return limits.total()
                .filter(total -> !total.isZero() && total.compareTo(read) <= 0)
                .isPresent();
    }

    private static Timeout timeoutOf(ClientSettings.@Nullable Entry entry) {
        return entry == null ? Timeout.unset() : entry.timeout();
    }

    static String text(Duration duration) {
        return duration.toMillisPart() == 0 ? duration.toSeconds() + "s" : duration.toMillis() + "ms";
    }
}
