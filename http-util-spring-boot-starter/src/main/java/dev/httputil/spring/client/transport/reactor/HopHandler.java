package dev.httputil.spring.client.transport.reactor;

import io.netty.channel.Channel;
import io.netty.channel.ChannelDuplexHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelPromise;
import io.netty.handler.codec.http.HttpClientUpgradeHandler.UpgradeEvent;
import io.netty.handler.codec.http.HttpObject;
import io.netty.handler.codec.http.HttpResponse;
import io.netty.handler.codec.http.LastHttpContent;
import io.netty.util.ReferenceCountUtil;
import org.jspecify.annotations.Nullable;
import reactor.netty.NettyPipeline;

/**
 * Shows a channel's messages to the hop that is on it, when neither Spring nor Reactor will change them again. It stays
 * for the channel's life, since adding and removing a handler costs more than all else that a hop does.
 */
@SuppressWarnings("FutureReturnValueIgnored") // each operation reports to the promise that it is given
final class HopHandler extends ChannelDuplexHandler {
    /** The prefix keeps it outermost: Reactor puts an application's handlers before those named so. */
    private static final String NAME = NettyPipeline.RIGHT + "httpUtilHop";

    private @Nullable ChannelHop hop;
    private boolean upgraded;
    private boolean withinInterim;

    /** Hands the channel to its next request, which is null if that has nothing to obey. */
    static void assign(Channel channel, @Nullable ChannelHop hop) {
        if (channel.pipeline().get(NAME) instanceof HopHandler present) {
            present.hop = hop;
        } else if (hop != null) {
            HopHandler handler = new HopHandler();
            handler.hop = hop;
            channel.pipeline().addBefore(NettyPipeline.ReactiveBridge, NAME, handler);
            SocketWatcher socket = channel.pipeline().get(SocketWatcher.class);
            if (socket != null) {
                socket.reportTo(handler::onActivity);
            }
        }
    }

    /** True for a channel that began with one request and now carries the HTTP/2 streams of many. */
    static boolean isUpgraded(Channel channel) {
        return channel.pipeline().get(NAME) instanceof HopHandler handler && handler.upgraded;
    }

    private void onActivity() {
        if (hop != null) {
            hop.onActivity();
        }
    }

    @Override
    public void userEventTriggered(ChannelHandlerContext context, Object event) {
        if (event == UpgradeEvent.UPGRADE_SUCCESSFUL) {
            upgraded = true;
            hop = null; // the bytes of other streams must not end its silence
        }
        context.fireUserEventTriggered(event);
    }

    @Override
    public void write(ChannelHandlerContext context, Object message, ChannelPromise promise) {
        if (hop == null) {
            context.write(message, promise);
        } else {
            hop.write(context, message, promise);
        }
    }

    @Override
    public void channelRead(ChannelHandlerContext context, Object message) {
        ChannelHop reading = hop;
        if (reading != null && isInterim(message)) {
            ReferenceCountUtil.release(message);
            reading.onActivity();
            context.read();
            return;
        }
        if (reading != null && message instanceof HttpObject part) {
            reading.onRead(part);
        }
        context.fireChannelRead(reading == null ? message : reading.forReader(message));
        if (reading != null) {
            reading.afterRead();
        }
        // By now the channel may belong to the next hop. An idle one must not hold on to a call's secrets.
        if (hop != null && hop.isOver()) {
            hop = null;
        }
    }

    /** Reactor would take a 102 or 103 for the answer, and give the real one to the connection's next call. */
    private boolean isInterim(Object message) {
        boolean interim = message instanceof HttpResponse response
                ? response.status().code() > 101 && response.status().code() < 200
                : withinInterim;
        withinInterim = interim && !(message instanceof LastHttpContent);
        return interim;
    }
}
