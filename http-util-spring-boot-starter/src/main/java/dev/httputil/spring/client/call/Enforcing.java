package dev.httputil.spring.client.call;

import dev.httputil.timeout.Timeout;
import java.time.Duration;
import java.util.Optional;

/** A request factory or connector that obeys the limits, as the warnings at start-up see it. */
public interface Enforcing {

    static String unknownRetries(String client) {
        return "http-util does not know the transport of " + client
                + ", and cannot keep it from repeating a POST by itself. Turn its own retries off.";
    }

    boolean hasUnknownTransport();

    /** Returns the limits that it was given for all hosts. */
    Timeout globalTimeout();

    /** Returns a read timeout that was set for this one client, and not by Boot's global properties. */
    Optional<Duration> ownReadTimeout();

    /** Lets go of the clients that were made beside the stock one. A later call makes them anew. */
    void release();
}
