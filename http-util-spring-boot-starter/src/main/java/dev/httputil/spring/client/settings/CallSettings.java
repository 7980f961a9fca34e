package dev.httputil.spring.client.settings;

import org.jspecify.annotations.Nullable;

/** All that is stated for a call through http-util. Calls that have no settings of their own share one instance. */
public final class CallSettings {
    private final Section specific;
    private final StockTimeouts groupsOwn;
    private final Section general;
    private final boolean sendsDeadline;
    private final @Nullable RetryRules retryRules;
    private final @Nullable SizeLimit sizeLimit;
    private volatile @Nullable Limits lastChosen;

    /**
     * @param specific the call's, the client's and the host's, which beat a timeout that was set for one client
     * @param general the application's, which do not
     */
    CallSettings(Section specific, StockTimeouts groupsOwn, Section general) {
        this.specific = specific;
        this.groupsOwn = groupsOwn;
        this.general = general;
        Section all = specific.orElse(general);
        this.sendsDeadline = all.get(Option.SEND_DEADLINE).orElse(false);
        this.retryRules = RetryRules.of(all);
        this.sizeLimit = SizeLimit.of(all);
    }

    /** Adds the levels that only the client's transport knows. */
    public Limits limitsOn(StockTimeouts stock) {
        Limits limits = lastChosen;
        if (limits == null || !limits.wereChosenFor(stock)) {
            limits = new Limits(specific.limits(), groupsOwn, general.limits(), stock);
            lastChosen = limits;
        }
        return limits;
    }

    public boolean statesNothing() {
        return specific.limits().isEmpty() && general.limits().isEmpty() && retryRules == null && sizeLimit == null;
    }

    public @Nullable SizeLimit sizeLimit() {
        return sizeLimit;
    }

    public boolean sendsDeadline() {
        return sendsDeadline;
    }

    public @Nullable RetryRules retryRules() {
        return retryRules;
    }
}
