package dev.httputil.spring.client.reactor;

import static java.util.Objects.requireNonNull;

import dev.httputil.spring.client.call.Call;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import java.time.Duration;
import java.util.Optional;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;
import reactor.netty.ChannelPipelineConfigurer;
import reactor.netty.Connection;
import reactor.netty.ReactorNetty;
import reactor.netty.http.client.HttpClient;
import reactor.netty.http.client.HttpClientConfig;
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
    private volatile @Nullable Channel opening;
    private volatile @Nullable Connection connection;
    private volatile @Nullable Hop hop;

    ReactorCall(Call call) {
        this.call = call;
    }

    static HttpClient withHooks(HttpClient client) {
        Duration responseTimeout = client.configuration().responseTimeout();
        return withRedirectHook(client)
                .doOnChannelInit(WATCH_SOCKET)
                .doOnRequest((request, connection) -> HopHandler.assign(
                        connection.channel(),
                        in(request.currentContextView())
                                .map(call -> call.beginHop(request, connection, responseTimeout))
                                .orElse(null)))
                .doOnResponse((response, connection) ->
                        in(response.currentContextView()).ifPresent(call -> call.onResponse(response, connection)));
    }

    /** Listens in on the decision to follow, since {@code doOnRedirect} runs only after the next hop has begun. */
    private static HttpClient withRedirectHook(HttpClient client) {
        HttpClientConfig config = client.configuration();
        BiPredicate<HttpClientRequest, HttpClientResponse> rule = config.followRedirectPredicate();
        if (rule == null) {
            return client;
        }
        BiPredicate<HttpClientRequest, HttpClientResponse> hooked = rule.and((request, response) -> {
            in(response.currentContextView()).ifPresent(call -> call.onRedirect(response));
            return true;
        });
        return config.redirectRequestBiConsumer() == null
                ? client.followRedirect(hooked, config.redirectRequestConsumer())
                : client.followRedirect(hooked, config.redirectRequestBiConsumer());
    }

    static Optional<ReactorCall> opening(Channel channel) {
        return Optional.ofNullable(ReactorNetty.getChannelContext(channel)).flatMap(ReactorCall::in);
    }

    private static Optional<ReactorCall> in(ContextView context) {
        return context.getOrEmpty(ReactorCall.class);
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
    private Hop beginHop(HttpClientRequest request, Connection connection, @Nullable Duration responseTimeout) {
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
        Hop next = new Hop(call, request);
        hop = next;
        return next;
    }

    private void onRedirect(HttpClientResponse response) {
        requireNonNull(hop).onRedirect(response);
    }

    private void onResponse(HttpClientResponse response, Connection connection) {
        this.connection = connection; // an upgrade to HTTP/2 answers on another one
        requireNonNull(hop).onResponse(response);
        call.responded();
    }

    @SuppressWarnings("FutureReturnValueIgnored") // nothing is left to do if closing fails
    void closeChannels() {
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
