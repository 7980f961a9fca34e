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
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName.Form;
import org.springframework.boot.context.properties.source.ConfigurationPropertySource;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.boot.context.properties.source.InvalidConfigurationPropertyValueException;
import org.springframework.core.env.Environment;

/**
 * Reads {@code http-util.timeout} and {@code http-util.hosts} key by key. Boot's binder would read a bare number as
 * milliseconds, and pass over a misspelt key or a host name without brackets in silence.
 */
final class TimeoutProperties {
    private static final ConfigurationPropertyName TIMEOUT = ConfigurationPropertyName.of("http-util.timeout");
    private static final ConfigurationPropertyName HOSTS = ConfigurationPropertyName.of("http-util.hosts");
    private static final Pattern HOST = Pattern.compile("[a-z0-9_:][a-z0-9_.:-]*");
    private static final Pattern HOST_IN_KEY =
            Pattern.compile("(?i).+?[.\\[]hosts]?\\.?(.+)[.\\[]timeout]?(?:[.\\[].*)?");

    /** No name ends in a number: this is what an environment variable makes of a port or a dash. */
    private static final Pattern NUMBER_AS_LAST_LABEL = Pattern.compile("(?!(?:\\d+\\.){3}\\d+$)[^:]*\\.\\d+");

    private static final String HOST_KEY_FORM =
            "Write a host's limit like http-util.hosts[api.example.com].timeout.total,"
                    + " and in a .properties file a colon as \\:.";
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
        Stream<Setting> known = Arrays.stream(Timeout.Limit.values())
                .flatMap(limit -> Setting.find(source, TIMEOUT.append(limit.toString())));
        Stream<Setting> listed = Setting.list(source).stream()
                .filter(setting -> isWithin(TIMEOUT, setting.name()) || isWithin(HOSTS, setting.name()));
        Stream.concat(known, listed).forEach(this::readSetting);
    }

    private void readSetting(Setting setting) {
        ConfigurationPropertyName name = setting.name();
        try {
            String text = environment.resolvePlaceholders(setting.value().toString());
            int timeoutAt = isWithin(TIMEOUT, name) ? 1 : lastIndexOfTimeout(name);
            if (text.isBlank() && (timeoutAt < 0 || timeoutAt == name.getNumberOfElements() - 1)) {
                return; // an empty section
            }
            if (timeoutAt < 0) {
                throw new ValidationException(HOST_KEY_FORM);
            }
            String host = timeoutAt == 1 ? ALL_HOSTS : host(setting.key());
            String key = Setting.join(name, timeoutAt + 1, name.getNumberOfElements());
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
            String origin = setting.origin() == null ? "" : " (" + setting.origin() + ")";
            throw new InvalidConfigurationPropertyValueException(
                    setting.key(), setting.value(), e.getMessage() + origin);
        }
    }

    private static String host(String key) {
        Matcher written = HOST_IN_KEY.matcher(key);
        if (!written.matches()) {
            throw new ValidationException(HOST_KEY_FORM);
        }
        String host = written.group(1).toLowerCase(Locale.ROOT).replace("[", "").replace("]", "");
        if (!HOST.matcher(host).matches()) {
            throw new ValidationException(
                    "Name one host, like [api.example.com] or [api.example.com:8443], without scheme or *.");
        }
        if (NUMBER_AS_LAST_LABEL.matcher(host).matches()) {
            throw new ValidationException("No host is named " + host + ". Write a port like [api.example.com:8443];"
                    + " in the environment, put a host with a port or a dash into SPRING_APPLICATION_JSON.");
        }
        return host;
    }

    private static int lastIndexOfTimeout(ConfigurationPropertyName name) {
        return IntStream.range(3, name.getNumberOfElements())
                .filter(index -> name.getElement(index, Form.UNIFORM).equals("timeout"))
                .max()
                .orElse(-1);
    }

    private static boolean isWithin(ConfigurationPropertyName prefix, ConfigurationPropertyName name) {
        return prefix.equals(name) || prefix.isAncestorOf(name);
    }
}
