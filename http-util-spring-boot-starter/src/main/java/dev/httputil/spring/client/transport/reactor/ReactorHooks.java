package dev.httputil.spring.client.transport.reactor;

import dev.httputil.spring.client.call.StockExceptions;
import dev.httputil.spring.client.settings.StockTimeouts;
import dev.httputil.spring.client.settings.StockTimeouts.Trait;
import dev.httputil.timeout.CallTimeoutException;
import dev.httputil.timeout.Timeout.Limit;
import io.netty.channel.ChannelOption;
import io.netty.channel.ConnectTimeoutException;
import io.netty.handler.timeout.ReadTimeoutException;
import java.time.Duration;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import reactor.netty.ChannelPipelineConfigurer;
import reactor.netty.http.client.HttpClient;
import reactor.netty.http.client.HttpClientConfig;
import reactor.netty.http.client.HttpClientRequest;
import reactor.netty.http.client.HttpClientResponse;

/**
 * Hooks a client up for calls. The hooks are the same for all calls, so that they share its pool, and find theirs in the
 * subscriber's context. The client follows redirects by its own rules, and the hooks see each hop.
 */
final class ReactorHooks {
    /** One instance, since it is part of the pool's key. */
    private static final ChannelPipelineConfigurer WATCH_SOCKET =
            (observer, channel, address) -> channel.pipeline().addFirst(new SocketWatcher());

    private ReactorHooks() {}

    static HttpClient addTo(HttpClient client) {
        return withRedirectHooks(client)
                .doOnChannelInit(WATCH_SOCKET)
                .doOnRequest((request, connection) -> HopHandler.assign(
                        connection.channel(),
                        ReactorAttempt.in(request.currentContextView())
                                .map(call -> call.beginHop(request, connection))
                                .orElse(null)))
                .doOnResponse((response, connection) -> ReactorAttempt.in(response.currentContextView())
                        .ifPresent(call -> call.onResponse(response, connection)));
    }

    /** Listens in on the decision to follow, since {@code doOnRedirect} runs only after the next hop has begun. */
    private static HttpClient withRedirectHooks(HttpClient client) {
        HttpClientConfig config = client.configuration();
        BiPredicate<HttpClientRequest, HttpClientResponse> rule = config.followRedirectPredicate();
        if (rule == null) {
            return client;
        }
        BiPredicate<HttpClientRequest, HttpClientResponse> hooked = rule.and((request, response) -> {
            ReactorAttempt.in(response.currentContextView())
                    .ifPresent(call -> call.hop().onRedirect(response));
            return true;
        });
        // What the application's callback adds to a hop is meant for that hop, so our part comes before it.
        Consumer<HttpClientRequest> removeSecrets = request -> ReactorAttempt.in(request.currentContextView())
                .ifPresent(call -> call.hop().removeSecrets(request.requestHeaders()));
        var withPrevious = config.redirectRequestBiConsumer();
        if (withPrevious != null) {
            return client.followRedirect(hooked, (previous, request) -> {
                removeSecrets.accept(request);
                withPrevious.accept(previous, request);
            });
        }
        Consumer<HttpClientRequest> callback = config.redirectRequestConsumer();
        return client.followRedirect(hooked, callback == null ? removeSecrets : removeSecrets.andThen(callback));
    }

    static StockTimeouts timeouts(StockTimeouts settings, HttpClientConfig config) {
        Duration connect = config.options().get(ChannelOption.CONNECT_TIMEOUT_MILLIS) instanceof Integer millis
                ? Duration.ofMillis(millis)
                : null;
        return settings.withActualConnect(connect)
                .withActualRead(config.responseTimeout())
                .with(Trait.FREES_AN_UNREAD_BODY);
    }

    static Exception stockException(CallTimeoutException timeout) {
        return StockExceptions.causedBy(
                timeout,
                timeout.limit() == Limit.SOCK_CONNECT
                        ? new ConnectTimeoutException(timeout.getMessage())
                        : new ReadTimeoutException());
    }
}
