package dev.httputil.spring.autoconfigure;

import dev.httputil.spring.autoconfigure.ClientKey.Section;
import dev.httputil.spring.client.settings.Option;
import dev.httputil.timeout.Timeout;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.springframework.core.env.Environment;

/**
 * Finds the keys under {@code http-util} that nothing reads. They do not stop start-up, since not all are mistakes:
 * Kubernetes sets HTTP_UTIL_PORT for a service of that name. {@link TimeoutProperties} checks its own sections.
 */
final class UnknownKeys {
    private static final String ROOT = "http-util.";

    /** The keys outside those sections, without the root. */
    static final List<String> KNOWN = List.of(
            "max-response-size",
            "deadline.request",
            "deadline.accept",
            "auth.realm",
            "arguments.enabled",
            "errors.enabled",
            "errors.scope",
            "errors.browser-pages",
            "errors.upstream-failures",
            "client.enabled",
            "client.scope",
            "client.warnings",
            "json.enabled");

    private UnknownKeys() {}

    static List<String> warnings(Environment environment) {
        return Setting.sources(environment).stream()
                .flatMap(source -> Setting.list(source).stream())
                .filter(setting -> Section.of(setting).isEmpty() && !isKnown(setting))
                .filter(setting -> !setting.value().toString().isBlank())
                .map(setting -> "Ignoring the unknown property " + setting + ". The nearest known one is " + ROOT
                        + nearest(setting.key().replaceFirst("[^.\\[]+", "")) + ".")
                .distinct()
                .toList();
    }

    private static boolean isKnown(Setting setting) {
        return KNOWN.stream().anyMatch(key -> setting.is(ROOT + key)) || setting.isItemOf(ROOT + "deadline.accept");
    }

    private static String nearest(String key) {
        Set<String> pairs = letterPairs(key);
        return Collections.max(
                candidates(), Comparator.comparingDouble(candidate -> likeness(pairs, letterPairs(candidate))));
    }

    private static List<String> candidates() {
        Stream<String> limits = Stream.of("", "hosts[<name>].", "groups.<name>.")
                .flatMap(owner -> Arrays.stream(Timeout.Limit.values()).map(limit -> owner + "timeout." + limit));
        Stream<String> others = Stream.of("", "hosts[<name>].", "groups.<name>.")
                .flatMap(owner -> Option.ALL.stream().map(option -> owner + option))
                .filter(key -> !key.equals(Option.SEND_DEADLINE.toString()));
        return Stream.of(limits, KNOWN.stream(), others).flatMap(keys -> keys).toList();
    }

    /** Unlike an edit distance, shared pairs of letters find {@code timeout.sock-read} for {@code read-timeout}. */
    private static double likeness(Set<String> one, Set<String> other) {
        return (double) one.stream().filter(other::contains).count() / (one.size() + other.size());
    }

    private static Set<String> letterPairs(String key) {
        String words = key.replaceAll("\\[.*]|<name>", "").toLowerCase(Locale.ROOT);
        return IntStream.range(1, words.length())
                .mapToObj(end -> words.substring(end - 1, end + 1))
                .filter(pair -> pair.chars().allMatch(Character::isLetter))
                .collect(Collectors.toSet());
    }
}
