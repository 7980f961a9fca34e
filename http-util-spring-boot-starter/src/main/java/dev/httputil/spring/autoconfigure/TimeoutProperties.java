package dev.httputil.spring.autoconfigure;

import dev.httputil.ValidationException;
import dev.httputil.spring.client.call.HostTimeouts;
import dev.httputil.spring.internal.TimeoutText;
import dev.httputil.timeout.Timeout;
import java.util.Arrays;
import java.util.Collections;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.springframework.boot.context.properties.source.ConfigurationProperty;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName.Form;
import org.springframework.boot.context.properties.source.ConfigurationPropertySource;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.boot.context.properties.source.InvalidConfigurationPropertyValueException;
import org.springframework.boot.context.properties.source.IterableConfigurationPropertySource;
import org.springframework.core.env.Environment;

/**
 * Reads {@code http-util.timeout} and {@code http-util.hosts} key by key. Boot's binder would read a bare number as
 * milliseconds, and pass over a misspelt key or a host name without brackets in silence.
 */
final class TimeoutProperties {
    private static final ConfigurationPropertyName TIMEOUT = ConfigurationPropertyName.of("http-util.timeout");
    private static final ConfigurationPropertyName HOSTS = ConfigurationPropertyName.of("http-util.hosts");
    private static final Pattern HOST = Pattern.compile("[a-z0-9_.:-]+");
    private static final String ALL_HOSTS = "";

    private final Environment environment;
    private final Map<String, Timeout> timeouts = new TreeMap<>();

    private TimeoutProperties(Environment environment) {
        this.environment = environment;
    }

    static HostTimeouts read(Environment environment) {
        TimeoutProperties properties = new TimeoutProperties(environment);
        ConfigurationPropertySources.get(environment).forEach(properties::readSource);
        Timeout global = Objects.requireNonNullElse(properties.timeouts.remove(ALL_HOSTS), Timeout.unset());
        return new HostTimeouts(global, Collections.unmodifiableMap(properties.timeouts));
    }

    private void readSource(ConfigurationPropertySource source) {
        // Asked for by name too: some sources cannot be listed, and HTTP_UTIL_TIMEOUT_TOTAL is listed as http.util….
        Stream<ConfigurationPropertyName> known =
                Arrays.stream(Timeout.Limit.values()).map(limit -> TIMEOUT.append(limit.toString()));
        Stream<ConfigurationPropertyName> listed = source instanceof IterableConfigurationPropertySource iterable
                ? iterable.stream().filter(name -> isWithin(TIMEOUT, name) || isWithin(HOSTS, name))
                : Stream.empty();
        Stream.concat(known, listed)
                .flatMap(name -> Stream.ofNullable(source.getConfigurationProperty(name)))
                .forEach(this::readProperty);
    }

    private void readProperty(ConfigurationProperty property) {
        ConfigurationPropertyName name = property.getName();
        try {
            String text = environment.resolvePlaceholders(property.getValue().toString());
            int timeoutAt = isWithin(TIMEOUT, name) ? 1 : lastIndexOfTimeout(name);
            if (text.isBlank() && (timeoutAt < 0 || timeoutAt == name.getNumberOfElements() - 1)) {
                return; // an empty section
            }
            if (timeoutAt < 0) {
                throw new ValidationException(
                        "Write a host's limit like http-util.hosts[api.example.com].timeout.total.");
            }
            String host = timeoutAt == 1 ? ALL_HOSTS : host(join(name, 2, timeoutAt));
            String key = join(name, timeoutAt + 1, name.getNumberOfElements());
            Timeout.Limit limit = TimeoutText.limit(key);
            // Sources come in order of precedence, and a value that is overridden is not the application's problem.
            Timeout earlier = timeouts.getOrDefault(host, Timeout.unset());
            if (!text.isBlank() && earlier.get(limit).isEmpty()) {
                timeouts.put(
                        host,
                        Timeout.builder()
                                .set(limit, TimeoutText.duration(text))
                                .build()
                                .orElse(earlier));
            }
        } catch (ValidationException e) {
            String origin = property.getOrigin() == null ? "" : " (" + property.getOrigin() + ")";
            throw new InvalidConfigurationPropertyValueException(
                    name.toString(), property.getValue(), e.getMessage() + origin);
        }
    }

    private static String host(String key) {
        String host = key.toLowerCase(Locale.ROOT).replace("[", "").replace("]", "");
        if (!HOST.matcher(host).matches()) {
            throw new ValidationException(
                    "Name one host, like [api.example.com] or [api.example.com:8443], without scheme or *.");
        }
        return host;
    }

    private static int lastIndexOfTimeout(ConfigurationPropertyName name) {
        return IntStream.range(3, name.getNumberOfElements())
                .filter(index -> name.getElement(index, Form.UNIFORM).equals("timeout"))
                .max()
                .orElse(-1);
    }

    private static String join(ConfigurationPropertyName name, int from, int to) {
        return IntStream.range(from, to)
                .mapToObj(index -> name.getElement(index, Form.ORIGINAL))
                .collect(Collectors.joining("."));
    }

    private static boolean isWithin(ConfigurationPropertyName prefix, ConfigurationPropertyName name) {
        return prefix.equals(name) || prefix.isAncestorOf(name);
    }
}
