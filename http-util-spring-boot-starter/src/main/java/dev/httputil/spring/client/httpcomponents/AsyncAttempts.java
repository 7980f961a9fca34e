package dev.httputil.spring.client.httpcomponents;

import dev.httputil.spring.client.call.Call;
import dev.httputil.spring.client.call.Limits;
import dev.httputil.spring.client.call.StockTimeouts;
import dev.httputil.timeout.Timeout.Limit;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.Comparator;
import java.util.stream.Stream;
import org.apache.hc.client5.http.HttpRoute;
import org.apache.hc.client5.http.async.AsyncExecCallback;
import org.apache.hc.client5.http.async.AsyncExecChain;
import org.apache.hc.client5.http.config.ConnectionConfig;
import org.apache.hc.client5.http.config.RequestConfig;
import org.apache.hc.client5.http.cookie.BasicCookieStore;
import org.apache.hc.client5.http.protocol.HttpClientContext;
import org.apache.hc.core5.concurrent.Cancellable;
import org.apache.hc.core5.http.EntityDetails;
import org.apache.hc.core5.http.HttpException;
import org.apache.hc.core5.http.HttpRequest;
import org.apache.hc.core5.http.HttpResponse;
import org.apache.hc.core5.http.nio.AsyncDataConsumer;
import org.apache.hc.core5.http.nio.AsyncEntityProducer;
import org.apache.hc.core5.http.support.BasicRequestBuilder;
import org.jspecify.annotations.Nullable;

/** One call's way through the asynchronous client: the whole of it, and within that each hop or retry. */
final class AsyncAttempts {
    private final Call call;
    private final Hops hops;
    private volatile RequestConfig original = RequestConfig.DEFAULT;

    AsyncAttempts(Call call, StockTimeouts timeouts) {
        this.call = call;
        this.hops = new Hops(call, timeouts);
    }

    void run(
            HttpRequest request,
            @Nullable AsyncEntityProducer body,
            AsyncExecChain.Scope scope,
            AsyncExecChain chain,
            AsyncExecCallback callback)
            throws IOException, HttpException {
        original = scope.clientContext.getRequestConfigOrDefault();
        hops.begin(request, scope.originalRequest, original);
        hops.watch(scope.clientContext, scope.execRuntime::isEndpointAcquired);
        call.onAbort(() -> {
            ((Cancellable) scope.cancellableDependency).cancel();
            scope.execRuntime.discardEndpoint();
        });
        chain.proceed(request, body, scope, callback);
    }

    void connect(
            HttpRequest request,
            @Nullable AsyncEntityProducer body,
            AsyncExecChain.Scope scope,
            AsyncExecChain chain,
            AsyncExecCallback callback)
            throws IOException, HttpException {
        if (refusesAborted(callback)) {
            return;
        }
        scope.clientContext.setRequestConfig(configure(scope.route));
        if (call.hopHeaders().hasJar()) {
            // Switching cookies off would also empty those of WebClient's response.
            scope.clientContext.setCookieStore(new BasicCookieStore());
        }
        hops.connecting(scope.route);
        chain.proceed(request, body, scope, callback);
    }

    void exchange(
            HttpRequest request,
            @Nullable AsyncEntityProducer body,
            AsyncExecChain.Scope scope,
            AsyncExecChain chain,
            AsyncExecCallback callback)
            throws IOException, HttpException {
        if (refusesAborted(callback)) {
            return;
        }
        call.progress().connected();
        HttpRequest sent = request;
        if (!call.hopHeaders().isEmpty()) {
            sent = BasicRequestBuilder.copy(request)
                    .setAbsoluteRequestUri(Hops.isProxied(scope.route))
                    .build();
            hops.addHeaders(request, sent, scope.route);
        }
        chain.proceed(sent, body, scope, new Answer(request, scope.clientContext, callback));
    }

    /** The client would retry an aborted request, or send one whose connection came too late. */
    private boolean refusesAborted(AsyncExecCallback callback) {
        boolean aborted = call.isAborted();
        if (aborted) {
            callback.failed(new InterruptedIOException("The call was aborted"));
        }
        return aborted;
    }

    /** An abort does not reach a socket in its handshake. Its connect timeout does, so that comes soon after. */
    @SuppressWarnings("deprecation") // its replacement is for a whole route, and this must be for one call
    private RequestConfig configure(HttpRoute route) {
        RequestConfig.Builder config = hops.configure(original);
        if (route.isSecure() && call.limits().socketConnectTimeout().isEmpty()) {
            Stream.of(Limit.TOTAL, Limit.SOCK_READ)
                    .flatMap(limit -> call.limits().get(limit).stream())
                    .map(limit -> Hops.timeout(Limits.bounded(limit).plusSeconds(1)))
                    .filter(cleanUp -> cleanUp.compareTo(ConnectionConfig.DEFAULT.getConnectTimeout()) < 0)
                    .min(Comparator.naturalOrder())
                    .ifPresent(config::setConnectTimeout);
        }
        return config.build();
    }

    private final class Answer implements AsyncExecCallback {
        private final HttpRequest request;
        private final HttpClientContext context;
        private final AsyncExecCallback callback;

        Answer(HttpRequest request, HttpClientContext context, AsyncExecCallback callback) {
            this.request = request;
            this.context = context;
            this.callback = callback;
        }

        @Override
        public @Nullable AsyncDataConsumer handleResponse(HttpResponse response, @Nullable EntityDetails entity)
                throws HttpException, IOException {
            // The response timeout is also the longest Retry-After that the client waits for.
            context.setRequestConfig(original);
            hops.onResponse(request, response);
            return callback.handleResponse(response, entity);
        }

        @Override
        public void handleInformationResponse(HttpResponse response) throws HttpException, IOException {
            callback.handleInformationResponse(response);
        }

        @Override
        public void completed() {
            call.progress().bodyArrived();
            callback.completed();
        }

        @Override
        public void failed(Exception cause) {
            callback.failed(cause);
        }
    }
}
