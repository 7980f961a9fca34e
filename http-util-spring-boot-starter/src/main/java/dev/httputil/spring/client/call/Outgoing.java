package dev.httputil.spring.client.call;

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

    boolean canBeSentAgain() {
        return body == null || body.repeatable() || body instanceof BufferedBody;
    }

    /** Returns this request with a body that tells the call whom the upload is waiting for. */
    public Outgoing watchedBy(Call call) {
        return body == null ? this : new Outgoing(method, uri, headers, new WatchedUpload(body, call));
    }

    /** Returns this request without its credentials and cookies, which the call now gives to the hops that may have them. */
    public Outgoing withSecretsMovedTo(Call call) {
        forEachHeader((name, value) -> {
            if (value != null && SecretHeaders.isSecret(name)) {
                call.secrets().keep(name, value);
            }
        });
        return call.secrets().isEmpty()
                ? this
                : new Outgoing(method, uri, headersExcept(SecretHeaders::isSecret), body);
    }

    /** Returns this request with the credentials and cookies that its address may have. */
    Outgoing withSecretsOf(Call call) throws IOException {
        if (call.secrets().isEmpty()) {
            return this;
        }
        HttpHeaders all = headersExcept(name -> false);
        call.secrets().addTo(uri, all::add);
        return new Outgoing(method, uri, all, body);
    }

    HttpHeaders headersExcept(Predicate<String> unwanted) {
        HttpHeaders copy = new HttpHeaders();
        forEachHeader((name, value) -> {
            if (!unwanted.test(name)) {
                copy.add(name, value);
            }
        });
        return copy;
    }

    /** Leaves out the headers, which may be secret. */
    @Override
    public String toString() {
        return method.name() + " request";
    }
}
