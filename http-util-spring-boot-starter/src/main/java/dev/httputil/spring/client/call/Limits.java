package dev.httputil.spring.client.call;

import dev.httputil.timeout.Timeout;
import java.time.Duration;

/**
 * A call's limits, stated or inherited.
 *
 * @param timesUpload whether sock-read also counts a blocked write, as a mere read timeout never did
 */
public record Limits(Timeout timeout, boolean timesUpload) {

    Limits withTotal(Duration total) {
        return new Limits(timeout.withTotal(total), timesUpload);
    }
}
