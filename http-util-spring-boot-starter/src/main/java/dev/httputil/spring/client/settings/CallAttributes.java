package dev.httputil.spring.client.settings;

import dev.httputil.cookie.CookieJar;
import dev.httputil.timeout.Deadline;
import dev.httputil.timeout.Timeout;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a request's attributes tell its call. Each kind has a key of its own, since an HTTP interface overwrites the
 * attributes of its client key by key.
 */
public final class CallAttributes {
    private static final String TIMEOUT = Timeout.class.getName();
    private static final String ARGUMENT_TIMEOUT = TIMEOUT + ".argument";
    private static final String ANNOTATED_TIMEOUT = TIMEOUT + ".annotated";
    private static final String GROUP = TIMEOUT + ".group";
    private static final String GROUPS_OWN = TIMEOUT + ".groupsOwn";
    private static final String CALLED_URI = TIMEOUT + ".calledUri";
    private static final String DEADLINE = Deadline.class.getName();
    private static final String JAR = CookieJar.class.getName();

    private CallAttributes() {}

    /** A later attribute overrides an earlier one limit by limit, so a call can refine its client's. */
    public static void putTimeout(Map<String, Object> attributes, Timeout timeout) {
        attributes.merge(TIMEOUT, timeout, (earlier, later) -> timeout.orElse((Timeout) earlier));
    }

    public static void putArgumentTimeout(Map<String, Object> attributes, Timeout timeout) {
        attributes.put(ARGUMENT_TIMEOUT, timeout);
    }

    public static void putAnnotatedTimeout(Map<String, Object> attributes, Timeout timeout) {
        attributes.put(ANNOTATED_TIMEOUT, timeout);
    }

    public static void putGroup(Map<String, Object> attributes, String name) {
        attributes.put(GROUP, name);
    }

    /** Notes the timeouts that Boot's properties give the client's group. */
    public static void putGroupsOwn(Map<String, Object> attributes, StockTimeouts timeouts) {
        attributes.put(GROUPS_OWN, timeouts);
    }

    /** Notes the address that the application called, before a load balancer replaces its host. */
    public static void putCalledUri(Map<String, Object> attributes, URI uri) {
        attributes.putIfAbsent(CALLED_URI, uri);
    }

    public static void putDeadline(Map<String, Object> attributes, Deadline deadline) {
        attributes.put(DEADLINE, deadline);
    }

    public static void putJar(Map<String, Object> attributes, CookieJar jar) {
        attributes.put(JAR, jar);
    }

    /** Returns what the call states itself, if anything. Its attribute has been merged over that of its client. */
    static @Nullable Section section(Map<String, Object> attributes) {
        Timeout argument = (Timeout) attributes.get(ARGUMENT_TIMEOUT);
        Timeout annotated = (Timeout) attributes.get(ANNOTATED_TIMEOUT);
        Timeout timeout = (Timeout) attributes.get(TIMEOUT);
        if (argument == null && annotated == null && timeout == null) {
            return null;
        }
        List<ChosenLimit> limits = new ArrayList<>(ChosenLimit.allOf(argument, limit -> "Timeout argument"));
        limits.addAll(ChosenLimit.allOf(annotated, limit -> "@CallTimeout"));
        limits.addAll(ChosenLimit.allOf(timeout, limit -> "HttpCalls.timeout"));
        return new Section(limits, null);
    }

    static @Nullable String group(Map<String, Object> attributes) {
        return (String) attributes.get(GROUP);
    }

    static StockTimeouts groupsOwn(Map<String, Object> attributes) {
        return (StockTimeouts) attributes.getOrDefault(GROUPS_OWN, StockTimeouts.NONE);
    }

    static @Nullable URI calledUri(Map<String, Object> attributes) {
        return (URI) attributes.get(CALLED_URI);
    }

    public static @Nullable Deadline deadline(Map<String, Object> attributes) {
        return (Deadline) attributes.get(DEADLINE);
    }

    public static @Nullable CookieJar jar(Map<String, Object> attributes) {
        return (CookieJar) attributes.get(JAR);
    }
}
