package dev.httputil.spring.autoconfigure;

import dev.httputil.spring.client.call.ClientListener;
import dev.httputil.timeout.Timeout;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.SmartInitializingSingleton;

/** Counts the calls that a limit ended. It asks for the registry only after start-up, since that may itself use a client. */
final class TimeoutCounter implements ClientListener, SmartInitializingSingleton {
    private final ObjectProvider<MeterRegistry> registries;
    private volatile @Nullable MeterRegistry registry;

    TimeoutCounter(ObjectProvider<MeterRegistry> registries) {
        this.registries = registries;
    }

    @Override
    public void afterSingletonsInstantiated() {
        registry = registries.getIfUnique();
    }

    @Override
    public void timedOut(Timeout.Limit limit, String source) {
        MeterRegistry meters = registry;
        if (meters != null) {
            Counter.builder("http.client.timeouts")
                    .description("Outgoing calls that a time limit ended")
                    .tag("limit", limit.toString())
                    .tag("source", source)
                    .register(meters)
                    .increment();
        }
    }
}
