package dev.httputil.spring.client.boot;

import dev.httputil.spring.client.blocking.EnforcingRequestFactory;
import dev.httputil.spring.client.blocking.Transport;
import dev.httputil.spring.client.call.CallContext;
import dev.httputil.spring.client.call.Enforcing;
import dev.httputil.spring.client.reactive.EnforcingConnector;
import dev.httputil.spring.client.reactive.ReactiveTransport;
import dev.httputil.timeout.Timeout;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What the clients of an application get.
 *
 * @param hasDeadline whether the properties give incoming requests a deadline, which their calls must obey
 * @param coversAll whether a transport that cannot be hooked is enforced as far as it can be, and not refused
 * @param globalSettings finds the application's bean of one of Boot's settings types, if it has one
 */
public record Enforcement(
        CallContext context,
        boolean hasDeadline,
        boolean coversAll,
        Function<Class<?>, @Nullable Object> globalSettings,
        BuiltClients built) {
    public static Enforcement ofClient(Timeout timeout) {
        return new Enforcement(CallContext.ofClient(timeout), false, false, type -> null, new BuiltClients());
    }

    public EnforcingRequestFactory enforcing(Transport transport) {
        return announce(new EnforcingRequestFactory(transport, contextFor(transport.canEnforce())));
    }

    public EnforcingConnector enforcing(ReactiveTransport transport) {
        return announce(new EnforcingConnector(transport, contextFor(transport.canEnforce())));
    }

    /** True where the application's settings may need to know a request as it was made. */
    public boolean statesAnything() {
        return limitsAnything() || context.configured().namesHosts();
    }

    boolean limitsAnything() {
        return hasDeadline || context.configured().limitsAnything();
    }

    /** True if a transport that cannot be hooked must stop start-up. */
    boolean needsHooks() {
        return limitsAnything() && !coversAll;
    }

    boolean statesAllAttempts() {
        return context.configured().statesAllAttempts();
    }

    /** A transport that cannot enforce has only limits of zero by now, and those must not make it refuse every call. */
    private CallContext contextFor(boolean canEnforce) {
        return canEnforce ? context : CallContext.ofClient(Timeout.unset());
    }

    private <T extends Enforcing> T announce(T client) {
        client.ownReadTimeout().ifPresent(context.listener()::builtWithReadTimeout);
        built.add(client);
        return client;
    }
}
