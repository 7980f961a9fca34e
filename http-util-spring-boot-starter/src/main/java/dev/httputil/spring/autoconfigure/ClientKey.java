package dev.httputil.spring.autoconfigure;

import dev.httputil.ValidationException;
import dev.httputil.spring.internal.TimeoutText;
import dev.httputil.timeout.Timeout;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName.Form;

/**
 * A key under {@code timeout}, {@code hosts} or {@code groups}, taken apart.
 *
 * @param name the host or group; empty under {@code timeout}
 * @param limit null for {@code send-deadline}
 */
record ClientKey(Section section, String name, Timeout.@Nullable Limit limit) {
    private static final Pattern GLOBAL = Pattern.compile("(?i).+?[.\\[]time[-_]?out(.*)");
    private static final Pattern NAMED = Pattern.compile(
            "(?i).+?[.\\[](?:hosts|groups)]?\\.?(.+)[.\\[](?:timeout]?([.\\[].*|)|send[-_.]?deadline]?)");
    private static final Pattern LIST_ITEM = Pattern.compile("(?i)[^.]+\\.(?:hosts|groups)\\[\\d+].*");
    private static final Pattern HOST = Pattern.compile("[a-z0-9_:][a-z0-9_.:-]*");

    /** No name ends in a number: this is what an environment variable makes of a port or a dash. */
    private static final Pattern NUMBER_AS_LAST_LABEL = Pattern.compile("(?!(?:\\d+\\.){3}\\d+$)[^:]*\\.\\d+");

    enum Section {
        TIMEOUT("Write a limit like http-util.timeout.total."),
        HOSTS("Write a host's settings like http-util.hosts[api.example.com].timeout.total"
                + " or http-util.hosts[api.example.com].send-deadline, and in a .properties file a colon as \\:."),
        GROUPS("Write a group's settings like http-util.groups.orders.timeout.total"
                + " or http-util.groups.orders.send-deadline.");

        private final String form;

        Section(String form) {
            this.form = form;
        }

        static Optional<Section> of(Setting setting) {
            String element = setting.name().getElement(1, Form.UNIFORM);
            return Arrays.stream(values())
                    .filter(section -> section.name().equalsIgnoreCase(element))
                    .findFirst();
        }
    }

    /** Throws a {@link ValidationException} that gives the fix. */
    static ClientKey parse(Section section, String key) {
        if (LIST_ITEM.matcher(key).matches()) {
            throw new ValidationException(
                    "This section is a map by name and not a list, so leave out the dashes in YAML. " + section.form);
        }
        Matcher parts = (section == Section.TIMEOUT ? GLOBAL : NAMED).matcher(key);
        if (!parts.matches()) {
            throw new ValidationException(section.form);
        }
        if (section == Section.TIMEOUT) {
            return new ClientKey(section, "", limit(parts.group(1)));
        }
        String name = parts.group(1).replace("[", "").replace("]", "");
        return new ClientKey(
                section,
                section == Section.HOSTS ? host(name) : group(name),
                parts.group(2) == null ? null : limit(parts.group(2)));
    }

    /** Whether the key stops short of a limit, as that of a section with nothing in it does. */
    static boolean isHeading(Setting setting) {
        ConfigurationPropertyName name = setting.name();
        return name.getLastElement(Form.UNIFORM).equals("timeout")
                || (Section.of(setting).orElseThrow() != Section.TIMEOUT
                        && !NAMED.matcher(setting.key()).matches());
    }

    private static Timeout.Limit limit(String rest) {
        return TimeoutText.limit(Setting.letters(rest));
    }

    private static String host(String name) {
        String host = name.toLowerCase(Locale.ROOT);
        if (!HOST.matcher(host).matches()) {
            throw new ValidationException(
                    "Name one host, like [api.example.com] or [api.example.com:8443], without scheme or *.");
        }
        if (NUMBER_AS_LAST_LABEL.matcher(host).matches()) {
            throw new ValidationException("No host is named " + host + ". Write a port like [api.example.com:8443];"
                    + " in the environment, put a host with a port or a dash into SPRING_APPLICATION_JSON.");
        }
        return host.replaceFirst("\\.(:\\d+)?$", "$1");
    }

    private static String group(String name) {
        if (name.contains("*")) {
            throw new ValidationException("Name one group, without *. Limits for all go under http-util.timeout.");
        }
        return name;
    }
}
