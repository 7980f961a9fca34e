package dev.httputil.spring.client.call;

/** The Feign clients that have been made so far and obey the limits, as the warnings at start-up see them. */
public interface EnforcedInterfaces {
    boolean includes(Class<?> type);
}
