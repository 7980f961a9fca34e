package dev.httputil.spring.autoconfigure;

import dev.httputil.ValidationException;
import dev.httputil.spring.client.settings.Option;
import dev.httputil.spring.internal.TimeoutText;
import dev.httputil.timeout.Timeout;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName.Form;

/**
 * A key about outgoing calls, taken apart.
 *
 * @param name the host or group; empty for the application
 * @param limit null for an option
 * @param option null for a limit
 */
record ClientKey(
        Section section,
        String name,
        Timeout.@Nullable Limit limit,
        @Nullable Option<?> option) {
    private static final Pattern GLOBAL = Pattern.compile("(?i).+?[.\\[]time[-_]?out(.*)");
    private static final String OWNER = "(?i).+?[.\\[](?:hosts|groups)]?\\.?(.+)[.\\[]";
    private static final Pattern NAMED_LIMIT = Pattern.compile(OWNER + "timeout]?([.\\[].*|)");
    private static final Pattern NAMED_RETRY = Pattern.compile(OWNER + "retry]?[.\\[](?!timeout).*");
    private static final Pattern LIST_ITEM = Pattern.compile("(?i)[^.]+\\.(?:hosts|groups)\\[\\d+].*");
    private static final Pattern HOST = Pattern.compile("[a-z0-9_:][a-z0-9_.:-]*");

    /** No name ends in a number: this is what an environment variable makes of a port or a dash. */
    private static final Pattern NUMBER_AS_LAST_LABEL = Pattern.compile("(?!(?:\\d+\\.){3}\\d+$)[^:]*\\.\\d+");

    private static final String RETRY_KEYS =
            "Write a retry setting like http-util.retry.attempts. The others are statuses, delay, max-delay, attempt-timeout, idempotency-key and budget.";

    enum Section {
        TIMEOUT("Write a limit like http-util.timeout.total."),
        /** The application's other settings. */
        OPTIONS(RETRY_KEYS),
        HOSTS("Write a host's settings like http-util.hosts[api.example.com].timeout.total, .retry.attempts,"
                + " .max-response-size or .send-deadline, and in a .properties file a colon as \\:."),
        GROUPS(
                "Write a group's settings like http-util.groups.orders.timeout.total, .retry.attempts, .max-response-size or .send-deadline.");

        private final String form;

        Section(String form) {
            this.form = form;
        }

        static Optional<Section> of(Setting setting) {
            return Optional.ofNullable(
                    switch (setting.name().getElement(1, Form.UNIFORM)) {
                        case "timeout" -> TIMEOUT;
                        case "hosts" -> HOSTS;
                        case "groups" -> GROUPS;
                        case "retry", "maxresponsesize" -> OPTIONS;
                        case "max" ->
                            setting.is("http-util.max-response-size") ? OPTIONS : null; // as a variable spells it
                        default -> null;
                    });
        }

        boolean isNamed() {
            return this == HOSTS || this == GROUPS;
        }
    }

    /** Throws a {@link ValidationException} that gives the fix. */
    static ClientKey parse(Section section, String key) {
        if (LIST_ITEM.matcher(key).matches()) {
            throw new ValidationException(
                    "This section is a map by name and not a list, so leave out the dashes in YAML. " + section.form);
        }
        Optional<ClientKey> option = option(section, key);
        if (option.isPresent()) {
            return option.get();
        }
        Matcher parts = (section == Section.TIMEOUT ? GLOBAL : NAMED_LIMIT).matcher(key);
        if (section == Section.OPTIONS || !parts.matches()) {
            throw new ValidationException(NAMED_RETRY.matcher(key).matches() ? RETRY_KEYS : section.form);
        }
        return section == Section.TIMEOUT
                ? new ClientKey(section, "", limit(parts.group(1)), null)
                : new ClientKey(section, name(section, parts.group(1)), limit(parts.group(2)), null);
    }

    /** Whether the key stops short of a setting, as that of a section with nothing in it does. */
    static boolean isHeading(Setting setting) {
        Section section = Section.of(setting).orElseThrow();
        return option(section, setting.key()).isEmpty()
                && (List.of("timeout", "retry").contains(setting.name().getLastElement(Form.UNIFORM))
                        || (section.isNamed()
                                && !NAMED_LIMIT.matcher(setting.key()).matches()));
    }

    /** Finds an option however its words are joined. The statuses may come item by item. */
    private static Optional<ClientKey> option(Section section, String key) {
        for (Option<?> option : Option.ALL) {
            String words = option.toString().replaceAll("[-.]", "[-_.\\\\[\\\\]]*");
            String item = option.equals(Option.STATUSES) ? "(?:[.\\[]\\d+]?)?" : "";
            Matcher parts = Pattern.compile((section.isNamed() ? OWNER : "(?i)([^.\\[]+)[.\\[]") + words + "]?" + item)
                    .matcher(key);
            if (parts.matches()) {
                return Optional.of(
                        new ClientKey(section, section.isNamed() ? name(section, parts.group(1)) : "", null, option));
            }
        }
        return Optional.empty();
    }

    private static Timeout.Limit limit(String rest) {
        return TimeoutText.limit(Setting.letters(rest));
    }

    private static String name(Section section, String written) {
        String name = written.replace("[", "").replace("]", "");
        return section == Section.HOSTS ? host(name) : group(name);
    }

    private static String host(String name) {
        String host = name.toLowerCase(Locale.ROOT).replaceFirst("(?<=\\w)\\.(:\\d+)?$", "$1");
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

    private static String group(String name) {
        if (name.contains("*")) {
            throw new ValidationException("Name one group, without *. Limits for all go under http-util.timeout.");
        }
        return name;
    }
}
