package dev.httputil.spring.client.transport.jetty;

import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.eclipse.jetty.client.InputStreamResponseListener;
import org.eclipse.jetty.client.Response;
import org.eclipse.jetty.http.HttpFields;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatusCode;
import org.springframework.http.client.ClientHttpResponse;
import org.springframework.http.support.JettyHeadersAdapter;
import org.springframework.util.StreamUtils;

/** Listens to Jetty's response, and is that response for Spring. */
final class JettyResponse implements ClientHttpResponse {
    private static final long LONGEST_SKIPPED_BODY = 128 * 1024;

    private final Response response;
    private final HttpFields fields;
    private final HttpHeaders headers;
    private final InputStream body;

    private JettyResponse(Response response, HttpFields fields, InputStream body) {
        this.response = response;
        this.fields = fields;
        this.headers = HttpHeaders.readOnlyHttpHeaders(new JettyHeadersAdapter(fields));
        this.body = new NeverEmptyByFailure(body);
    }

    /** Jetty changes a response's headers as it decompresses. If that fails, they say that the body is empty. */
    static final class Listener extends InputStreamResponseListener {
        private volatile HttpFields fields = HttpFields.EMPTY;

        @Override
        public void onHeaders(Response response) {
            fields = response.getHeaders().asImmutable();
            super.onHeaders(response);
        }

        JettyResponse awaitHeaders() throws IOException {
            try {
                Response response = get(Long.MAX_VALUE, TimeUnit.MILLISECONDS);
                return new JettyResponse(response, fields, getInputStream());
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new InterruptedIOException("The call was interrupted");
            } catch (ExecutionException | TimeoutException e) {
                if (e.getCause() instanceof RuntimeException unchecked) {
                    throw unchecked;
                }
                throw e.getCause() instanceof IOException io ? io : new IOException(e.getCause());
            }
        }
    }

    /** At the first byte, Spring would take an {@link EOFException} for a body that is empty. */
    private static final class NeverEmptyByFailure extends FilterInputStream {
        NeverEmptyByFailure(InputStream body) {
            super(body);
        }

        @Override
        public int read(byte[] bytes, int offset, int length) throws IOException {
            try {
                return in.read(bytes, offset, length);
            } catch (EOFException e) {
                throw new IOException("The response's body was cut off", e);
            }
        }
    }

    Response jettys() {
        return response;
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

    /** Passes over a redirect's body. A short one is read, to keep its connection; any other might never end. */
    @SuppressWarnings("FutureReturnValueIgnored") // the next hop does not wait for it
    void skip() {
        long length = fields.getLongField(HttpHeaders.CONTENT_LENGTH);
        if (length < 0 || length > LONGEST_SKIPPED_BODY) {
            response.abort(new IOException("The redirect's body is not wanted"));
        }
        close();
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
