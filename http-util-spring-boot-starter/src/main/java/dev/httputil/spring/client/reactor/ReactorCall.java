package dev.httputil.spring.client.reactor;

import static java.util.Objects.requireNonNull;

import dev.httputil.spring.client.call.Call;
import dev.httputil.timeout.Timeout;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ConnectTimeoutException;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;
import reactor.netty.ChannelPipelineConfigurer;
import reactor.netty.Connection;
import reactor.netty.ReactorNetty;
import reactor.netty.http.client.HttpClient;
import reactor.netty.http.client.HttpClientRequest;
import reactor.netty.http.client.HttpClientResponse;
import reactor.util.context.ContextView;

/**
 * A call as Reactor Netty sees it. The client's hooks are the same for all calls, so that they share its pool, and find
 * theirs in the subscriber's context. The client follows redirects by its own rules, and the hooks see each hop.
 */
final class ReactorCall {
    /** One instance, since it is part of the pool's key. */
    private static final ChannelPipelineConfigurer WATCH_SOCKET =
            (observer, channel, address) -> channel.pipeline().addFirst(new SocketWatcher());

    private final Call call;
    private final Sinks.Empty<Void> aborted = Sinks.empty();
    private volatile @Nullable Channel opening;
    private volatile @Nullable Connection connection;
    private volatile @Nullable HopHandler hop;

    ReactorCall(Call call) {
        this.call = call;
    }

    static HttpClient withHooks(HttpClient client) {
        Duration responseTimeout = client.configuration().responseTimeout();
        return client.doOnChannelInit(WATCH_SOCKET)
                .doOnRequest((request, connection) -> in(request.currentContextView())
                        .ifPresent(call -> call.beginHop(request, connection, responseTimeout)))
                .doOnRedirect((response, connection) ->
                        in(response.currentContextView()).ifPresent(call -> call.onRedirect(response)))
                .doOnResponse((response, connection) ->
                        in(response.currentContextView()).ifPresent(call -> call.onResponse(response, connection)));
    }

    static Optional<ReactorCall> opening(Channel channel) {
        return Optional.ofNullable(ReactorNetty.getChannelContext(channel)).flatMap(ReactorCall::in);
    }

    private static Optional<ReactorCall> in(ContextView context) {
        return context.getOrEmpty(ReactorCall.class);
    }

    /** Puts an exchange, up to its response's headers, under this call. */
    <T> Mono<T> guard(Mono<T> exchange) {
        call.connecting();
        call.onAbort(this::abort);
        Mono<T> failsOnAbort = aborted.asMono().then(Mono.error(() -> new IOException("The call was aborted")));
        return failsOnAbort
                .or(exchange.contextWrite(context -> context.put(ReactorCall.class, this)))
                .doOnError(ConnectTimeoutException.class, e -> call.expire(Timeout.Limit.SOCK_CONNECT));
    }

    void onSocketConnect(Channel channel, ChannelFuture connect) {
        opening = channel;
        call.socketConnectTimeout()
                .ifPresent(limit -> channel.config().setConnectTimeoutMillis((int) limit.toMillis()));
        connect.addListener(done -> {
            if (done.isSuccess()) {
                call.socketConnected();
            }
        });
    }

    @SuppressWarnings("NullAway") // responseTimeout is documented to take null, but not annotated so
    private void beginHop(HttpClientRequest request, Connection connection, @Nullable Duration responseTimeout) {
        this.opening = null;
        this.connection = connection;
        if (responseTimeout != null) {
            call.adoptSockRead(responseTimeout);
        }
        call.connected();
        if (call.limits().sockRead().isPresent()) {
            request.responseTimeout(null); // it would also count the time that the application takes to read
        }
        SocketWatcher socket = connection.channel().pipeline().get(SocketWatcher.class);
        Channel channel = connection.channel();
        call.watchActivity(() -> channel.bytesBeforeWritable() + (socket == null ? 0 : socket.events()));
        hop = new HopHandler(call, request.resourceUrl());
        connection.addHandlerLast(hop);
    }

    private void onRedirect(HttpClientResponse response) {
        requireNonNull(hop).onRedirect(response);
    }

    private void onResponse(HttpClientResponse response, Connection connection) {
        this.connection = connection; // an upgrade to HTTP/2 answers on another one
        requireNonNull(hop).storeCookies(response);
        call.responded();
    }

    @SuppressWarnings("FutureReturnValueIgnored") // nothing is left to do if closing fails
    private void abort() {
        aborted.tryEmitEmpty();
        Channel halfOpen = opening;
        if (halfOpen != null) {
            // The pool would go on with a stalled handshake for nobody. Once it has the channel, that is not ours.
            halfOpen.eventLoop()
                    .execute(() -> opening(halfOpen).filter(this::equals).ifPresent(own -> halfOpen.close()));
        }
        Connection current = connection;
        if (current != null) {
            Channel channel = current.channel();
            // A finished exchange has left its channel, which may carry another call by now.
            channel.eventLoop().execute(() -> {
                if (Connection.from(channel).equals(current)) {
                    channel.close();
                }
            });
        }
    }
}
