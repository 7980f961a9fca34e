package dev.httputil.spring.client.settings;

import java.net.URI;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Puts the levels of docs/timeouts.md in order for the calls of one client, once for each host that has settings. */
public final class SettingsChooser {
    private final ConfiguredSettings configured;

    /** Its keys hold only names that the configuration has, so it is bounded however many hosts are called. */
    private final Map<Target, CallSettings> byTarget = new ConcurrentHashMap<>();

    private record Target(
            @Nullable String group,
            StockTimeouts groupsOwn,
            @Nullable String calledHost,
            @Nullable String host) {}

    public SettingsChooser(ConfiguredSettings configured) {
        this.configured = configured;
    }

    /** Takes what the application called, and what a load balancer has made of that. */
    public CallSettings choose(URI called, URI uri, Map<String, Object> attributes) {
        Target target = new Target(
                CallAttributes.group(attributes),
                CallAttributes.groupsOwn(attributes),
                configured.hostKey(called),
                configured.hostKey(uri));
        Section own = CallAttributes.section(attributes);
        return own.equals(Section.EMPTY)
                ? byTarget.computeIfAbsent(target, unknown -> choose(Section.EMPTY, unknown))
                : choose(own, target);
    }

    private CallSettings choose(Section own, Target target) {

        Section specific = own.orElse(configured.ofClient(target.group()))
                .orElse(configured.ofHost(target.calledHost()))
                .orElse(configured.ofHost(target.host()));
        return new CallSettings(specific, target.groupsOwn(), configured.general());
    }
}
