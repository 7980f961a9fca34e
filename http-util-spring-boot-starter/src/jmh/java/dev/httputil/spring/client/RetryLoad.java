package dev.httputil.spring.client;

import static org.assertj.core.api.Assertions.catchThrowable;

import dev.httputil.spring.testing.Upstream;
import io.github.resilience4j.retry.Retry;
import io.github.resilience4j.retry.RetryConfig;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.springframework.core.retry.RetryPolicy;
import org.springframework.core.retry.RetryTemplate;

/** Counts what three attempts gain against a flaky server, and what they cost one that is down. */
final class RetryLoad {

    private static final int CALLS = 2000;
    private static final Duration PAUSE = Duration.ofMillis(1);

    private enum Contender {
        HTTP_UTIL,
        RETRY_TEMPLATE,
        RESILIENCE4J;

        /** Each service has an application, and so a budget, of its own. */
        Function<URI, String> newService() {
            String attempts = "http-util.retry.attempts=" + (this == HTTP_UTIL ? 3 : 1);
            Caller caller = Callers.in(
                    Client.JDK.with().withPropertyValues(attempts, "http-util.retry.delay=" + PAUSE),
                    Client.JDK::calls);
            RetryTemplate template = new RetryTemplate(
                    RetryPolicy.builder().maxRetries(2).delay(PAUSE).build());
            Retry retry = Retry.of(
                    "load",
                    RetryConfig.custom().maxAttempts(3).waitDuration(PAUSE).build());
            return switch (this) {
                case HTTP_UTIL -> caller::get;
                case RETRY_TEMPLATE -> uri -> template.invoke(() -> caller.get(uri));
                case RESILIENCE4J -> uri -> retry.executeSupplier(() -> caller.get(uri));
            };
        }
    }

    private record Tally(long succeeded, int requests) {}

    private RetryLoad() {}

    static List<String> measure() throws IOException {
        List<String> report = new ArrayList<>();
        for (Contender contender : Contender.values()) {
            report.add(String.format(
                    Locale.ROOT,
                    "RetryLoad %s, %d calls: %.2f%% succeed if one answer in ten fails; %d requests if all fail; %d behind a chain of three services",
                    contender,
                    CALLS,
                    100.0 * run(contender, 1, 0.1).succeeded() / CALLS,
                    run(contender, 1, 1).requests(),
                    run(contender, 3, 1).requests()));
        }
        return report;
    }

    /** Each service calls the next, and passes a failure on as a 502. */
    private static Tally run(Contender contender, int services, double failing) throws IOException {
        AtomicInteger requests = new AtomicInteger();
        Random random = new Random(22);
        try (Upstream server = Upstream.plain()) {
            URI target = server.on(peer -> {
                requests.incrementAndGet();
                peer.respond(random.nextDouble() < failing ? 503 : 200, "answer");
            });
            for (int relays = 1; relays < services; relays++) {
                BooleanSupplier next = succeeds(contender.newService(), target);
                target = server.on(peer -> peer.respond(next.getAsBoolean() ? 200 : 502, "relayed"));
            }
            BooleanSupplier first = succeeds(contender.newService(), target);
            return new Tally(
                    IntStream.range(0, CALLS)
                            .filter(call -> first.getAsBoolean())
                            .count(),
                    requests.get());
        }
    }

    private static BooleanSupplier succeeds(Function<URI, String> service, URI target) {
        return () -> catchThrowable(() -> service.apply(target)) == null;
    }
}
