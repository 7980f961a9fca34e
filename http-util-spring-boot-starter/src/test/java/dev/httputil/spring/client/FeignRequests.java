package dev.httputil.spring.client;

import dev.httputil.spring.Deadlines;
import dev.httputil.spring.client.settings.CallAttributes;
import dev.httputil.spring.internal.CurrentDeadline;
import dev.httputil.timeout.Deadline;
import feign.Client;
import feign.Request;
import feign.Response;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpMethod;
import org.springframework.http.client.AbstractClientHttpRequest;
import org.springframework.http.client.ClientHttpRequest;
import org.springframework.http.client.ClientHttpRequestFactory;
import org.springframework.http.client.ClientHttpResponse;
import org.springframework.mock.http.client.MockClientHttpResponse;

/** Lets the contract's callers use one of Feign's clients. Of a call's attributes, only the deadline gets through. */
record FeignRequests(Client client) implements ClientHttpRequestFactory {

    @Override
    public ClientHttpRequest createRequest(URI uri, HttpMethod method) {
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        return new AbstractClientHttpRequest() {
            @Override
            public HttpMethod getMethod() {
                return method;
            }

            @Override
            public URI getURI() {
                return uri;
            }

            @Override
            protected OutputStream getBodyInternal(HttpHeaders headers) {
                return body;
            }

            @Override
            protected ClientHttpResponse executeInternal(HttpHeaders headers) throws IOException {
                Map<String, Collection<String>> lines = new LinkedHashMap<>();
                headers.forEach(lines::put);
                Request request = Request.create(
                        Request.HttpMethod.valueOf(method.name()),
                        uri.toString(),
                        lines,
                        body.size() == 0 ? null : body.toByteArray(),
                        null,
                        null);
                Deadline outer = CurrentDeadline.replace(
                        Objects.requireNonNullElse(CallAttributes.deadline(getAttributes()), Deadlines.current()));
                try {
                    return adapt(client.execute(request, new Request.Options()));
                } finally {
                    CurrentDeadline.replace(outer);
                }
            }
        };
    }

    private static ClientHttpResponse adapt(Response response) throws IOException {
        var adapted = new MockClientHttpResponse(
                response.body() == null
                        ? InputStream.nullInputStream()
                        : response.body().asInputStream(),
                response.status());
        response.headers().forEach((name, values) -> adapted.getHeaders().addAll(name, List.copyOf(values)));
        return adapted;
    }
}
