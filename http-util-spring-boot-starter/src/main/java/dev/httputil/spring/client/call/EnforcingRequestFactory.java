package dev.httputil.spring.client.call;

import dev.httputil.spring.internal.SpringFields;
import dev.httputil.timeout.Timeout;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.DisposableBean;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpMethod;
import org.springframework.http.StreamingHttpOutputMessage;
import org.springframework.http.client.AbstractClientHttpRequest;
import org.springframework.http.client.AbstractClientHttpRequestFactoryWrapper;
import org.springframework.http.client.ClientHttpRequest;
import org.springframework.http.client.ClientHttpRequestFactory;
import org.springframework.http.client.ClientHttpResponse;

/** Runs each request as a {@link Call} if it has something to obey, and hands it to the stock factory if not. */
public final class EnforcingRequestFactory extends AbstractClientHttpRequestFactoryWrapper implements DisposableBean {
    private final Transport transport;
    private final HostTimeouts configured;
    private final BootTimeouts boot;

    public EnforcingRequestFactory(Transport transport, HostTimeouts configured, BootTimeouts boot) {
        super(transport.stock());
        this.transport = transport;
        this.configured = configured;
        this.boot = boot;
    }

    @Override
    protected ClientHttpRequest createRequest(URI uri, HttpMethod method, ClientHttpRequestFactory stock) {
        return new Request(uri, method);
    }

    /** Passes a request's attributes on through Spring's buffering wrapper, which copies only its headers. */
    public static void seeThroughBuffering(ClientHttpRequest request) {
        if (request.getClass().getSimpleName().equals("BufferingClientHttpRequestWrapper")) {
            SpringFields.read(request, "request", Request.class).ifPresent(inner -> inner.attributeSource = request);
        }
    }

    @Override
    public void destroy() throws Exception {
        if (transport.stock() instanceof DisposableBean disposable) {
            disposable.destroy();
        }
    }

    private ClientHttpResponse execute(Outgoing request, Map<String, Object> attributes) throws IOException {
        CallOptions options = CallOptions.of(request.uri(), attributes, configured);
        if (options.isEmpty()) {
            ClientHttpRequest stock = transport.stock().createRequest(request.uri(), request.method());
            stock.getAttributes().putAll(attributes);
            return request.send(stock);
        }
        Call call = new Call(request.uri(), limits(options.timeout()), options.jar());
        try {
            ClientHttpResponse response = transport.send(call, request);
            call.responded();
            call.throwIfTimedOut();
            return new GuardedResponse(response, call);
        } catch (IOException | RuntimeException e) {
            call.abandon();
            call.throwIfTimedOut();
            throw e;
        }
    }

    private Limits limits(Timeout stated) {
        Limits limits = boot.fillIn(stated);
        boolean saysNothingOfReading =
                stated.total().isEmpty() && stated.sockRead().isEmpty();
        return saysNothingOfReading
                ? transport.stockTotal().map(limits::withTotal).orElse(limits)
                : limits;
    }

    /** Only collects: the attributes that decide how it is sent are not known before it is executed. */
    private final class Request extends AbstractClientHttpRequest implements StreamingHttpOutputMessage {
        private final URI uri;
        private final HttpMethod method;
        private @Nullable Body body;
        private ClientHttpRequest attributeSource = this;

        Request(URI uri, HttpMethod method) {
            this.uri = uri;
            this.method = method;
        }

        @Override
        public HttpMethod getMethod() {
            return method;
        }

        @Override
        public URI getURI() {
            return uri;
        }

        @Override
        public void setBody(Body body) {
            assertNotExecuted();
            this.body = body;
        }

        @Override
        protected OutputStream getBodyInternal(HttpHeaders headers) {
            BufferedBody buffer = body instanceof BufferedBody started ? started : new BufferedBody();
            body = buffer;
            return buffer;
        }

        @Override
        protected ClientHttpResponse executeInternal(HttpHeaders headers) throws IOException {
            return EnforcingRequestFactory.this.execute(
                    new Outgoing(method, uri, headers, body), attributeSource.getAttributes());
        }
    }
}
