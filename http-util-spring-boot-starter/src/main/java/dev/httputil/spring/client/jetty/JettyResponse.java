package dev.httputil.spring.client.jetty;

import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import org.eclipse.jetty.client.Response;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatusCode;
import org.springframework.http.client.ClientHttpResponse;
import org.springframework.http.support.JettyHeadersAdapter;
import org.springframework.util.StreamUtils;

/** Jetty's response as Spring's. */
final class JettyResponse implements ClientHttpResponse {
    private final Response response;
    private final InputStream body;
    private final HttpHeaders headers;

    JettyResponse(Response response, InputStream body) {
        this.response = response;
        this.body = body;
        this.headers = HttpHeaders.readOnlyHttpHeaders(new JettyHeadersAdapter(response.getHeaders()));
    }

    @Override
    public HttpStatusCode getStatusCode() {
        return HttpStatusCode.valueOf(response.getStatus());
    }

    @Override
    public String getStatusText() {
        return Objects.requireNonNullElse(response.getReason(), "");
    }

    @Override
    public HttpHeaders getHeaders() {
        return headers;
    }

    @Override
    public InputStream getBody() {
        return body;
    }

    /** Reads to the end, as Spring's other responses do, so that the connection can be used again. */
    @Override
    public void close() {
        try (InputStream rest = body) {
            StreamUtils.drain(rest);
        } catch (IOException aborted) {
            // Jetty has closed the connection.
        }
    }
}
