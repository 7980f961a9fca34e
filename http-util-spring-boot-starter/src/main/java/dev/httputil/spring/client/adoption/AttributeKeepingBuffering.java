package dev.httputil.spring.client.adoption;

import dev.httputil.spring.client.blocking.EnforcingRequestFactory;
import java.io.IOException;
import java.net.URI;
import java.util.function.BiPredicate;
import org.springframework.http.HttpMethod;
import org.springframework.http.client.BufferingClientHttpRequestFactory;
import org.springframework.http.client.ClientHttpRequest;
import org.springframework.http.client.ClientHttpRequestFactory;

/** Spring's buffering, which here keeps a request's attributes even behind an interceptor, where no initializer runs. */
final class AttributeKeepingBuffering extends BufferingClientHttpRequestFactory {
    private final BiPredicate<URI, HttpMethod> when;

    AttributeKeepingBuffering(ClientHttpRequestFactory delegate, BiPredicate<URI, HttpMethod> when) {
        super(delegate);
        this.when = when;
    }

    @Override
    protected ClientHttpRequest createRequest(URI uri, HttpMethod method, ClientHttpRequestFactory delegate)
            throws IOException {
        ClientHttpRequest request = super.createRequest(uri, method, delegate);
        EnforcingRequestFactory.seeThroughBuffering(request);
        return request;
    }

    @Override
    protected boolean shouldBuffer(URI uri, HttpMethod method) {
        return when.test(uri, method);
    }
}
