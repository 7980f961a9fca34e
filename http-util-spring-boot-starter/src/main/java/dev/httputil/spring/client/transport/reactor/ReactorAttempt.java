package dev.httputil.spring.client.transport.reactor;

import static java.util.Objects.requireNonNull;

import dev.httputil.spring.client.call.Attempt;
import dev.httputil.spring.client.reactive.ExchangeGuard;
import dev.httputil.timeout.Timeout.Limit;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ConnectTimeoutException;
import io.netty.handler.codec.http2.Http2CodecUtil;
import io.netty.handler.codec.http2.Http2ConnectionHandler;
import io.netty.handler.codec.http2.Http2Error;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Subscription;
import reactor.netty.Connection;
import reactor.netty.ReactorNetty;
import reactor.netty.channel.ChannelOperations;
import reactor.netty.http.client.HttpClientRequest;
import reactor.netty.http.client.HttpClientResponse;
import reactor.util.context.Context;
import reactor.util.context.ContextView;

/** An attempt as Reactor Netty sees it: the channels that it is on, and how to leave them. */
final class ReactorAttempt implements ExchangeGuard.Hooks {
    enum Reader {
        /** Spring's blocking stream, which loses the buffers that it holds when it is interrupted. It gets copies on the heap. */
        STREAM,
        SUBSCRIBER
    }

    private final Attempt attempt;
    private final Reader reader;
    private volatile @Nullable Channel opening;
    private volatile boolean seeksSocket;
    private volatile @Nullable Lease lease;
    private volatile @Nullable ChannelHop hop;

    /** An exchange's hold on a channel. Once the exchange is over, its connection no longer shows that channel. */
    private record Lease(Connection connection, Channel channel) {
        Lease(Connection connection) {
            this(connection, connection.channel());
        }

        /** A finished exchange has left its channel, which may carry another call by now. */
        @SuppressWarnings("FutureReturnValueIgnored") // nothing is left to do if closing fails
        void closeIfHeld() {
            if (Connection.from(channel).equals(connection)) {
                channel.close();
            }
        }

        /** Also frees the buffers that have arrived, which would otherwise wait for a reader. */
        void release() {
            closeIfHeld();
            if (connection instanceof ChannelOperations<?, ?> exchange) {
                exchange.discard();
            }
        }

        /** Cancelling the request that upgraded its connection to HTTP/2 would close it under all its other streams. */
        @SuppressWarnings("FutureReturnValueIgnored") // nothing is left to do if that fails
        void resetUpgradeStream() {
            ChannelHandlerContext codec = channel.pipeline().context(Http2ConnectionHandler.class);
            if (codec != null) {
                ((Http2ConnectionHandler) codec.handler())
                        .resetStream(
                                codec,
                                Http2CodecUtil.HTTP_UPGRADE_STREAM_ID,
                                Http2Error.CANCEL.code(),
                                codec.newPromise());
                channel.flush();
            }
        }
    }

    ReactorAttempt(Attempt attempt, Reader reader) {
        this.reader = reader;
        this.attempt = attempt;
        attempt.progress().watchPool(() -> !seeksSocket);
    }

    static Optional<ReactorAttempt> opening(Channel channel) {
        return Optional.ofNullable(ReactorNetty.getChannelContext(channel)).flatMap(ReactorAttempt::in);
    }

    static Optional<ReactorAttempt> in(ContextView context) {
        return context.getOrEmpty(ReactorAttempt.class);
    }

    @Override
    public Context addTo(Context context) {
        return context.put(ReactorAttempt.class, this);
    }

    @Override
    public boolean connectsAtOnce() {
        return true;
    }

    @Override
    public boolean isConnectTimeout(Throwable failure) {
        return failure instanceof ConnectTimeoutException;
    }

    ChannelHop hop() {
        return requireNonNull(hop);
    }

    /** Comes before the name is resolved. */
    void onNewChannel() {
        seeksSocket = true;
    }

    void onSocketConnect(Channel channel, ChannelFuture connect) {
        opening = channel;
        seeksSocket = true;
        attempt.limits()
                .socketConnectTimeout()
                .ifPresent(limit -> channel.config().setConnectTimeoutMillis((int) limit.toMillis()));
        connect.addListener(done -> {
            if (done.isSuccess()) {
                attempt.progress().socketConnected();
            }
        });
    }

    @SuppressWarnings("NullAway") // responseTimeout is documented to take null, but not annotated so
    ChannelHop beginHop(HttpClientRequest request, Connection connection) {
        this.opening = null;
        this.seeksSocket = false;
        this.lease = new Lease(connection);
        attempt.progress().connected();
        if (attempt.limits().has(Limit.SOCK_READ)) {
            request.responseTimeout(null); // it would also count the time that the application takes to read
        }
        ChannelHop next = new ChannelHop(attempt, request, reader);
        hop = next;
        return next;
    }

    void onResponse(HttpClientResponse response, Connection connection) {
        Lease answering = new Lease(connection);
        if (!answering.equals(lease)) {
            // An upgrade to HTTP/2 answers on a stream's channel.
            lease = answering;
            HopHandler.assign(answering.channel(), hop);
        }
        hop().onResponse(response);
        attempt.progress().responded();
        attempt.onAbort(() -> answering.channel().eventLoop().execute(answering::release));
    }

    /**
     * Cancels on the channel's event loop. From another thread, Reactor would queue the channel's close, and by then the
     * response may have ended and the pool have given the channel to another call.
     */
    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // nothing is left to do if closing fails
    public void cancel(Subscription exchange) {
        Lease current = lease;
        if (current == null) {
            exchange.cancel(); // a request that gets a connection now is not written
        } else {
            current.channel().eventLoop().execute(() -> {
                if (HopHandler.isUpgraded(current.channel())) {
                    current.resetUpgradeStream();
                } else {
                    exchange.cancel();
                    current.closeIfHeld();
                }
            });
        }
        Channel halfOpen = opening;
        if (halfOpen != null) {
            // The pool would go on with a stalled handshake for nobody. Once it has the channel, that is not ours.
            halfOpen.eventLoop()
                    .execute(() -> opening(halfOpen).filter(this::equals).ifPresent(own -> halfOpen.close()));
        }
    }
}
