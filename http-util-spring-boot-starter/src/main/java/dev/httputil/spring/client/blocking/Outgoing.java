package dev.httputil.spring.client.blocking;

import dev.httputil.spring.client.call.Attempt;
import java.io.IOException;
import java.net.URI;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpMethod;
import org.springframework.http.StreamingHttpOutputMessage;
import org.springframework.http.StreamingHttpOutputMessage.Body;
import org.springframework.http.client.ClientHttpRequest;
import org.springframework.http.client.ClientHttpRequestFactory;
import org.springframework.http.client.ClientHttpResponse;

/** A request that is ready to be sent, by whichever factory. */
public record Outgoing(
        HttpMethod method,
        URI uri,
        HttpHeaders headers,
        @Nullable Body body) {

    public ClientHttpResponse sendWith(ClientHttpRequestFactory factory) throws IOException {
        return send(factory.createRequest(uri, method));
    }

    ClientHttpResponse send(ClientHttpRequest request) throws IOException {
        forEachHeader(request.getHeaders()::add);
        if (body != null && request instanceof StreamingHttpOutputMessage streaming) {
            streaming.setBody(body);
        } else if (body != null) {
            body.writeTo(request.getBody());
        }
        return request.execute();
    }

    public void forEachHeader(BiConsumer<String, String> action) {
        headers.forEach((name, values) -> values.forEach(value -> action.accept(name, value)));
    }

    public boolean canBeSentAgain() {
        return body == null || body.repeatable() || body instanceof BufferedBody;
    }

    /** Returns this request with a body that tells the attempt whom the upload is waiting for. */
    public Outgoing watchedBy(Attempt attempt) {
        return body == null ? this : with(new WatchedUpload(body, attempt));
    }

    /** For a transport that shows us only the first hop. */
    public Outgoing withHeadersOf(Attempt attempt) {
        return attempt.hopHeaders().isEmpty()
                ? this
                : new Outgoing(method, uri, attempt.hopHeaders().applyTo(headers), body);
    }

    Outgoing with(Body other) {
        return new Outgoing(method, uri, headers, other);
    }

    public Outgoing withoutHeaders(Predicate<String> unwanted) {
        HttpHeaders copy = new HttpHeaders();
        forEachHeader((name, value) -> {
            if (!unwanted.test(name)) {
                copy.add(name, value);
            }
        });
        return new Outgoing(method, uri, copy, body);
    }

    /** Leaves out the headers, which may be secret. */
    @Override
    public String toString() {
        return method.name() + " request";
    }
}
