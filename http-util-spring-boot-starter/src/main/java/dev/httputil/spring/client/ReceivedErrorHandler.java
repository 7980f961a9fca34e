package dev.httputil.spring.client;

import dev.httputil.error.HttpStatusException;
import java.io.IOException;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpRequest;
import org.springframework.http.HttpStatusCode;
import org.springframework.http.client.ClientHttpResponse;
import org.springframework.web.client.RestClient;

/**
 * Turns a 4xx or 5xx into an {@link HttpStatusException} that is marked as received, with the response's headers and
 * the members of an {@code application/problem+json} body of up to 64 KiB. Uncaught in a controller, it is a 502.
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
        HttpStatusCode status = response.getStatusCode();
        HttpHeaders headers = response.getHeaders();
        byte[] body = new byte[0];
        try {
            if (ReceivedErrors.hasProblem(headers)) {
                body = response.getBody().readNBytes(ReceivedErrors.MAX_PROBLEM_BYTES + 1);
            }
        } catch (IOException | RuntimeException e) {
            throw ReceivedErrors.withUnreadBody(status, headers, e);
        }
        throw ReceivedErrors.create(status, headers, body);
    }
}
