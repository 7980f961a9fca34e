package dev.httputil.spring.autoconfigure;

import dev.httputil.ValidationException;
import dev.httputil.spring.client.settings.OptionText;
import dev.httputil.spring.internal.StartupException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.source.ConfigurationProperty;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName.Form;
import org.springframework.boot.context.properties.source.ConfigurationPropertySource;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.boot.context.properties.source.InvalidConfigurationPropertyValueException;
import org.springframework.boot.context.properties.source.IterableConfigurationPropertySource;
import org.springframework.boot.origin.Origin;
import org.springframework.boot.origin.PropertySourceOrigin;
import org.springframework.core.env.EnumerablePropertySource;
import org.springframework.core.env.Environment;
import org.springframework.core.env.SystemEnvironmentPropertySource;
import org.springframework.util.StringUtils;

/**
 * A property under its key as written. Outside brackets, Boot's names lose every {@code :} and {@code *}, and take
 * {@code api-1} and {@code api1} for the same.
 */
record Setting(String key, Object value, @Nullable Origin origin) {
    private static final ConfigurationPropertyName ROOT = ConfigurationPropertyName.of("http-util");

    /** How Boot lists the environment variables HTTP_UTIL_…. */
    private static final ConfigurationPropertyName SPLIT_ROOT = ConfigurationPropertyName.of("http.util");

    /**
     * Reads one property in any spelling; a blank value is none. A {@link ValidationException} from the parser stops
     * start-up, with its message as the action.
     */
    static <T> Optional<T> read(Environment environment, String key, Function<String, T> parser) {
        return sources(environment).stream()
                .flatMap(source -> spellings(source, key))
                .findFirst()
                .flatMap(setting -> setting.parse(environment, parser));
    }

    /** Reads a list, written with commas or item by item. As in Boot, the first source that has it gives all of it. */
    static <T> List<T> readList(Environment environment, String key, Function<String, T> parser) {
        Function<String, List<T>> items = text -> Arrays.stream(StringUtils.tokenizeToStringArray(text, ","))
                .map(parser)
                .toList();
        return sources(environment).stream()
                .map(source -> Stream.concat(
                                spellings(source, key).limit(1),
                                list(source).stream().filter(setting -> setting.isItemOf(key)))
                        .toList())
                .filter(settings -> !settings.isEmpty())
                .limit(1)
                .flatMap(List::stream)
                .flatMap(setting -> setting.parse(environment, items).orElse(List.of()).stream())
                .toList();
    }

    /** Reads a switch. Boot's conditions compare text, and would misread either {@code off} or {@code on}. */
    static boolean isOn(Environment environment, String key, boolean byDefault) {
        return read(environment, key, OptionText::isOn).orElse(byDefault);
    }

    /** Returns the sources in order of precedence. */
    static List<ConfigurationPropertySource> sources(Environment environment) {
        List<ConfigurationPropertySource> sources = new ArrayList<>();
        ConfigurationPropertySources.get(environment).forEach(sources::add);
        return sources;
    }

    static boolean holdsVariables(ConfigurationPropertySource source) {
        return source.getUnderlyingSource() instanceof SystemEnvironmentPropertySource;
    }

    /** Looks the name up as Boot's binder does, and gives the result this key. */
    static Stream<Setting> find(ConfigurationPropertySource source, ConfigurationPropertyName name, String key) {
        ConfigurationProperty property = source.getConfigurationProperty(name);
        return property == null
                ? Stream.empty()
                : Stream.of(new Setting(key, property.getValue(), property.getOrigin()));
    }

    /** Returns everything under {@code http-util}, if the source can be listed. */
    static List<Setting> list(ConfigurationPropertySource source) {
        if (!(source instanceof IterableConfigurationPropertySource names)) {
            return List.of();
        }
        List<Setting> settings = new ArrayList<>(asWritten(source));
        Set<ConfigurationPropertyName> written =
                settings.stream().map(Setting::name).collect(Collectors.toSet());
        for (ConfigurationPropertyName name : names) {
            if (ROOT.isAncestorOf(name) && !written.contains(name)) {
                find(source, name, keyOf(name, 1)).forEach(settings::add);
            } else if (holdsVariables(source) && SPLIT_ROOT.isAncestorOf(name)) {
                find(source, name, keyOf(name, 2)).forEach(settings::add);
            }
        }
        return settings;
    }

    /** Returns what is left of a key when the ways to join its words are set aside. */
    static String letters(String key) {
        return key.toLowerCase(Locale.ROOT).replaceAll("[-_.\\[\\]]", "");
    }

    ConfigurationPropertyName name() {
        return nameOf(key);
    }

    boolean is(String otherKey) {
        return letters(key).equals(letters(otherKey));
    }

    boolean isItemOf(String listKey) {
        return letters(key).matches(letters(listKey) + "\\d+");
    }

    boolean isBlank(Environment environment) {
        return text(environment).isBlank();
    }

    <T> Optional<T> parse(Environment environment, Function<String, T> parser) {
        try {
            return Optional.of(text(environment))
                    .filter(text -> !text.isBlank())
                    .map(parser);
        } catch (ValidationException e) {
            throw invalid(String.valueOf(e.getMessage()));
        }
    }

    StartupException invalid(String fix) {
        StartupException failure = new StartupException("Cannot use " + this + " with the value '" + value + "'.", fix);
        failure.initCause(new InvalidConfigurationPropertyValueException(key, value, fix));
        return failure;
    }

    /** Leaves out the value, which under an unknown key may be anything. */
    @Override
    public String toString() {
        return origin == null ? key : key + " (" + origin + ")";
    }

    private String text(Environment environment) {
        return environment.resolvePlaceholders(value.toString());
    }

    private static Stream<Setting> spellings(ConfigurationPropertySource source, String key) {
        return Stream.concat(
                find(source, ConfigurationPropertyName.of(key), key),
                list(source).stream().filter(setting -> setting.is(key)));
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

    private static String keyOf(ConfigurationPropertyName name, int elementsOfRoot) {
        return IntStream.range(elementsOfRoot, name.getNumberOfElements())
                .mapToObj(index -> name.getElement(index, Form.ORIGINAL))
                .collect(Collectors.joining(".", ROOT + ".", ""));
    }

    private static ConfigurationPropertyName nameOf(String key) {
        return ConfigurationPropertyName.adapt(key, '.');
    }
}
