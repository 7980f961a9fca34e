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
import org.apache.commons.logging.Log;
import org.springframework.context.ApplicationContext;
import org.springframework.util.ClassUtils;
import org.springframework.util.function.SingletonSupplier;

/** Holds the configured limits against an application's clients, and logs each gap. */
public final class ClientAudit {

    private static final List<String> CLIENT_STARTERS = List.of(
            "org.springframework.boot.restclient.RestClientCustomizer",
            "org.springframework.boot.webclient.WebClientCustomizer");

    private final ApplicationContext context;
    private final ClientSettings settings;
    private final Log log;
    private final boolean coversAll;
    private final boolean limitsAnyClient;
    private final boolean limitsGroups;
    private final Set<String> groups;
    private final ReadTimeouts readTimeouts;
    private final SingletonSupplier<Advice> advice;

    /**
     * @param hasDeadline whether incoming requests may get a deadline
     * @param coversAll whether the scope is {@code all}
     */
    public ClientAudit(
            ApplicationContext context, ClientSettings settings, boolean hasDeadline, boolean coversAll, Log log) {
        this.context = context;
        this.settings = settings;
        this.log = log;
        this.coversAll = coversAll;
        this.limitsAnyClient = hasDeadline
                || settings.application().restrictsCalls()
                || settings.hosts().values().stream().anyMatch(ClientAudit::asksForSomething);
        this.limitsGroups = settings.groups().values().stream().anyMatch(ClientAudit::asksForSomething);
        // Asking for the groups makes their clients, which only a limit is a reason for.
        this.groups = looksAtClients() ? InterfaceGroups.names(context) : Set.of();
        this.readTimeouts = new ReadTimeouts(settings, context.getEnvironment(), groups);
        this.advice = SingletonSupplier.of(() -> new Advice(new BeanTypes(context), context, settings));
    }

    /** Logs what follows from the properties, the class path and the bean definitions, and counts libraries' clients. */
    Census ofApplication() {
        // Said with no limit configured too, since HttpCalls would not work either.
        Optional<String> wrongVersion = Versions.warning();
        if (wrongVersion.isPresent()) {
            log.warn(wrongVersion.get());
            return new Census(0, 0);
        }
        FeignClients feign = FeignClients.of(context);
        List<Libraries.Finding> libraries = limitsAnyClient ? Libraries.findings(advice.obtain()) : List.of();
        if (looksAtClients()) {
            missingStarter().ifPresent(log::warn);
            if (limitsAnyClient && !coversAll) {
                Libraries.ofFeign(advice.obtain()).ifPresent(finding -> finding.writeTo(log));
            }
            libraries.forEach(finding -> finding.writeTo(log));
            InterfaceGroups.warnings(settings, groups, feign.names().values()).forEach(log::warn);
            readTimeouts.ofProperties().forEach(log::warn);
        }
        if (!coversAll) {
            feign.ignoredSettings(settings).forEach(log::warn);
        }
        RetryWarnings.of(context, settings).forEach(log::warn);
        List<String> unreached = coversAll && looksAtClients() ? feign.unreached(context) : List.of();
        unreached.forEach(log::warn);
        int obeying = coversAll ? feign.names().size() - unreached.size() : 0;
        return new Census(obeying, feign.names().size() - obeying + libraries.size());
    }

    boolean looksAtClients() {
        return (limitsAnyClient || limitsGroups) && Versions.bootIsAtLeast(3, 5);
    }

    Census ofClients(List<Client> found, Set<Duration> readTimeoutsInUse) {
        // A client that is a bean is named as that, and not again for each field that it is injected into.
        Set<Object> named = Collections.newSetFromMap(new IdentityHashMap<>());
        List<Client> clients = found.stream()
                .filter(client -> limitsAnyClient || client.use() == Use.HTTP_INTERFACE)
                .filter(client -> !Libraries.isForTheOtherStack(context, client.bean()))
                .sorted(Comparator.comparing((Client client) -> !client.isBean())
                        .thenComparing(client -> client.field() != null))
                .filter(client -> named.add(client.instance()))
                .toList();
        Bypasses bypasses = new Bypasses(clients, coversAll);
        bypasses.warnings(advice.obtain()).forEach(log::warn);
        readTimeouts.ofClients(clients, readTimeoutsInUse).forEach(log::warn);
        RetryWarnings.ofUnknownTransports(clients, settings).forEach(log::warn);
        return bypasses.census();
    }

    void report(Census census) {
        log.info(census);
    }

    private Optional<String> missingStarter() {
        boolean isMissing = !coversAll
                && Versions.bootIsAtLeast(4, 0)
                && CLIENT_STARTERS.stream().noneMatch(type -> ClassUtils.isPresent(type, context.getClassLoader()));
        return isMissing
                ? Optional.of(
                        Advice.warning(
                                "any client, since Boot's client builders are missing",
                                "Add spring-boot-starter-restclient or spring-boot-starter-webclient, and use its builder. For clients that are beans, http-util.client.scope=all is enough."))
                : Optional.empty();
    }

    private static boolean asksForSomething(ClientSettings.Entry entry) {
        return entry.restrictsCalls() || entry.get(Option.SEND_DEADLINE).orElse(false);
    }
}
