package dev.httputil.spring.autoconfigure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.source.ConfigurationProperty;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName.Form;
import org.springframework.boot.context.properties.source.ConfigurationPropertySource;
import org.springframework.boot.context.properties.source.IterableConfigurationPropertySource;
import org.springframework.boot.origin.Origin;
import org.springframework.boot.origin.PropertySourceOrigin;
import org.springframework.core.env.EnumerablePropertySource;
import org.springframework.core.env.SystemEnvironmentPropertySource;

/**
 * A property under its key as written. Outside brackets, Boot's names lose every {@code :} and {@code *}, and take
 * {@code api-1} and {@code api1} for the same.
 */
record Setting(String key, Object value, @Nullable Origin origin) {
    private static final ConfigurationPropertyName ROOT = ConfigurationPropertyName.of("http-util");

    /** How Boot lists the environment variables HTTP_UTIL_HOSTS_…. */
    private static final ConfigurationPropertyName SPLIT_HOSTS = ConfigurationPropertyName.of("http.util.hosts");

    static Stream<Setting> find(ConfigurationPropertySource source, ConfigurationPropertyName name) {
        return find(source, name, join(name, 0, name.getNumberOfElements()));
    }

    /** Returns everything under {@code http-util}, if the source can be listed. */
    static List<Setting> list(ConfigurationPropertySource source) {
        if (!(source instanceof IterableConfigurationPropertySource names)) {
            return List.of();
        }
        List<Setting> settings = new ArrayList<>(asWritten(source));
        Set<ConfigurationPropertyName> written =
                settings.stream().map(Setting::name).collect(Collectors.toSet());
        boolean variables = source.getUnderlyingSource() instanceof SystemEnvironmentPropertySource;
        for (ConfigurationPropertyName name : names) {
            if (ROOT.isAncestorOf(name) && !written.contains(name)) {
                find(source, name).forEach(settings::add);
            } else if (variables && SPLIT_HOSTS.isAncestorOf(name)) {
                find(source, name, ROOT + "." + join(name, 2, name.getNumberOfElements()))
                        .forEach(settings::add);
            }
        }
        return settings;
    }

    ConfigurationPropertyName name() {
        return nameOf(key);
    }

    static String join(ConfigurationPropertyName name, int from, int to) {
        return IntStream.range(from, to)
                .mapToObj(index -> name.getElement(index, Form.ORIGINAL))
                .collect(Collectors.joining("."));
    }

    private static List<Setting> asWritten(ConfigurationPropertySource source) {
        if (!(source.getUnderlyingSource() instanceof EnumerablePropertySource<?> raw)) {
            return List.of();
        }
        return Arrays.stream(raw.getPropertyNames())
                .filter(key -> ROOT.isAncestorOf(nameOf(key)))
                .flatMap(key -> Stream.ofNullable(raw.getProperty(key))
                        .map(value -> new Setting(key, value, PropertySourceOrigin.get(raw, key))))
                .toList();
    }

    private static Stream<Setting> find(
            ConfigurationPropertySource source, ConfigurationPropertyName name, String key) {
        ConfigurationProperty property = source.getConfigurationProperty(name);
        return property == null
                ? Stream.empty()
                : Stream.of(new Setting(key, property.getValue(), property.getOrigin()));
    }

    private static ConfigurationPropertyName nameOf(String key) {
        return ConfigurationPropertyName.adapt(key, '.');
    }
}
