package dev.httputil.spring.client.transport.httpcomponents;

import dev.httputil.spring.client.call.Attempt;
import dev.httputil.spring.client.settings.StockTimeouts;
import dev.httputil.timeout.Timeout;
import java.io.IOException;
import java.io.InterruptedIOException;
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

/** One attempt's way through the client: the whole of it, and within that each hop or retry. */
final class BlockingExec {
    private final Attempt attempt;
    private final ExecSteps hops;

    BlockingExec(Attempt attempt, StockTimeouts timeouts) {
        this.attempt = attempt;
        this.hops = new ExecSteps(attempt, timeouts);
    }

    ClassicHttpResponse run(ClassicHttpRequest request, ExecChain.Scope scope, ExecChain chain)
            throws IOException, HttpException {
        hops.begin(request, scope.originalRequest, scope.clientContext);
        hops.watch(scope.clientContext, scope.execRuntime::isEndpointAcquired);
        attempt.onAbort(((Cancellable) scope.originalRequest)::cancel);
        return chain.proceed(request, scope);
    }

    ClassicHttpResponse connect(ClassicHttpRequest request, ExecChain.Scope scope, ExecChain chain)
            throws IOException, HttpException {

        HttpClientContext context = scope.clientContext;
        RequestConfig original = context.getRequestConfigOrDefault();
        RequestConfig.Builder config = hops.configure(original);
        if (attempt.hopHeaders().hasJar()) {
            config.setCookieSpec(StandardCookieSpec.IGNORE);
        }
        context.setRequestConfig(config.build());
        hops.connecting(scope.route);
        if (scope.route.isSecure()) {
            HandshakeTimeouts.enter(attempt);
        }
        try {
            return chain.proceed(request, scope);
        } catch (ConnectTimeoutException e) {
            // The client reports a handshake's timeout by the same class.
            if (!String.valueOf(e.getMessage()).endsWith("Read timed out")) {
                attempt.expire(Timeout.Limit.SOCK_CONNECT);
            }
            throw e;
        } finally {
            if (scope.route.isSecure()) {
                HandshakeTimeouts.leave();
            }
            // The client's retry strategy consults the response timeout, and must find the application's.
            context.setRequestConfig(original);
        }
    }

    ClassicHttpResponse exchange(ClassicHttpRequest request, ExecChain.Scope scope, ExecChain chain)
            throws IOException, HttpException {
        if (!ExecSteps.trySend(attempt, request)) {
            throw new InterruptedIOException("The call was aborted");
        }
        attempt.progress().connected();
        ClassicHttpRequest sent = request;
        if (!attempt.hopHeaders().isEmpty()) {
            sent = ClassicRequestBuilder.copy(request)
                    .setAbsoluteRequestUri(ExecSteps.isProxied(scope.route))
                    .build();
            hops.addHeaders(request, sent, scope.route);
        }
        ClassicHttpResponse response = chain.proceed(sent, scope);
        ExecSteps.onResponse(attempt, request, response);
        return response;
    }
}
