package dev.httputil.spring.autoconfigure;

import static java.util.Objects.requireNonNull;

import dev.httputil.ValidationException;
import dev.httputil.spring.autoconfigure.ClientKey.Section;
import dev.httputil.spring.client.settings.ClientSettings;
import dev.httputil.spring.client.settings.ClientSettings.Entry;
import dev.httputil.spring.client.settings.Option;
import dev.httputil.spring.internal.TimeoutText;
import dev.httputil.timeout.Timeout;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.boot.context.properties.source.ConfigurationPropertySource;
import org.springframework.core.env.Environment;

/**
 * Reads {@code http-util.timeout}, {@code retry}, {@code hosts} and {@code groups} key by key. Boot's binder would read a bare number
 * as milliseconds, and pass over a misspelt key or a host name without brackets in silence.
 */
final class TimeoutProperties {

    private final Environment environment;
    private final Map<String, Entry> hosts = new TreeMap<>();
    private final Map<String, Entry> groups = new TreeMap<>(ClientSettings.GROUP_NAMES);

    private Entry global = Entry.UNSTATED;

    /** Those whose statuses the current source gives. Its items add up, and those of a later source do not. */
    private final Set<String> listing = new HashSet<>();

    private TimeoutProperties(Environment environment) {
        this.environment = environment;
    }

    static ClientSettings settings(Environment environment) {
        TimeoutProperties properties = new TimeoutProperties(environment);
        List<ConfigurationPropertySource> sources = Setting.sources(environment);
        for (ConfigurationPropertySource source : sources) {
            properties.listing.clear();
            Stream.of(globalLimits(source), overriddenHosts(source, sources), Setting.list(source).stream())
                    .flatMap(settings -> settings)
                    .forEach(setting -> Section.of(setting).ifPresent(section -> properties.add(section, setting)));
        }
        return new ClientSettings(
                properties.global,
                Collections.unmodifiableMap(properties.hosts),
                Collections.unmodifiableMap(properties.groups));
    }

    /** These are asked for by name, since some sources cannot be listed. */
    private static Stream<Setting> globalLimits(ConfigurationPropertySource source) {
        return Stream.concat(
                        Arrays.stream(Timeout.Limit.values()).map(limit -> "timeout." + limit),
                        Option.ALL.stream().map(Option::toString))
                .map(key -> "http-util." + key)
                .flatMap(key -> Setting.find(source, ConfigurationPropertyName.of(key), key));
    }

    /** As in Boot's binding, HTTPUTIL_HOSTS_MYAPI_… overrides what a file says about {@code my-api}. */
    private static Stream<Setting> overriddenHosts(
            ConfigurationPropertySource source, List<ConfigurationPropertySource> sources) {
        if (!Setting.holdsVariables(source)) {
            return Stream.empty();
        }
        return sources.stream()
                .filter(other -> !Setting.holdsVariables(other))
                .flatMap(file -> Setting.list(file).stream())
                .filter(written -> Section.of(written).orElse(null) == Section.HOSTS)
                .flatMap(written -> Setting.find(source, written.name(), written.key()));
    }

    private void add(Section section, Setting setting) {
        if (setting.isBlank(environment) && ClientKey.isHeading(setting)) {
            return;
        }
        ClientKey key = key(section, setting);
        if (setting.isBlank(environment) && !Option.STATUSES.equals(key.option())) {
            return;
        }
        if (section.isNamed()) {
            Map<String, Entry> entries = section == Section.HOSTS ? hosts : groups;
            entries.put(key.name(), completed(entries.getOrDefault(key.name(), Entry.UNSTATED), key, setting));
        } else {
            global = completed(global, key, setting);
        }
    }

    /** Sources come in order of precedence, and a value that is overridden is not the application's problem. */
    private Entry completed(Entry entry, ClientKey key, Setting setting) {
        Timeout.Limit limit = key.limit();
        if (limit == null) {
            return withOption(entry, key, requireNonNull(key.option()), setting);
        }
        return entry.timeout().get(limit).isPresent()
                ? entry
                : setting.parse(environment, TimeoutText::duration)
                        .map(duration -> Timeout.builder().set(limit, duration).build())
                        .map(timeout -> new Entry(timeout.orElse(entry.timeout()), entry.options()))
                        .orElse(entry);
    }

    private Entry withOption(Entry entry, ClientKey key, Option<?> option, Setting setting) {
        boolean isNew = entry.get(option).isEmpty();
        String owner = key.section() + key.name();
        if (option.equals(Option.STATUSES) && (isNew || listing.contains(owner))) {
            listing.add(owner);
            Set<Integer> statuses = new TreeSet<>(entry.get(Option.STATUSES).orElse(Set.of()));
            setting.parse(environment, Option.STATUSES::parse).ifPresent(statuses::addAll);
            return entry.with(option, Collections.unmodifiableSet(statuses));
        }
        if (!isNew) {
            return entry;
        }
        Object value = setting.parse(environment, option::parse).orElseThrow();
        if (option.equals(Option.IDEMPOTENCY_KEY)
                && value.equals(true)
                && !key.section().isNamed()) {
            throw setting.invalid(
                    "Only some servers honour an Idempotency-Key, and the others would process a POST twice."
                            + " State it for those that do, like http-util.hosts[payments].retry.idempotency-key.");
        }
        return entry.with(option, value);
    }

    private static ClientKey key(Section section, Setting setting) {
        try {
            return ClientKey.parse(section, setting.key());
        } catch (ValidationException e) {
            throw setting.invalid(String.valueOf(e.getMessage()));
        }
    }
}
