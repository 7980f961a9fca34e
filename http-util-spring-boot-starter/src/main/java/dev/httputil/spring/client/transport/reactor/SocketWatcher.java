package dev.httputil.spring.client.transport.reactor;

import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelDuplexHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelProgressiveFuture;
import io.netty.channel.ChannelProgressiveFutureListener;
import io.netty.channel.ChannelPromise;
import io.netty.channel.FileRegion;
import io.netty.util.concurrent.PromiseNotifier;
import java.net.SocketAddress;

/** Sits next to the socket, below TLS and HTTP, where the TCP connect and every single byte can be seen. */
@SuppressWarnings("FutureReturnValueIgnored") // each operation reports to the promise that it is given
final class SocketWatcher extends ChannelDuplexHandler implements ChannelProgressiveFutureListener {
    private static final int LARGE_WRITE = 64 * 1024;

    private Runnable onActivity = () -> {};

    /** The action runs on the event loop whenever bytes arrive or a large write gets on. */
    void reportTo(Runnable action) {
        onActivity = action;
    }

    @Override
    public void channelRegistered(ChannelHandlerContext context) {
        ReactorAttempt.opening(context.channel()).ifPresent(ReactorAttempt::onNewChannel);
        context.fireChannelRegistered();
    }

    @Override
    public void connect(
            ChannelHandlerContext context, SocketAddress remote, SocketAddress local, ChannelPromise promise) {
        ReactorAttempt.opening(context.channel()).ifPresent(call -> call.onSocketConnect(context.channel(), promise));
        context.connect(remote, local, promise);
    }

    @Override
    public void channelRead(ChannelHandlerContext context, Object message) {
        onActivity.run();
        context.fireChannelRead(message);
    }

    @Override
    public void write(ChannelHandlerContext context, Object message, ChannelPromise promise) {
        if (message instanceof FileRegion
                || (message instanceof ByteBuf bytes && bytes.readableBytes() >= LARGE_WRITE)) {
            PromiseNotifier.cascade(
                    context.write(message, context.newProgressivePromise().addListener(this)), promise.unvoid());
        } else {
            context.write(message, promise);
        }
    }

    @Override
    public void operationProgressed(ChannelProgressiveFuture future, long progress, long total) {
        onActivity.run();
    }

    @Override
    public void operationComplete(ChannelProgressiveFuture future) {}
}
