package dev.httputil.spring.client.audit;

import dev.httputil.spring.client.call.Enforcing;
import dev.httputil.spring.client.settings.ClientSettings;
import dev.httputil.spring.client.settings.ClientSettings.Entry;
import dev.httputil.spring.client.settings.Option;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.context.ApplicationContext;

/** Finds retry settings that do nothing, and other layers of retries that would multiply with ours. */
final class RetryWarnings {
    private static final String BALANCER_OFF = "set spring.cloud.loadbalancer.retry.enabled=false";

    /** A layer that repeats whole calls, known by the type of one of its beans. */
    private record Layer(String beanType, String name, String fix) {}

    private static final List<Layer> LAYERS = List.of(
            new Layer("RetryLoadBalancerInterceptor", "Spring Cloud LoadBalancer", BALANCER_OFF),
            new Layer("RetryableLoadBalancerExchangeFilterFunction", "Spring Cloud LoadBalancer", BALANCER_OFF),
            new Layer("RetryableFeignBlockingLoadBalancerClient", "Spring Cloud LoadBalancer", BALANCER_OFF),
            new Layer("RetryAnnotationBeanPostProcessor", "Spring's @Retryable", "remove it around calls"),
            new Layer("RetryConfiguration", "Spring Retry's @Retryable", "remove it around calls"),
            new Layer("Retryer", "Feign's Retryer", "remove its bean"),
            new Layer("RetryTemplate", "a RetryTemplate", "remove it around calls"));

    private final ApplicationContext context;
    private final ClientSettings settings;

    private RetryWarnings(ApplicationContext context, ClientSettings settings) {
        this.context = context;
        this.settings = settings;
    }

    static Stream<String> of(ApplicationContext context, ClientSettings settings) {
        RetryWarnings warnings = new RetryWarnings(context, settings);
        return Stream.concat(
                settings.byPrefix().entrySet().stream()
                        .flatMap(each -> warnings.ofEntry(each.getKey(), each.getValue())),
                warnings.ofOtherLayers());
    }

    static Stream<String> ofUnknownTransports(List<Client> clients, ClientSettings settings) {
        return clients.stream()
                .filter(client -> settings.statesAnyAttempts()
                        && client.enforcing()
                                .filter(Enforcing::hasUnknownTransport)
                                .isPresent())
                .map(client -> Enforcing.unknownRetries(client.place()));
    }

    private Stream<String> ofEntry(String prefix, Entry entry) {
        Stream<String> idle = entry.options().keySet().stream()
                .filter(option -> option.isAboutRetries() && !mayGetAttempts(prefix))
                .limit(1)
                .map(option -> prefix + '.' + option + " has no effect on a call whose attempts are not stated. Set "
                        + prefix + ".retry.attempts.");
        return Stream.concat(idle, shorterSilence(prefix, entry).stream());
    }

    /** Nothing tells which hosts a group calls, so the attempts of any host may be its own, and the other way round. */
    private boolean mayGetAttempts(String prefix) {
        return settings.byPrefix().entrySet().stream()
                .filter(other -> other.getValue().get(Option.ATTEMPTS).isPresent())
                .anyMatch(other -> !kindOf(other.getKey()).equals(kindOf(prefix))
                        || withoutPort(other.getKey()).equals(withoutPort(prefix)));
    }

    private static String kindOf(String prefix) {
        return prefix.replaceFirst("(hosts|groups).*", "$1");
    }

    private static String withoutPort(String prefix) {
        return prefix.replaceFirst(":\\d+]$", "]");
    }

    private Optional<String> shorterSilence(String prefix, Entry entry) {
        boolean statesEither = entry.get(Option.ATTEMPT_TIMEOUT).isPresent()
                || entry.timeout().sockRead().isPresent();
        Duration attempt = entry.get(Option.ATTEMPT_TIMEOUT)
                .or(() -> settings.application().get(Option.ATTEMPT_TIMEOUT))
                .orElse(Duration.ZERO);
        return entry.timeout()
                .orElse(settings.global())
                .sockRead()
                .filter(silence -> statesEither && !silence.isZero() && silence.compareTo(attempt) < 0)
                .map(silence -> "A sock-read of " + ReadTimeouts.text(silence)
                        + " ends a silent call for good, before its attempt-timeout of " + ReadTimeouts.text(attempt)
                        + " would retry it. Set " + prefix + ".retry.attempt-timeout below "
                        + ReadTimeouts.text(silence) + ".");
    }

    private Stream<String> ofOtherLayers() {
        Collection<Entry> entries = settings.byPrefix().values();
        boolean retries =
                entries.stream().anyMatch(entry -> entry.get(Option.ATTEMPTS).orElse(1) > 1);
        boolean makesKeys = entries.stream()
                .anyMatch(entry -> entry.get(Option.IDEMPOTENCY_KEY).orElse(false));
        if (!retries && !makesKeys) {
            return Stream.empty();
        }
        return layers().map(layer -> (retries ? "The retries of " + layer.name() + " multiply with http-util's. " : "")
                        + (makesKeys
                                ? "A call that " + layer.name()
                                        + " repeats gets a new Idempotency-Key, so a server may process it twice. "
                                : "")
                        + "Keep one layer of retries: " + layer.fix() + ".")
                .distinct();
    }

    private Stream<Layer> layers() {
        BeanTypes beans = new BeanTypes(context);
        Binder properties = Binder.get(context.getEnvironment());
        boolean hasResilience4j = properties
                .bind("resilience4j.retry", Bindable.mapOf(String.class, Object.class))
                .isBound();
        return Stream.concat(
                LAYERS.stream().filter(layer -> beans.has(layer.beanType())),
                hasResilience4j
                        ? Stream.of(new Layer("", "Resilience4j", "remove its @Retry around calls"))
                        : Stream.empty());
    }
}
