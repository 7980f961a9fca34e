package dev.httputil.spring.client.transport.httpcomponents;

import static java.util.Objects.requireNonNull;

import dev.httputil.spring.client.blocking.ForeignTransport;
import dev.httputil.spring.client.blocking.Grip;
import dev.httputil.spring.client.blocking.Outgoing;
import dev.httputil.spring.client.blocking.Transport;
import dev.httputil.spring.client.blocking.WatchedUpload;
import dev.httputil.spring.client.call.Attempt;
import dev.httputil.timeout.Timeout;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.function.UnaryOperator;
import org.apache.hc.client5.http.ConnectTimeoutException;
import org.apache.hc.client5.http.classic.HttpClient;
import org.apache.hc.client5.http.classic.methods.HttpUriRequestBase;
import org.apache.hc.client5.http.config.Configurable;
import org.apache.hc.client5.http.config.RequestConfig;
import org.apache.hc.client5.http.impl.classic.CloseableHttpClient;
import org.apache.hc.client5.http.impl.classic.CloseableHttpResponse;
import org.apache.hc.client5.http.protocol.HttpClientContext;
import org.apache.hc.core5.http.ClassicHttpRequest;
import org.apache.hc.core5.http.HttpEntity;
import org.apache.hc.core5.http.HttpHost;
import org.apache.hc.core5.http.io.entity.HttpEntityWrapper;
import org.apache.hc.core5.http.protocol.HttpContext;
import org.apache.hc.core5.io.CloseMode;
import org.jspecify.annotations.Nullable;
import org.springframework.http.client.ClientHttpResponse;
import org.springframework.http.client.HttpComponentsClientHttpRequestFactory;

/** Stands in for an application's own blocking client, to get hold of the requests that are attempts of ours. */
public final class GrippedClient extends CloseableHttpClient implements Configurable {
    public static final Grip GRIP = GrippedClient::send;

    /** Carries an attempt through Spring's or Feign's code, on the same thread. */
    private static final ThreadLocal<@Nullable Attempt> STARTING = new ThreadLocal<>();

    private final HttpClient delegate;

    private GrippedClient(HttpClient delegate) {
        this.delegate = delegate;
    }

    static HttpClient around(HttpClient client) {
        return client instanceof GrippedClient ? client : new GrippedClient(client);
    }

    /** Puts a stand-in into the factory, which keeps all its other settings. */
    public static Transport transportOf(HttpComponentsClientHttpRequestFactory factory) {
        factory.setHttpClient(around(factory.getHttpClient()));
        return new ForeignTransport(
                factory,
                (attempt, request, exchange) -> (factory.getHttpClient() instanceof GrippedClient ? GRIP : Grip.NONE)
                        .send(attempt, request, exchange));
    }

    private static ClientHttpResponse send(Attempt attempt, Outgoing request, Grip.Exchange exchange)
            throws IOException {
        STARTING.set(attempt);
        try {
            return exchange.run(own -> {});
        } finally {
            STARTING.set(null);
        }
    }

    @Override
    protected CloseableHttpResponse doExecute(HttpHost target, ClassicHttpRequest request, HttpContext context)
            throws IOException {
        Attempt attempt = STARTING.get();
        if (attempt == null) {
            return CloseableHttpResponse.adapt(delegate.executeOpen(target, request, context));
        }
        STARTING.set(null); // a call that an interceptor makes on the way is not this one
        HttpUriRequestBase cancellable =
                request instanceof HttpUriRequestBase own ? own : cancellableCopy(request, attempt);
        attempt.progress().connectingAndHandshaking();
        attempt.onAbort(cancellable::cancel);
        try {
            var followed =
                    new AttemptContext(HttpClientContext.castOrCreate(context), attempt, UnaryOperator.identity());
            return CloseableHttpResponse.adapt(delegate.executeOpen(target, cancellable, followed));
        } catch (UncheckedIOException e) {
            throw requireNonNull(e.getCause());
        } catch (ConnectTimeoutException e) {
            attempt.expireIfOverdue();
            attempt.expire(Timeout.Limit.SOCK_CONNECT);
            throw e;
        }
    }

    /** For Feign, whose body we have not seen either. */
    private static HttpUriRequestBase cancellableCopy(ClassicHttpRequest request, Attempt attempt) {
        HttpUriRequestBase copy = new HttpUriRequestBase(request.getMethod(), ExecSteps.uriOf(request));
        copy.setHeaders(request.getHeaders());
        HttpEntity entity = request.getEntity();
        copy.setEntity(
                entity == null
                        ? null
                        : new HttpEntityWrapper(entity) {
                            @Override
                            public void writeTo(OutputStream out) throws IOException {
                                new WatchedUpload(entity::writeTo, attempt).writeTo(out);
                            }
                        });
        return copy;
    }

    @Override
    public RequestConfig getConfig() {
        return delegate instanceof Configurable configurable ? configurable.getConfig() : RequestConfig.DEFAULT;
    }

    @Override
    public void close(CloseMode mode) {
        if (delegate instanceof CloseableHttpClient closeable) {
            closeable.close(mode);
        }
    }

    @Override
    public void close() throws IOException {
        if (delegate instanceof Closeable closeable) {
            closeable.close();
        }
    }
}
