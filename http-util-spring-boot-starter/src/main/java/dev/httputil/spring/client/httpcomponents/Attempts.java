package dev.httputil.spring.client.httpcomponents;

import dev.httputil.spring.client.call.Call;
import dev.httputil.timeout.Timeout;
import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import org.apache.hc.client5.http.ConnectTimeoutException;
import org.apache.hc.client5.http.HttpRoute;
import org.apache.hc.client5.http.classic.ExecChain;
import org.apache.hc.client5.http.config.RequestConfig;
import org.apache.hc.client5.http.cookie.StandardCookieSpec;
import org.apache.hc.client5.http.protocol.HttpClientContext;
import org.apache.hc.core5.concurrent.Cancellable;
import org.apache.hc.core5.http.ClassicHttpRequest;
import org.apache.hc.core5.http.ClassicHttpResponse;
import org.apache.hc.core5.http.EndpointDetails;
import org.apache.hc.core5.http.HttpException;
import org.apache.hc.core5.http.HttpHeaders;
import org.apache.hc.core5.http.NameValuePair;
import org.apache.hc.core5.http.io.support.ClassicRequestBuilder;

/** One call's way through the client: the whole of it, and within that each hop or retry. */
final class Attempts {
    private final Call call;
    private final Thread caller = Thread.currentThread();

    /** Between attempts the client may sleep for a Retry-After, which only an interrupt ends. */
    private boolean betweenAttempts;

    private boolean interrupted;

    Attempts(Call call) {
        this.call = call;
    }

    ClassicHttpResponse run(ClassicHttpRequest request, ExecChain.Scope scope, ExecChain chain)
            throws IOException, HttpException {
        HttpClientContext context = scope.clientContext;
        // Without a connection the client waits for the pool or sleeps before a retry, which is no silence.
        call.watchActivity(() -> scope.execRuntime.isEndpointAcquired() ? receivedBytes(context) : System.nanoTime());
        Cancellable cancellable = (Cancellable) scope.originalRequest;
        call.onAbort(() -> {
            cancellable.cancel();
            interruptSleep();
        });
        try {
            return chain.proceed(request, scope);
        } finally {
            endPause();
        }
    }

    ClassicHttpResponse connect(ClassicHttpRequest request, ExecChain.Scope scope, ExecChain chain)
            throws IOException, HttpException {
        endPause();
        HttpClientContext context = scope.clientContext;
        RequestConfig original = context.getRequestConfigOrDefault();
        if (original.getResponseTimeout() != null) {
            call.adoptSockRead(Duration.ofMillis(original.getResponseTimeout().toMilliseconds()));
        }
        context.setRequestConfig(configure(original));
        call.connecting();
        if (scope.route.isSecure()) {
            call.socketConnected(); // the client does not show where TCP ends and TLS begins
            HandshakeTimeouts.enter(call);
        }
        try {
            return chain.proceed(request, scope);
        } catch (ConnectTimeoutException e) {
            // The client reports a handshake's timeout by the same class.
            if (!String.valueOf(e.getMessage()).endsWith("Read timed out")) {
                call.expire(Timeout.Limit.SOCK_CONNECT);
            }
            throw e;
        } finally {
            if (scope.route.isSecure()) {
                HandshakeTimeouts.leave();
            }
            // Between attempts, the response timeout is also the longest Retry-After that the client waits for.
            context.setRequestConfig(original);
            beginPause();
        }
    }

    ClassicHttpResponse exchange(ClassicHttpRequest request, ExecChain.Scope scope, ExecChain chain)
            throws IOException, HttpException {
        call.connected();
        ClassicHttpResponse response =
                call.secrets().isEmpty() ? chain.proceed(request, scope) : exchangeSecrets(request, scope, chain);
        call.heard();
        return response;
    }

    private ClassicHttpResponse exchangeSecrets(ClassicHttpRequest request, ExecChain.Scope scope, ExecChain chain)
            throws IOException, HttpException {
        URI hop = uriOf(request);
        ClassicHttpResponse response = chain.proceed(withSecrets(request, hop, scope.route), scope);
        call.secrets()
                .store(
                        hop,
                        () -> Arrays.stream(response.getHeaders("Set-Cookie"))
                                .map(NameValuePair::getValue)
                                .toList());
        return response;
    }

    private ClassicHttpRequest withSecrets(ClassicHttpRequest request, URI hop, HttpRoute route) throws IOException {
        ClassicHttpRequest copy = ClassicRequestBuilder.copy(request)
                .setAbsoluteRequestUri(route.getProxyHost() != null && !route.isTunnelled())
                .build();
        call.secrets().addTo(hop, (name, value) -> {
            // The client adds its own credentials only because it did not see the application's.
            if (name.equalsIgnoreCase(HttpHeaders.AUTHORIZATION)
                    || name.equalsIgnoreCase(HttpHeaders.PROXY_AUTHORIZATION)) {
                copy.removeHeader(request.getFirstHeader(name));
            }
            copy.addHeader(name, value);
        });
        return copy;
    }

    /** Moves the client's own timeouts out of the way of the limits that the call has. */
    @SuppressWarnings("deprecation") // its replacement is for a whole route, and this must be for one call
    private RequestConfig configure(RequestConfig original) {
        RequestConfig.Builder config = RequestConfig.copy(original);
        long never = Call.bounded(Duration.ZERO).toMillis();
        call.socketConnectTimeout()
                .ifPresent(limit -> config.setConnectTimeout(limit.toMillis(), TimeUnit.MILLISECONDS));
        call.limits().connect().ifPresent(limit -> config.setConnectionRequestTimeout(never, TimeUnit.MILLISECONDS));
        call.limits().sockRead().ifPresent(limit -> config.setResponseTimeout(never, TimeUnit.MILLISECONDS));
        if (call.secrets().hasJar()) {
            config.setCookieSpec(StandardCookieSpec.IGNORE);
        }
        return config.build();
    }

    private static URI uriOf(ClassicHttpRequest request) throws HttpException {
        try {
            return request.getUri();
        } catch (URISyntaxException e) {
            throw new HttpException("The request's URI is malformed", e);
        }
    }

    private static long receivedBytes(HttpClientContext context) {
        EndpointDetails endpoint = context.getEndpointDetails();
        return endpoint == null ? 0 : endpoint.getReceivedBytesCount();
    }

    private synchronized void beginPause() {
        betweenAttempts = true;
        if (call.timeout().isPresent()) {
            interruptSleep();
        }
    }

    private synchronized void interruptSleep() {
        if (betweenAttempts && !caller.isInterrupted()) {
            interrupted = true;
            caller.interrupt();
        }
    }

    private synchronized void endPause() {
        betweenAttempts = false;
        if (interrupted) {
            interrupted = false;
            Thread.interrupted(); // the flag is ours, and must not reach the application
        }
    }
}
