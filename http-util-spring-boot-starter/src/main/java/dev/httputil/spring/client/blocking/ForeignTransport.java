package dev.httputil.spring.client.blocking;

import dev.httputil.spring.client.call.Attempt;
import dev.httputil.spring.client.call.StockExceptions;
import dev.httputil.spring.client.settings.StockTimeouts;
import java.io.IOException;
import org.springframework.http.client.ClientHttpRequest;
import org.springframework.http.client.ClientHttpRequestFactory;
import org.springframework.http.client.ClientHttpResponse;

/** A factory that the application has built. Its own timeouts stay in force, and ours run beside them. */
public record ForeignTransport(ClientHttpRequestFactory stock, Grip grip) implements Transport {
    @Override
    public StockTimeouts timeouts() {
        return StockTimeouts.NONE;
    }

    @Override
    public StockExceptions exceptions() {
        return StockExceptions.NONE;
    }

    @Override
    public ClientHttpResponse send(Attempt attempt, Outgoing request) throws IOException {
        Outgoing prepared = request.withHeadersOf(attempt).watchedBy(attempt);
        // Here, since the exchange may run on a thread that lacks the caller's thread locals.
        ClientHttpRequest created = stock.createRequest(request.uri(), request.method());
        created.getAttributes().putAll(attempt.request().getAttributes());
        return grip.send(attempt, prepared, hook -> {
            hook.accept(created);
            ClientHttpResponse response = prepared.send(created);
            response.getStatusCode(); // HttpURLConnection would wait for the headers only now
            return response;
        });
    }
}
