package dev.httputil.spring.client.boot;

import dev.httputil.spring.client.call.CallContext;
import dev.httputil.spring.client.call.Enforcing;
import dev.httputil.timeout.Timeout;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What wrapped builders give the clients that they build.
 *
 * @param hasDeadline whether the properties give incoming requests a deadline, which their calls must obey
 * @param globalSettings finds the application's bean of one of Boot's settings types, if it has one
 */
public record Enforcement(
        CallContext context,
        boolean hasDeadline,
        Function<Class<?>, @Nullable Object> globalSettings,
        BuiltClients built) {
    public static Enforcement ofClient(Timeout timeout) {
        return new Enforcement(CallContext.ofClient(timeout), false, type -> null, new BuiltClients());
    }

    boolean limitsAnything() {
        return hasDeadline || context.configured().limitsAnything();
    }

    /** True where the application's settings may need to know a request as it was made. */
    public boolean statesAnything() {
        return limitsAnything() || context.configured().namesHosts();
    }

    boolean statesAllAttempts() {
        return context.configured().statesAllAttempts();
    }

    /** A transport that cannot enforce has only limits of zero by now, and those must not make it refuse every call. */
    CallContext contextFor(boolean canEnforce) {
        return canEnforce ? context : CallContext.ofClient(Timeout.unset());
    }

    <T extends Enforcing> T announce(T client) {
        client.ownReadTimeout().ifPresent(context.listener()::builtWithReadTimeout);
        built.add(client);
        return client;
    }
}
