package dev.httputil.spring.autoconfigure;

import dev.httputil.spring.client.call.ClientListener;
import dev.httputil.spring.internal.CallReport;
import dev.httputil.timeout.Timeout;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.SmartInitializingSingleton;

/** Counts failures, timeouts and retries. It asks for the registry only after start-up, since that may itself use a client. */
final class CallCounters implements ClientListener, SmartInitializingSingleton {
    /** As in {@code http.client.requests}. */
    private static final String UPSTREAM = "client.name";

    private final ObjectProvider<MeterRegistry> registries;
    private volatile @Nullable MeterRegistry registry;

    CallCounters(ObjectProvider<MeterRegistry> registries) {
        this.registries = registries;
    }

    @Override
    public void afterSingletonsInstantiated() {
        registry = registries.getIfUnique();
    }

    @Override
    public void failed(CallReport report, Timeout.@Nullable Limit limit) {
        count(
                "http.client.failures",
                "Outgoing calls that got no whole response",
                UPSTREAM,
                report.upstream(),
                "reason",
                CallReport.label(report.reason()),
                "waiting.for",
                CallReport.label(report.waitingFor()));
        if (limit != null) {
            count(
                    "http.client.timeouts",
                    "Outgoing calls that a time limit ended",
                    UPSTREAM,
                    report.upstream(),
                    "limit",
                    limit.toString(),
                    "source",
                    String.valueOf(report.setting()));
        }
    }

    @Override
    public void retry(String upstream, String reason, RetryResult result) {
        count(
                "http.client.retries",
                "Attempts that were worth another, by whether they got it",
                UPSTREAM,
                upstream,
                "reason",
                reason,
                "result",
                CallReport.label(result));
    }

    private void count(String name, String description, String... tags) {
        MeterRegistry meters = registry;
        if (meters != null) {
            Counter.builder(name)
                    .description(description)
                    .tags(tags)
                    .register(meters)
                    .increment();
        }
    }
}
