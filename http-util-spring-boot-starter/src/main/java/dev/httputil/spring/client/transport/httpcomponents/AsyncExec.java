package dev.httputil.spring.client.transport.httpcomponents;

import dev.httputil.spring.client.call.Attempt;
import dev.httputil.spring.client.settings.Limits;
import dev.httputil.spring.client.settings.StockTimeouts;
import dev.httputil.timeout.Timeout.Limit;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.hc.client5.http.HttpRoute;
import org.apache.hc.client5.http.async.AsyncExecCallback;
import org.apache.hc.client5.http.async.AsyncExecChain;
import org.apache.hc.client5.http.async.AsyncExecRuntime;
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

/** One attempt's way through the asynchronous client: the whole of it, and within that each hop or retry. */
final class AsyncExec {
    private static final Duration GRACE = Duration.ofSeconds(1);

    private final Attempt attempt;
    private final ExecSteps hops;
    private volatile RequestConfig original = RequestConfig.DEFAULT;
    private volatile boolean isExchanging;

    AsyncExec(Attempt attempt, StockTimeouts timeouts) {
        this.attempt = attempt;
        this.hops = new ExecSteps(attempt, timeouts);
    }

    void run(
            HttpRequest request,
            @Nullable AsyncEntityProducer body,
            AsyncExecChain.Scope scope,
            AsyncExecChain chain,
            AsyncExecCallback callback)
            throws IOException, HttpException {
        original = scope.clientContext.getRequestConfigOrDefault();
        hops.begin(request, scope.originalRequest, scope.clientContext);
        hops.watch(scope.clientContext, scope.execRuntime::isEndpointAcquired);
        attempt.onAbort(() -> abort(scope));
        chain.proceed(request, body, scope, CappedBody.of(callback, attempt));
    }

    void connect(
            HttpRequest request,
            @Nullable AsyncEntityProducer body,
            AsyncExecChain.Scope scope,
            AsyncExecChain chain,
            AsyncExecCallback callback)
            throws IOException, HttpException {
        if (attempt.isAborted()) {
            refuse(callback);
            return;
        }
        isExchanging = false;
        scope.clientContext.setRequestConfig(configure(scope.route));
        if (attempt.hopHeaders().hasJar()) {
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
        isExchanging = true;
        if (!ExecSteps.trySend(attempt, request)) {
            // The connection came too late for this call, and serves the next.
            scope.execRuntime.markConnectionReusable(
                    scope.clientContext.getUserToken(), original.getConnectionKeepAlive());
            scope.execRuntime.releaseEndpoint();
            refuse(callback);
            return;
        }
        attempt.progress().connected();
        HttpRequest sent = request;
        if (!attempt.hopHeaders().isEmpty()) {
            sent = BasicRequestBuilder.copy(request)
                    .setAbsoluteRequestUri(ExecSteps.isProxied(scope.route))
                    .build();
            hops.addHeaders(request, sent, scope.route);
        }
        HttpClientContext context = scope.clientContext;
        EndingUpload upload = body == null ? null : new EndingUpload(body, context);
        chain.proceed(sent, upload, scope, new Answer(request, upload, context, callback));
    }

    /**
     * The client loses track of a socket that is discarded while it connects, and never closes it. So a connect runs on
     * until its own timeout, which comes soon after the call's.
     */
    private void abort(AsyncExecChain.Scope scope) {
        AsyncExecRuntime runtime = scope.execRuntime;
        if (!isExchanging && runtime.isEndpointAcquired() && !runtime.isEndpointConnected()) {
            // A proxy's tunnel may follow, and must not wait for ever.
            scope.clientContext.setRequestConfig(RequestConfig.copy(original)
                    .setResponseTimeout(ExecSteps.timeout(GRACE))
                    .build());
        } else {
            ((Cancellable) scope.cancellableDependency).cancel();
            if (isExchanging || runtime.isEndpointConnected()) {
                runtime.discardEndpoint();
            }
        }
    }

    private static void refuse(AsyncExecCallback callback) {
        callback.failed(new InterruptedIOException("The call was aborted"));
    }

    @SuppressWarnings("deprecation") // its replacement is for a whole route, and this must be for one call
    private RequestConfig configure(HttpRoute route) {
        RequestConfig.Builder config = hops.configure(original);
        if (attempt.limits().socketConnectTimeout().isEmpty()) {
            Optional<Duration> silence = route.isSecure() ? attempt.limits().get(Limit.SOCK_READ) : Optional.empty();
            Stream.concat(attempt.timeLeft().map(left -> left.plusNanos(1)).stream(), silence.stream())
                    .map(limit -> ExecSteps.timeout(Limits.bounded(limit).plus(GRACE)))
                    .filter(cleanUp -> cleanUp.compareTo(ConnectionConfig.DEFAULT.getConnectTimeout()) < 0)
                    .min(Comparator.naturalOrder())
                    .ifPresent(config::setConnectTimeout);
        }
        return config.build();
    }

    private final class Answer implements AsyncExecCallback {
        private final HttpRequest request;
        private final @Nullable EndingUpload upload;
        private final HttpClientContext context;
        private final AsyncExecCallback callback;

        Answer(
                HttpRequest request,
                @Nullable EndingUpload upload,
                HttpClientContext context,
                AsyncExecCallback callback) {
            this.request = request;
            this.upload = upload;
            this.context = context;
            this.callback = callback;
        }

        @Override
        public @Nullable AsyncDataConsumer handleResponse(HttpResponse response, @Nullable EntityDetails entity)
                throws HttpException, IOException {
            // The client's retry strategy consults the response timeout, and must find the application's.
            context.setRequestConfig(original);
            ExecSteps.onResponse(attempt, request, response);
            if (upload != null) {
                upload.onResponse(response);
            }
            return callback.handleResponse(response, entity);
        }

        @Override
        public void handleInformationResponse(HttpResponse response) throws HttpException, IOException {
            callback.handleInformationResponse(response);
        }

        @Override
        public void completed() {
            attempt.progress().bodyArrived();
            callback.completed();
        }

        @Override
        public void failed(Exception cause) {
            callback.failed(cause);
        }
    }
}
