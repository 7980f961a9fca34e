package dev.httputil.spring.client.boot;

import dev.httputil.spring.client.call.CallFactory;
import dev.httputil.spring.client.call.StockTimeouts;
import dev.httputil.timeout.Timeout;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What wrapped builders give the clients that they build.
 *
 * @param hasDeadline whether the properties give incoming requests a deadline, which their calls must obey
 * @param globalSettings finds the application's bean of one of Boot's settings types, if it has one
 */
public record Enforcement(CallFactory calls, boolean hasDeadline, Function<Class<?>, @Nullable Object> globalSettings) {

    public static Enforcement ofClient(Timeout timeout) {
        return new Enforcement(CallFactory.ofClient(timeout), false, type -> null);
    }

    boolean limitsAnything() {
        return hasDeadline || calls.configured().limitsAnything();
    }

    /** A transport that cannot enforce has only limits of zero by now, and those must not make it refuse every call. */
    CallFactory callsFor(boolean canEnforce) {
        return canEnforce ? calls : CallFactory.ofClient(Timeout.unset());
    }

    void announce(StockTimeouts timeouts) {
        timeouts.ownRead().ifPresent(calls.listener()::builtWithReadTimeout);
    }
}
