package dev.httputil.spring.client.reactor;

import io.netty.channel.Channel;
import io.netty.channel.ChannelDuplexHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelPromise;
import io.netty.handler.codec.http.HttpObject;
import java.io.IOException;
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

    private @Nullable Hop hop;

    /** Hands the channel to its next request, which is null if that has nothing to obey. */
    static void assign(Channel channel, @Nullable Hop hop) {
        if (channel.pipeline().get(NAME) instanceof HopHandler present) {
            present.hop = hop;
        } else if (hop != null) {
            HopHandler handler = new HopHandler();
            handler.hop = hop;
            channel.pipeline().addBefore(NettyPipeline.ReactiveBridge, NAME, handler);
        }
    }

    @Override
    public void write(ChannelHandlerContext context, Object message, ChannelPromise promise) throws IOException {
        if (hop == null) {
            context.write(message, promise);
        } else {
            hop.write(context, message, promise);
        }
    }

    @Override
    public void channelRead(ChannelHandlerContext context, Object message) {
        Hop reading = hop;
        if (reading != null && message instanceof HttpObject part) {
            reading.onRead(part);
        }
        context.fireChannelRead(message);
        // By now the channel may belong to the next hop. An idle one must not hold on to a call's secrets.
        if (hop != null && hop.isOver()) {
            hop = null;
        }
    }
}
