package dev.httputil.spring.client.call;

import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import org.springframework.http.client.ClientHttpRequestFactory;
import org.springframework.http.client.ClientHttpResponse;

/** A blocking HTTP client that can run a {@link Call}. */
public interface Transport {

    /** Returns the factory as Boot built it, for calls that have nothing to obey. */
    ClientHttpRequestFactory stock();

    /** Returns the total that stock calls have, on a transport whose read timeout is one. */
    default Optional<Duration> stockTotal() {
        return Optional.empty();
    }

    /**
     * Returns once the final response's headers have arrived. On the way it tells the call its phases and how to abort,
     * and takes each hop's credentials and cookies from {@link Call#secrets}, having moved the request's own there.
     */
    ClientHttpResponse send(Call call, Outgoing request) throws IOException;
}
