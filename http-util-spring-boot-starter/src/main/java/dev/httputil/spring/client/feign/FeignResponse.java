package dev.httputil.spring.client.feign;

import feign.Response;
import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatusCode;
import org.springframework.http.client.ClientHttpResponse;

/** Feign's response, as the blocking loop knows responses. */
final class FeignResponse implements ClientHttpResponse {

    private final Response response;
    private final HttpHeaders headers = new HttpHeaders();
    private @Nullable InputStream body;

    FeignResponse(Response response) {
        this.response = response;
        response.headers().forEach((name, values) -> values.forEach(value -> headers.add(name, value)));
    }

    @Override
    public HttpStatusCode getStatusCode() {
        return HttpStatusCode.valueOf(response.status());
    }

    @Override
    public String getStatusText() {
        return Objects.requireNonNullElse(response.reason(), "");
    }

    @Override
    public HttpHeaders getHeaders() {
        return headers;
    }

    @Override
    public InputStream getBody() throws IOException {
        if (body == null) {
            body = response.body() == null
                    ? InputStream.nullInputStream()
                    : response.body().asInputStream();
        }
        return body;
    }

    @Override
    public void close() {
        response.close();
    }
}
