package dev.httputil.spring.client.call;

import dev.httputil.spring.client.settings.ConfiguredSettings;
import dev.httputil.timeout.Timeout;
import java.util.List;

/** What the calls of all clients with one configuration share. */
public record CallContext(ConfiguredSettings configured, ClientListener listener, Timer timer, RetryBudgets budgets) {
    private static final RetryBudgets OF_CLIENTS_BUILT_BY_HAND = new RetryBudgets(Timer.SYSTEM);

    public CallContext(ConfiguredSettings configured, ClientListener listener, Timer timer) {
        this(configured, listener, timer, new RetryBudgets(timer));
    }

    public static CallContext ofClient(Timeout timeout) {
        return new CallContext(
                ConfiguredSettings.ofClient(timeout),
                ClientListener.all(List.of()),
                Timer.SYSTEM,
                OF_CLIENTS_BUILT_BY_HAND);
    }
}
