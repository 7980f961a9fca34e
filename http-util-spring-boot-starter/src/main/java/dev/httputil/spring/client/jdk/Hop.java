package dev.httputil.spring.client.jdk;

import dev.httputil.spring.client.call.Call;
import dev.httputil.spring.client.call.HopHeaders;
import dev.httputil.spring.client.call.Origin;
import dev.httputil.timeout.Timeout.Limit;
import java.io.IOException;
import java.net.ProtocolException;
import java.net.Proxy;
import java.net.ProxySelector;
import java.net.http.HttpClient;
import java.net.http.HttpConnectTimeoutException;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandler;
import java.net.http.HttpResponse.BodySubscriber;
import java.net.http.HttpResponse.PushPromiseHandler;
import java.net.http.HttpResponse.ResponseInfo;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.jspecify.annotations.Nullable;

/** One request of a call and its response. We follow redirects ourselves, since the JDK would hide their hops. */
final class Hop<T> {

    /** What the hops of a call share. */
    record Route<T>(
            HttpClient twin,
            Call call,
            Redirects redirects,
            Limit connectLimit,
            BodyHandler<T> handler,
            @Nullable PushPromiseHandler<T> pushHandler) {}

    private final Route<T> route;
    private final Call call;
    private final HttpRequest request;
    private final int redirectsSoFar;
    private volatile @Nullable HttpRequest next;

    private Hop(Route<T> route, HttpRequest request, int redirectsSoFar) {
        this.route = route;
        this.call = route.call();
        this.request = request;
        this.redirectsSoFar = redirectsSoFar;
    }

    static <T> CompletableFuture<HttpResponse<T>> sendAll(Route<T> route, HttpRequest first) {
        HopHeaders headers = route.call().hopHeaders();
        first.headers().map().forEach((name, values) -> values.forEach(value -> headers.keep(name, value)));
        return new Hop<>(route, first, 0).send();
    }

    private CompletableFuture<HttpResponse<T>> send() {
        // The JDK shows nothing before the headers, so all the time until then is one silence.
        call.progress().connecting();
        call.progress().connected();
        AbortableBody<T> body = new AbortableBody<>(this::subscriberFor, request, call.progress());
        AbortableUpload upload = new AbortableUpload();
        CompletableFuture<HttpResponse<T>> response =
                route.twin().sendAsync(upload.attachTo(withHopHeaders()), body, route.pushHandler());
        call.onAbort(() -> {
            body.abort(response);
            upload.abort();
        });
        return response.whenComplete((answer, failure) -> noteConnectTimeout(failure))
                .thenCompose(this::follow);
    }

    private HttpRequest withHopHeaders() {
        HopHeaders headers = call.hopHeaders();
        if (headers.isEmpty()) {
            return request;
        }
        HttpRequest.Builder copy = HttpRequest.newBuilder(request, (name, value) -> !headers.manages(name));
        headers.addTo(request.uri(), this::proxy, copy::header);
        return copy.build();
    }

    private @Nullable Proxy proxy() {
        return route.twin()
                .proxy()
                .or(() -> Optional.ofNullable(ProxySelector.getDefault()))
                .flatMap(selector -> selector.select(request.uri()).stream().findFirst())
                .filter(proxy -> proxy.type() == Proxy.Type.HTTP)
                .orElse(null);
    }

    private BodySubscriber<T> subscriberFor(ResponseInfo response) {
        call.hopHeaders().store(request.uri(), () -> response.headers().allValues("Set-Cookie"));
        next = route.redirects().next(request, response);
        return next == null ? route.handler().apply(response) : new SkippedBody<>(response);
    }

    private void noteConnectTimeout(@Nullable Throwable failure) {
        Throwable cause = failure instanceof CompletionException ? failure.getCause() : failure;
        if (cause instanceof HttpConnectTimeoutException) {
            call.expire(route.connectLimit());
        }
    }

    private CompletableFuture<HttpResponse<T>> follow(HttpResponse<T> response) {
        HttpRequest redirected = next;
        if (redirected == null) {
            return CompletableFuture.completedFuture(response);
        }
        if (call.isAborted()) {
            return CompletableFuture.failedFuture(new IOException("The call was aborted"));
        }
        if (redirectsSoFar == Redirects.MAX_REDIRECTS) {
            return CompletableFuture.failedFuture(
                    new ProtocolException("Call to " + Origin.of(request.uri()).host() + " was redirected more than "
                            + Redirects.MAX_REDIRECTS + " times"));
        }
        return new Hop<>(route, redirected, redirectsSoFar + 1).send();
    }
}
