package dev.httputil.spring.client.settings;

import dev.httputil.cookie.CookieJar;
import dev.httputil.timeout.Deadline;
import dev.httputil.timeout.Timeout;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a request's attributes tell its call. Each kind has a key of its own, since an HTTP interface overwrites the
 * attributes of its client key by key.
 */
public final class CallAttributes {
    private static final String TIMEOUT = Timeout.class.getName();
    private static final String ARGUMENT_TIMEOUT = TIMEOUT + ".argument";
    private static final String ANNOTATED = TIMEOUT + ".annotated";
    private static final String OPTIONS = Option.class.getName();
    private static final String SAFE_TO_REPEAT = OPTIONS + ".safeToRepeat";
    private static final String GROUP = TIMEOUT + ".group";
    private static final String GROUPS_OWN = TIMEOUT + ".groupsOwn";
    private static final String DEADLINE = Deadline.class.getName();
    private static final String JAR = CookieJar.class.getName();

    private CallAttributes() {}

    /** A later attribute overrides an earlier one limit by limit, so a call can refine its client's. */
    public static void putTimeout(Map<String, Object> attributes, Timeout timeout) {
        attributes.merge(TIMEOUT, timeout, (earlier, later) -> timeout.orElse((Timeout) earlier));
    }

    public static <T> void putOption(Map<String, Object> attributes, Option<T> option, T value, String source) {
        Section stated = Section.of(option, value, source);
        attributes.merge(OPTIONS, stated, (earlier, later) -> stated.orElse((Section) earlier));
    }

    public static void putArgumentTimeout(Map<String, Object> attributes, Timeout timeout) {
        attributes.put(ARGUMENT_TIMEOUT, timeout);
    }

    /** Notes what {@code @CallTimeout} and {@code @CallRetry} state for a method. */
    public static void putAnnotated(Map<String, Object> attributes, Timeout timeout, @Nullable Integer attempts) {
        attributes.put(
                ANNOTATED,
                Section.of(timeout, "@CallTimeout")
                        .orElse(
                                attempts == null
                                        ? Section.EMPTY
                                        : Section.of(Option.ATTEMPTS, attempts, "@CallRetry")));
    }

    public static void putSafeToRepeat(Map<String, Object> attributes) {
        attributes.put(SAFE_TO_REPEAT, true);
    }

    public static void putGroup(Map<String, Object> attributes, String name) {
        attributes.put(GROUP, name);
    }

    /** Notes the timeouts that Boot's properties give the client's group. */
    public static void putGroupsOwn(Map<String, Object> attributes, StockTimeouts timeouts) {
        attributes.put(GROUPS_OWN, timeouts);
    }

    public static void putDeadline(Map<String, Object> attributes, Deadline deadline) {
        attributes.put(DEADLINE, deadline);
    }

    public static void putJar(Map<String, Object> attributes, CookieJar jar) {
        attributes.put(JAR, jar);
    }

    /** Returns what the call states itself. Its attributes have been merged over those of its client. */
    static Section section(Map<String, Object> attributes) {
        Section argument = attributes.get(ARGUMENT_TIMEOUT) instanceof Timeout given
                ? Section.of(given, "Timeout argument")
                : Section.EMPTY;
        Section timeout = attributes.get(TIMEOUT) instanceof Timeout given
                ? Section.of(given, "HttpCalls.timeout")
                : Section.EMPTY;
        return argument.orElse((Section) attributes.getOrDefault(ANNOTATED, Section.EMPTY))
                .orElse(timeout)
                .orElse((Section) attributes.getOrDefault(OPTIONS, Section.EMPTY));
    }

    public static boolean isSafeToRepeat(Map<String, Object> attributes) {
        return attributes.containsKey(SAFE_TO_REPEAT);
    }

    static @Nullable String group(Map<String, Object> attributes) {
        return (String) attributes.get(GROUP);
    }

    static StockTimeouts groupsOwn(Map<String, Object> attributes) {
        return (StockTimeouts) attributes.getOrDefault(GROUPS_OWN, StockTimeouts.NONE);
    }

    public static @Nullable Deadline deadline(Map<String, Object> attributes) {
        return (Deadline) attributes.get(DEADLINE);
    }

    public static @Nullable CookieJar jar(Map<String, Object> attributes) {
        return (CookieJar) attributes.get(JAR);
    }
}
