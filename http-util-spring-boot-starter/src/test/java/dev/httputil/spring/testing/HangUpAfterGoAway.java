package dev.httputil.spring.testing;

import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.handler.codec.http2.Http2FrameCodec;
import io.netty.handler.codec.http2.Http2GoAwayFrame;
import reactor.netty.Connection;
import reactor.netty.http.server.HttpServerRequest;

/** As it closes, Apache's asynchronous client spins until the server hangs up, for up to five seconds. */
public final class HangUpAfterGoAway extends ChannelInboundHandlerAdapter {
    private HangUpAfterGoAway() {}

    /** Other clients must close their sockets themselves. */
    public static void addForApache(HttpServerRequest request) {
        if (request.requestHeaders().get("User-Agent", "").startsWith("Apache-")) {
            request.withConnection(HangUpAfterGoAway::addTo);
        }
    }

    private static void addTo(Connection stream) {
        Channel socket = stream.channel().parent();
        if (socket != null && socket.pipeline().get(HangUpAfterGoAway.class) == null) {
            socket.pipeline().addLast(new HangUpAfterGoAway());
        }
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // nothing is left to do if closing fails
    public void channelRead(ChannelHandlerContext context, Object message) {
        boolean isGoAway = message instanceof Http2GoAwayFrame;
        context.fireChannelRead(message);
        if (isGoAway
                && context.pipeline().get(Http2FrameCodec.class).connection().numActiveStreams() == 0) {
            context.close();
        }
    }
}
