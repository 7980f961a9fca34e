package dev.httputil.spring.client.call;

import dev.httputil.cookie.CookieJar;
import dev.httputil.spring.client.settings.CallAttributes;
import dev.httputil.spring.client.settings.CallSettings;
import dev.httputil.spring.client.settings.ChosenLimit;
import dev.httputil.spring.client.settings.SettingsChooser;
import dev.httputil.timeout.Deadline;
import java.net.URI;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Begins the calls of one client. */
public final class CallFactory {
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
    public @Nullable Call begin(URI uri, Map<String, Object> attributes, Deadline ambient) {
        ChosenLimit deadline = Objects.requireNonNullElse(CallAttributes.deadline(attributes), ambient)
                .remaining()
                .map(ChosenLimit::ofDeadline)
                .orElse(null);
        CallSettings settings = chooser.choose(uri, attributes);
        CookieJar jar = CallAttributes.jar(attributes);
        return jar == null && deadline == null && settings.statesNothing()
                ? null
                : new Call(this, uri, settings, deadline, jar);
    }

    public CallContext context() {
        return context;
    }

    StockExceptions exceptions() {
        return exceptions;
    }
}
