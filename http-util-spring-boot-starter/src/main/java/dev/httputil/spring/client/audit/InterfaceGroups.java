package dev.httputil.spring.client.audit;

import dev.httputil.spring.client.settings.ClientSettings;
import java.util.Collection;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.springframework.context.ApplicationContext;
import org.springframework.web.service.registry.HttpServiceProxyRegistry;

/** Compares {@code http-util.groups} with the HTTP interface groups and Feign clients that the application has. */
final class InterfaceGroups {
    private InterfaceGroups() {}

    static Set<String> names(ApplicationContext context) {
        return Versions.bootIsAtLeast(4, 0) ? OnBoot4.names(context) : Set.of();
    }

    static Stream<String> warnings(
            ClientSettings settings, Set<String> interfaceGroups, Collection<String> feignClients) {
        Set<String> names = new TreeSet<>(interfaceGroups);
        names.addAll(feignClients);
        if (!settings.groups().isEmpty() && feignClients.isEmpty() && !Versions.bootIsAtLeast(4, 0)) {
            return Stream.of(
                    Versions.needBoot("The settings under http-util.groups", "4.0") + " Move them to http-util.hosts.");
        }
        Set<String> existing = new TreeSet<>(ClientSettings.GROUP_NAMES);
        existing.addAll(names);
        String fix = names.isEmpty() ? "The application has no groups." : "Use one of " + names + ".";
        return settings.groups().keySet().stream()
                .filter(group -> !existing.contains(group))
                .map(group -> "http-util.groups." + group + " has no effect, since no HTTP interface group"
                        + (feignClients.isEmpty() ? "" : " or Feign client") + " has that name. " + fix);
    }

    /** A class of its own, which Boot 3 never loads. */
    private static final class OnBoot4 {
        static Set<String> names(ApplicationContext context) {
            Set<String> names = new TreeSet<>();
            context.getBeanProvider(HttpServiceProxyRegistry.class)
                    .forEach(registry -> names.addAll(registry.getGroupNames()));
            return names;
        }
    }
}
