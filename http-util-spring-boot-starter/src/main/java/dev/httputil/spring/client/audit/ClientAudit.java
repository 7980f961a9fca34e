package dev.httputil.spring.client.audit;

import dev.httputil.spring.client.audit.Client.Use;
import dev.httputil.spring.client.settings.ClientSettings;
import dev.httputil.spring.client.settings.Option;
import java.time.Duration;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.springframework.context.ApplicationContext;
import org.springframework.util.ClassUtils;

/** Holds the configured limits against an application's clients, and words a warning for each gap. */
public final class ClientAudit {
    private static final List<String> CLIENT_STARTERS = List.of(
            "org.springframework.boot.restclient.RestClientCustomizer",
            "org.springframework.boot.webclient.WebClientCustomizer");

    private final ApplicationContext context;
    private final ClientSettings settings;
    private final Set<String> groups;
    private final ReadTimeouts readTimeouts;
    private final boolean limitsAnyClient;
    private final boolean limitsGroups;

    /** @param hasDeadline whether incoming requests may get a deadline */
    public ClientAudit(ApplicationContext context, ClientSettings settings, boolean hasDeadline) {
        this.context = context;
        this.settings = settings;
        this.limitsAnyClient = hasDeadline
                || settings.application().restrictsCalls()
                || settings.hosts().values().stream().anyMatch(ClientAudit::asksForSomething);
        this.limitsGroups = settings.groups().values().stream().anyMatch(ClientAudit::asksForSomething);
        // Asking for the groups makes their clients, which only a limit is a reason for.
        this.groups = looksAtClients() ? InterfaceGroups.names(context) : Set.of();
        this.readTimeouts = new ReadTimeouts(settings, context.getEnvironment(), groups);
    }

    /** Returns the warnings that follow from the properties, the class path and the bean definitions. */
    List<String> ofApplication() {
        // Said with no limit configured too, since HttpCalls would not work either.
        Optional<String> wrongVersion = Versions.warning();
        if (wrongVersion.isPresent()) {
            return List.of(wrongVersion.get());
        }
        if (!looksAtClients()) {
            return RetryWarnings.of(context, settings).toList();
        }
        return Stream.of(
                        missingStarter(),
                        limitsAnyClient ? Libraries.warnings(context).stream() : Stream.<String>empty(),
                        InterfaceGroups.warnings(settings, groups),
                        readTimeouts.ofProperties(),
                        RetryWarnings.of(context, settings))
                .flatMap(warnings -> warnings)
                .toList();
    }

    boolean looksAtClients() {
        return (limitsAnyClient || limitsGroups) && Versions.bootIsAtLeast(3, 5);
    }

    List<String> ofClients(List<Client> found, Set<Duration> readTimeoutsInUse) {
        // A client that is a bean is named as that, and not again for each field that it is injected into.
        Set<Object> named = Collections.newSetFromMap(new IdentityHashMap<>());
        List<Client> clients = found.stream()
                .filter(client -> limitsAnyClient || client.use() == Use.HTTP_INTERFACE)
                .filter(client -> !Libraries.isForTheOtherStack(context, client.bean()))
                .sorted(Comparator.comparing(client -> client.field() != null))
                .filter(client -> named.add(client.instance()))
                .toList();
        return Stream.concat(Bypasses.warnings(clients), readTimeouts.ofClients(clients, readTimeoutsInUse))
                .toList();
    }

    private Stream<String> missingStarter() {
        return Versions.bootIsAtLeast(4, 0)
                        && CLIENT_STARTERS.stream()
                                .noneMatch(type -> ClassUtils.isPresent(type, context.getClassLoader()))
                ? Stream.of(Bypasses.warning(
                        "any client, since Boot's client builders are missing",
                        "Add spring-boot-starter-restclient or spring-boot-starter-webclient, and use its builder."))
                : Stream.empty();
    }

    private static boolean asksForSomething(ClientSettings.Entry entry) {
        return entry.restrictsCalls() || entry.get(Option.SEND_DEADLINE).orElse(false);
    }
}
