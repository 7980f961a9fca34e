package dev.httputil.spring.client.call;

import dev.httputil.timeout.Timeout;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Boot's own connect and read timeouts, which stand in for the limits that a call does not state. */
public record BootTimeouts(
        @Nullable Duration connect, @Nullable Duration read) {

    public Limits fillIn(Timeout stated) {
        Timeout filled = stated;
        if (connect != null
                && !connect.isNegative()
                && stated.connect().isEmpty()
                && stated.sockConnect().isEmpty()) {
            filled = filled.withSockConnect(connect);
        }
        if (read != null && !read.isNegative() && stated.sockRead().isEmpty()) {
            filled = filled.withSockRead(read);
        }
        return new Limits(filled, stated.sockRead().isPresent());
    }
}
