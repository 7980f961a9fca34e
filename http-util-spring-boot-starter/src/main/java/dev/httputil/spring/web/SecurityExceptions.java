package dev.httputil.spring.web;

import java.util.Set;

/** Recognises Spring Security's exceptions by name, since it may be absent. */
public final class SecurityExceptions {
    private static final Set<String> FIREWALL = Set.of(
            "org.springframework.security.web.firewall.RequestRejectedException",
            "org.springframework.security.web.server.firewall.ServerExchangeRejectedException");
    private static final Set<String> DENIALS = Set.of(
            "org.springframework.security.core.AuthenticationException",
            "org.springframework.security.access.AccessDeniedException");

    private SecurityExceptions() {}

    /** Its message quotes the whole header, so it must not be logged or become a cause. */
    public static boolean isFromFirewall(Throwable thrown) {
        return isAnyOf(FIREWALL, thrown);
    }

    /** Security's filters answer these with their 401 or 403. */
    public static boolean isDenial(Throwable thrown) {
        return isAnyOf(DENIALS, thrown);
    }

    private static boolean isAnyOf(Set<String> classNames, Throwable thrown) {
        for (Class<?> type = thrown.getClass(); type != null; type = type.getSuperclass()) {
            if (classNames.contains(type.getName())) {
                return true;
            }
        }
        return false;
    }
}
