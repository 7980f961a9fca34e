package dev.httputil.spring.client;

import dev.httputil.error.HttpStatusException;
import java.io.IOException;
import org.springframework.http.HttpRequest;
import org.springframework.http.client.ClientHttpResponse;
import org.springframework.web.client.RestClient;

/**
 * Turns a 4xx or 5xx into an {@link HttpStatusException} that is marked as received, with the response's headers,
 * up to 64 KiB of a textual body, and the members of a problem of that size. It is no {@code RestClientException}.
 * Uncaught in a controller, it is a 502.
 *
 * <pre>{@code
 * restClientBuilder.defaultStatusHandler(HttpStatusCode::isError, ReceivedErrorHandler.create())
 * }</pre>
 */
public final class ReceivedErrorHandler implements RestClient.ResponseSpec.ErrorHandler {
    private ReceivedErrorHandler() {}

    public static ReceivedErrorHandler create() {
        return new ReceivedErrorHandler();
    }

    @Override
    public void handle(HttpRequest request, ClientHttpResponse response) throws IOException {
        ReceivedErrors error = new ReceivedErrors(request, response.getStatusCode(), response.getHeaders());
        byte[] body;
        try {
            body = error.hasText() ? response.getBody().readNBytes(ReceivedErrors.BYTES_TO_READ) : new byte[0];
        } catch (IOException | RuntimeException e) {
            throw error.withUnreadBody(e);
        }
        throw error.create(body);
    }
}
