package dev.httputil.spring.autoconfigure;

import dev.httputil.ValidationException;
import dev.httputil.spring.autoconfigure.ClientKey.Section;
import dev.httputil.spring.internal.ClientSettings;
import dev.httputil.spring.internal.ClientSettings.Entry;
import dev.httputil.spring.internal.TimeoutText;
import dev.httputil.timeout.Timeout;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.boot.context.properties.source.ConfigurationPropertySource;
import org.springframework.core.env.Environment;

/**
 * Reads {@code http-util.timeout}, {@code hosts} and {@code groups} key by key. Boot's binder would read a bare number
 * as milliseconds, and pass over a misspelt key or a host name without brackets in silence.
 */
final class TimeoutProperties {
    private static final Entry UNSTATED = new Entry(Timeout.unset(), null);

    private final Environment environment;
    private final Map<String, Entry> hosts = new TreeMap<>();
    private final Map<String, Entry> groups = new TreeMap<>(ClientSettings.GROUP_NAMES);

    private Entry global = UNSTATED;

    private TimeoutProperties(Environment environment) {
        this.environment = environment;
    }

    static ClientSettings settings(Environment environment) {
        TimeoutProperties properties = new TimeoutProperties(environment);
        List<ConfigurationPropertySource> sources = Setting.sources(environment);
        for (ConfigurationPropertySource source : sources) {
            Stream.of(globalLimits(source), overriddenHosts(source, sources), Setting.list(source).stream())
                    .flatMap(settings -> settings)
                    .forEach(setting -> Section.of(setting).ifPresent(section -> properties.add(section, setting)));
        }
        return new ClientSettings(
                properties.global.timeout(),
                Collections.unmodifiableMap(properties.hosts),
                Collections.unmodifiableMap(properties.groups));
    }

    /** These are asked for by name, since some sources cannot be listed. */
    private static Stream<Setting> globalLimits(ConfigurationPropertySource source) {
        return Arrays.stream(Timeout.Limit.values())
                .map(limit -> "http-util.timeout." + limit)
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
        if (section == Section.TIMEOUT) {
            global = completed(global, key, setting);
        } else if (!setting.isBlank(environment)) {
            Map<String, Entry> entries = section == Section.HOSTS ? hosts : groups;
            entries.put(key.name(), completed(entries.getOrDefault(key.name(), UNSTATED), key, setting));
        }
    }

    /** Sources come in order of precedence, and a value that is overridden is not the application's problem. */
    private Entry completed(Entry entry, ClientKey key, Setting setting) {
        Timeout.Limit limit = key.limit();
        if (limit == null
                ? entry.sendDeadline() != null
                : entry.timeout().get(limit).isPresent()) {
            return entry;
        }
        if (limit == null) {
            return new Entry(
                    entry.timeout(),
                    setting.parse(environment, Setting::parseSwitch).orElse(null));
        }
        return setting.parse(environment, TimeoutText::duration)
                .map(duration -> Timeout.builder().set(limit, duration).build())
                .map(timeout -> new Entry(timeout.orElse(entry.timeout()), entry.sendDeadline()))
                .orElse(entry);
    }

    private static ClientKey key(Section section, Setting setting) {
        try {
            return ClientKey.parse(section, setting.key());
        } catch (ValidationException e) {
            throw setting.invalid(String.valueOf(e.getMessage()));
        }
    }
}
