package dev.httputil.spring.client.blocking;

import dev.httputil.spring.client.call.Attempt;
import dev.httputil.spring.client.settings.StockTimeouts;
import java.io.IOException;
import org.springframework.http.client.ClientHttpResponse;

/** Makes the attempts of a blocking client. */
public interface Sender {
    /** Returns the stock timeouts that the attempt's limits take the place of. */
    StockTimeouts timeouts();

    /**
     * Returns once the final response's headers have arrived. On the way it reports its progress, says how to abort, asks
     * before it sends, and takes each hop's secrets from the attempt.
     */
    ClientHttpResponse send(Attempt attempt, Outgoing request) throws IOException;
}
