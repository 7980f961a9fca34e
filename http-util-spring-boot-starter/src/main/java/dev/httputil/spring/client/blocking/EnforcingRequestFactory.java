package dev.httputil.spring.client.blocking;

import dev.httputil.spring.client.call.Call;
import dev.httputil.spring.client.call.CallContext;
import dev.httputil.spring.client.call.CallFactory;
import dev.httputil.spring.client.call.Enforcing;
import dev.httputil.spring.internal.CurrentDeadline;
import dev.httputil.spring.internal.PrivateState;
import dev.httputil.timeout.Timeout;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.DisposableBean;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpMethod;
import org.springframework.http.StreamingHttpOutputMessage;
import org.springframework.http.StreamingHttpOutputMessage.Body;
import org.springframework.http.client.AbstractClientHttpRequest;
import org.springframework.http.client.AbstractClientHttpRequestFactoryWrapper;
import org.springframework.http.client.ClientHttpRequest;
import org.springframework.http.client.ClientHttpRequestFactory;
import org.springframework.http.client.ClientHttpResponse;

/** Runs each request as a {@link Call} if it has something to obey, and hands it to the stock factory if not. */
public final class EnforcingRequestFactory extends AbstractClientHttpRequestFactoryWrapper
        implements Enforcing, DisposableBean {
    private final Transport transport;
    private final CallFactory calls;

    public EnforcingRequestFactory(Transport transport, CallContext context) {
        super(transport.stock());
        this.transport = transport;
        this.calls = new CallFactory(context, transport.exceptions());
    }

    @Override
    protected ClientHttpRequest createRequest(URI uri, HttpMethod method, ClientHttpRequestFactory stock) {
        return new Request(uri, method);
    }

    /** Passes a request's attributes on through Spring's buffering wrapper, which copies only its headers. */
    public static void seeThroughBuffering(ClientHttpRequest request) {
        if (PrivateState.BUFFERING_REQUEST.isInstance(request)
                && PrivateState.BUFFERED_REQUEST.read(request, Object.class).orElse(null) instanceof Request inner) {
            inner.attributeSource = request;
        }
    }

    @Override
    public boolean hasUnknownTransport() {
        return transport instanceof ForeignTransport foreign && foreign.grip() == Grip.NONE;
    }

    @Override
    public Timeout globalTimeout() {
        return calls.context().configured().global();
    }

    @Override
    public Optional<Duration> ownReadTimeout() {
        return transport.timeouts().ownRead();
    }

    @Override
    public void release() {
        transport.release();
    }

    @Override
    public void destroy() throws Exception {
        release();
        if (transport.stock() instanceof DisposableBean disposable) {
            disposable.destroy();
        }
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
            Outgoing request = new Outgoing(method, uri, headers, body);
            Call call = calls.begin(attributeSource, CurrentDeadline.ofThread());
            if (call == null) {
                ClientHttpRequest stock = transport.stock().createRequest(uri, method);
                stock.getAttributes().putAll(attributeSource.getAttributes());
                return request.send(stock);
            }
            return BlockingLoop.run(call, transport, request);
        }
    }
}
