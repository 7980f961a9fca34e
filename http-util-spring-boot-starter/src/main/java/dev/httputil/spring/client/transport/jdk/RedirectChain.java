package dev.httputil.spring.client.transport.jdk;

import dev.httputil.spring.client.call.Attempt;
import dev.httputil.spring.client.call.HopHeaders;
import dev.httputil.spring.client.settings.Limits;
import dev.httputil.spring.internal.Causes;
import dev.httputil.spring.internal.Origin;
import dev.httputil.timeout.Timeout.Limit;
import java.io.IOException;
import java.net.ConnectException;
import java.net.ProtocolException;
import java.net.Proxy;
import java.net.ProxySelector;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandler;
import java.net.http.HttpResponse.BodySubscriber;
import java.net.http.HttpResponse.ResponseInfo;
import java.net.http.HttpTimeoutException;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.jspecify.annotations.Nullable;

/**
 * The hops of an attempt. We follow redirects ourselves, since the JDK would hide them.
 *
 * <p>An idle connection holds on to its last request and handler. Those must not lead to the client, or it would never be
 * collected, so the client is passed along and not kept here.
 */
record RedirectChain(Attempt attempt, Redirects redirects, ConnectTimer connectTimer) {
    /** What the client's connect timeout stands for. */
    enum ConnectTimer {
        CONNECT,
        SOCK_CONNECT,
        NONE,
        /** The application's own timeout. */
        FOREIGN;

        static ConnectTimer of(Limit limit) {
            return limit == Limit.CONNECT ? CONNECT : SOCK_CONNECT;
        }

        /** One that fires just as the connection comes is reported as a plain timeout, or as the cause of a close. */
        static boolean hasFired(@Nullable Throwable failure) {
            return failure instanceof HttpTimeoutException
                    || Causes.of(failure).stream()
                            .anyMatch(cause -> cause instanceof ConnectException
                                    && "HTTP connect timed out".equals(cause.getMessage()));
        }
    }

    <T> CompletableFuture<HttpResponse<T>> send(HttpClient client, HttpRequest first, BodyHandler<T> handler) {
        first.headers()
                .map()
                .forEach((name, values) ->
                        values.forEach(value -> attempt.hopHeaders().keep(name, value)));
        // A future of our own, since Spring cancels it on an interrupt, and only our abort spares the next call.
        CompletableFuture<HttpResponse<T>> result = new CompletableFuture<>() {
            @Override
            public boolean cancel(boolean mayInterrupt) {
                boolean cancelled = super.cancel(mayInterrupt);
                if (cancelled) {
                    attempt.cancel();
                }
                return cancelled;
            }
        };
        new Hop<>(first, handler, 0).send(client, result);
        return result;
    }

    private final class Hop<T> {
        private final HttpRequest request;
        private final BodyHandler<T> handler;
        private final int redirectsSoFar;
        private final Cancellation cancellation = new Cancellation(attempt);
        private volatile @Nullable HttpRequest next;

        Hop(HttpRequest request, BodyHandler<T> handler, int redirectsSoFar) {
            this.request = request;
            this.handler = handler;
            this.redirectsSoFar = redirectsSoFar;
        }

        @SuppressWarnings("FutureReturnValueIgnored") // the outcome goes to the result
        void send(HttpClient client, CompletableFuture<HttpResponse<T>> result) {
            // Nothing can stop an exchange that is being started.
            attempt.onAbort(attempt::assumeSent);
            if (attempt.isAborted()) {
                result.completeExceptionally(new IOException("The call was aborted"));
                return;
            }
            WatchedPublisher upload = watchConnect(client);
            AbortableBody<T> body = new AbortableBody<>(this::subscriberFor, request, attempt.progress(), cancellation);
            CompletableFuture<HttpResponse<T>> response = client.sendAsync(forHop(client, upload), body);
            attempt.onAbort(() -> {
                body.abort(response);
                if (upload != null) {
                    upload.abort();
                }
                result.completeExceptionally(new IOException("The call was aborted"));
            });
            response.whenComplete((answer, failure) -> {
                try {
                    if (failure == null) {
                        follow(client, answer, result);
                    } else {
                        fail(failure instanceof CompletionException ? failure.getCause() : failure, result);
                    }
                } catch (RuntimeException | Error e) {
                    result.completeExceptionally(e);
                }
            });
        }

        /**
         * Only a request's body shows when there is a connection. An empty one costs a GET the line {@code
         * Content-Length: 0}, so it gets one only where the client's own timeout would not end the connect.
         */
        private @Nullable WatchedPublisher watchConnect(HttpClient client) {
            Limits limits = attempt.limits();
            boolean needsTiming = switch (connectTimer) {
                case CONNECT, SOCK_CONNECT -> limits.has(Limit.CONNECT) && isTunnelled(client);
                case NONE -> limits.has(Limit.CONNECT) || limits.has(Limit.SOCK_CONNECT);
                case FOREIGN -> false;
            };
            if (request.bodyPublisher().isEmpty() && !needsTiming) {
                if (connectTimer == ConnectTimer.FOREIGN) {
                    attempt.leaveConnectUntimed();
                }
                attempt.progress().connectingUnseen();
                cancellation.askToSend();
                return null;
            }
            attempt.progress().connectingAndHandshaking();
            if (connectTimer == ConnectTimer.NONE || connectTimer == ConnectTimer.FOREIGN) {
                attempt.progress().timeSocketConnect();
            }
            return new WatchedPublisher(
                    request.bodyPublisher().orElseGet(BodyPublishers::noBody), attempt, cancellation);
        }

        private HttpRequest forHop(HttpClient client, @Nullable WatchedPublisher upload) {
            HopHeaders headers = attempt.hopHeaders();
            if (headers.isEmpty() && upload == null) {
                return request;
            }
            HttpRequest.Builder copy =
                    HttpRequest.newBuilder(request, (name, value) -> headers.isEmpty() || !headers.manages(name));
            headers.addTo(request.uri(), () -> proxy(client), copy::header);
            return (upload == null ? copy : copy.method(request.method(), upload)).build();
        }

        private boolean isTunnelled(HttpClient client) {
            return "https".equalsIgnoreCase(request.uri().getScheme()) && proxy(client) != null;
        }

        private @Nullable Proxy proxy(HttpClient client) {
            return client.proxy()
                    .or(() -> Optional.ofNullable(ProxySelector.getDefault()))
                    .flatMap(selector -> selector.select(request.uri()).stream().findFirst())
                    .filter(proxy -> proxy.type() == Proxy.Type.HTTP)
                    .orElse(null);
        }

        private BodySubscriber<T> subscriberFor(ResponseInfo response) {

            next = redirects.next(request, response);
            return next == null ? handler.apply(response) : new SkippedBody<>(response);
        }

        private void fail(@Nullable Throwable failure, CompletableFuture<?> result) {
            if (ConnectTimer.hasFired(failure) && connectTimer != ConnectTimer.FOREIGN) {
                attempt.expire(connectTimer == ConnectTimer.CONNECT ? Limit.CONNECT : Limit.SOCK_CONNECT);
            }
            result.completeExceptionally(failure);
        }

        private void follow(HttpClient client, HttpResponse<T> response, CompletableFuture<HttpResponse<T>> result) {
            // By the response's own address, since a client of the application's may have followed redirects.
            attempt.hopHeaders().store(response.uri(), () -> response.headers().allValues("Set-Cookie"));
            HttpRequest redirected = next;
            if (redirected == null) {
                result.complete(response);
            } else if (redirectsSoFar == Redirects.MAX_REDIRECTS) {
                result.completeExceptionally(new ProtocolException(
                        "Call to " + Origin.of(request.uri()).host() + " was redirected more than "
                                + Redirects.MAX_REDIRECTS + " times"));
            } else {
                attempt.followedBy(redirected.method(), redirected.uri());
                new Hop<>(redirected, handler, redirectsSoFar + 1).send(client, result);
            }
        }
    }
}
