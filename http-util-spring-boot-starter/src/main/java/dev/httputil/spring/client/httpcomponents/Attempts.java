package dev.httputil.spring.client.httpcomponents;

import dev.httputil.spring.client.call.Call;
import dev.httputil.spring.client.call.StockTimeouts;
import dev.httputil.timeout.Timeout;
import java.io.IOException;
import org.apache.hc.client5.http.ConnectTimeoutException;
import org.apache.hc.client5.http.classic.ExecChain;
import org.apache.hc.client5.http.config.RequestConfig;
import org.apache.hc.client5.http.cookie.StandardCookieSpec;
import org.apache.hc.client5.http.protocol.HttpClientContext;
import org.apache.hc.core5.concurrent.Cancellable;
import org.apache.hc.core5.http.ClassicHttpRequest;
import org.apache.hc.core5.http.ClassicHttpResponse;
import org.apache.hc.core5.http.HttpException;
import org.apache.hc.core5.http.io.support.ClassicRequestBuilder;

/** One call's way through the client: the whole of it, and within that each hop or retry. */
final class Attempts {
    private final Call call;
    private final Hops hops;
    private final Thread caller = Thread.currentThread();

    /** Between attempts the client may sleep for a Retry-After, which only an interrupt ends. */
    private boolean betweenAttempts;

    private boolean interrupted;

    Attempts(Call call, StockTimeouts timeouts) {
        this.call = call;
        this.hops = new Hops(call, timeouts);
    }

    ClassicHttpResponse run(ClassicHttpRequest request, ExecChain.Scope scope, ExecChain chain)
            throws IOException, HttpException {
        hops.begin(request, scope.originalRequest, scope.clientContext.getRequestConfigOrDefault());
        hops.watch(scope.clientContext, scope.execRuntime::isEndpointAcquired);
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
        RequestConfig.Builder config = hops.configure(original);
        if (call.hopHeaders().hasJar()) {
            config.setCookieSpec(StandardCookieSpec.IGNORE);
        }
        context.setRequestConfig(config.build());
        hops.connecting(scope.route);
        if (scope.route.isSecure()) {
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
        call.progress().connected();
        ClassicHttpRequest sent = request;
        if (!call.hopHeaders().isEmpty()) {
            sent = ClassicRequestBuilder.copy(request)
                    .setAbsoluteRequestUri(Hops.isProxied(scope.route))
                    .build();
            hops.addHeaders(request, sent, scope.route);
        }
        ClassicHttpResponse response = chain.proceed(sent, scope);
        hops.onResponse(request, response);
        return response;
    }

    private synchronized void beginPause() {
        betweenAttempts = true;
        if (call.isTimedOut()) {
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
