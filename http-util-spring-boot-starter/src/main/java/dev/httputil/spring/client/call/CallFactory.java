package dev.httputil.spring.client.call;

import dev.httputil.spring.client.settings.CallAttributes;
import dev.httputil.spring.client.settings.CallSettings;
import dev.httputil.spring.client.settings.ChosenLimit;
import dev.httputil.spring.client.settings.SettingsChooser;
import dev.httputil.spring.internal.CalledRequest;
import dev.httputil.timeout.Deadline;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpRequest;

/** Begins the calls of one client. */
public final class CallFactory {
    private static final Log LOG = LogFactory.getLog(CallFactory.class);

    private final AtomicBoolean warned = new AtomicBoolean();
    private final CallContext context;
    private final StockExceptions exceptions;
    private final SettingsChooser chooser;

    public CallFactory(CallContext context, StockExceptions exceptions) {
        this.context = context;
        this.exceptions = exceptions;
        this.chooser = new SettingsChooser(context.configured());
    }

    /**
     * Returns null for a request that has nothing to obey, which is left to the stock client.
     *
     * @param ambient the deadline of the work that makes the call, which one among the attributes replaces
     */
    public @Nullable Call begin(HttpRequest request, Deadline ambient) {
        Map<String, Object> attributes = request.getAttributes();
        CalledRequest called =
                Objects.requireNonNullElseGet(CalledRequest.in(attributes), () -> new CalledRequest(request.getURI()));
        ChosenLimit deadline = Objects.requireNonNullElse(CallAttributes.deadline(attributes), ambient)
                .remaining()
                .map(ChosenLimit::ofDeadline)
                .orElse(null);
        CallSettings settings = chooser.choose(called.uri(), request.getURI(), attributes);
        return deadline == null && settings.statesNothing() && CallAttributes.jar(attributes) == null
                ? null
                : new Call(this, request, called, settings, deadline);
    }

    public CallContext context() {
        return context;
    }

    void warnOfUntimedConnect(String upstream) {
        if (warned.compareAndSet(false, true)) {
            LOG.warn(
                    "connect and sock-connect do not apply to the client that calls " + upstream
                            + ", since its transport was built by hand and does not show when it connects. Give that a connect timeout of its own.");
        }
    }

    StockExceptions exceptions() {
        return exceptions;
    }
}
