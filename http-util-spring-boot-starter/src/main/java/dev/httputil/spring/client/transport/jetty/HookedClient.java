package dev.httputil.spring.client.transport.jetty;

import dev.httputil.spring.client.call.Attempt;
import dev.httputil.spring.client.call.StockExceptions;
import dev.httputil.spring.client.settings.StockTimeouts;
import dev.httputil.spring.client.settings.StockTimeouts.Trait;
import dev.httputil.spring.internal.StartupException;
import dev.httputil.timeout.CallTimeoutException;
import dev.httputil.timeout.Timeout.Limit;
import java.net.SocketTimeoutException;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.eclipse.jetty.client.HttpClient;
import org.eclipse.jetty.client.Request;
import org.eclipse.jetty.http.HttpCookieStore;
import org.eclipse.jetty.io.ClientConnector;
import org.eclipse.jetty.util.component.LifeCycle;
import org.jspecify.annotations.Nullable;

/** Jetty's stock client with the listeners that calls need, for RestClient and WebClient alike. */
final class HookedClient {

    private final HttpClient client;
    private final Hooks hooks;
    private final StockTimeouts timeouts;

    /** There is no store of ours on a client that had been started, which fixes its store, scheduler and buffers. */
    private record Hooks(@Nullable GuardedCookieStore cookieStore, SharedConnections sharedConnections) {}

    /** Several factories may share a client, which is hooked only once. */
    HookedClient(HttpClient client, StockTimeouts timeouts) {
        this.client = client;
        this.timeouts = withTimeoutsOf(client, timeouts);
        this.hooks = Objects.requireNonNullElseGet(client.getBean(Hooks.class), () -> hook(client));
    }

    private static Hooks hook(HttpClient client) {
        GuardedCookieStore cookieStore = null;
        if (client.isStarted()) {
            Conversation.listenTo(client);
        } else {
            cookieStore = new GuardedCookieStore(
                    Objects.requireNonNullElseGet(client.getHttpCookieStore(), HttpCookieStore.Default::new));
            client.setHttpCookieStore(cookieStore);
            ConnectTimeouts.install(client);
            BufferViews.install(client);
        }
        // Stopping a client clears its request listeners, and the next call starts it again.
        client.addEventListener(new LifeCycle.Listener() {
            @Override
            public void lifeCycleStarting(LifeCycle starting) {
                Conversation.listenTo(client);
            }
        });
        Hooks hooks = new Hooks(cookieStore, new SharedConnections());
        client.addBean(hooks.sharedConnections());
        client.addBean(hooks);
        return hooks;
    }

    private static StockTimeouts withTimeoutsOf(HttpClient client, StockTimeouts timeouts) {
        Duration connect = Duration.ofMillis(client.getConnectTimeout());
        Duration idle = Duration.ofMillis(Math.max(client.getIdleTimeout(), 0));
        boolean connectIsDefault = !timeouts.hasConnect() && connect.equals(new ClientConnector().getConnectTimeout());
        return timeouts.withIdle(idle)
                .withActualConnect(connectIsDefault ? null : connect)
                .with(Trait.LIMITS_THE_WHOLE_CALL, Trait.FREES_AN_UNREAD_BODY);
    }

    static StartupException startedTooEarly() {
        return new StartupException(
                "http-util cannot enforce timeouts or keep cookie jars apart on Jetty's HttpClient, because a customizer has started it.",
                "Leave starting it to Spring, or set http-util.client.enabled=false.");
    }

    HttpClient client() {
        return client;
    }

    StockTimeouts timeouts() {
        return timeouts;
    }

    /** Puts a request that has not been sent under the attempt, in place of Jetty's own timeouts. */
    void enforce(Attempt attempt, Request request) {

        if (hooks.cookieStore() == null && attempt.hopHeaders().hasJar()) {
            throw new IllegalStateException(
                    "This client cannot keep a cookie jar apart from Jetty's own store, because its HttpClient was started before http-util saw it. Leave starting it to Spring.");
        }
        request.timeout(0, TimeUnit.MILLISECONDS);
        if (idleTimeoutCouldEnd(attempt, request)) {
            request.idleTimeout(0, TimeUnit.MILLISECONDS);
        }
        new Conversation(attempt, client, hooks.cookieStore(), hooks.sharedConnections()).openWith(request);
    }

    /** Lifting it makes Jetty set the connection's timer anew and wake its scheduler, which a short call can spare. */
    private boolean idleTimeoutCouldEnd(Attempt attempt, Request request) {
        long total = attempt.timeLeft().map(Duration::toMillis).orElse(Long.MAX_VALUE);
        return request.getIdleTimeout() >= 0 || total > client.getIdleTimeout() / 2;
    }

    /** A writer of the body gets Jetty's exception as a cause. At any other time, that type is from the body's source. */
    static boolean isConnectTimeout(Attempt attempt, Throwable failure) {
        return attempt.progress().isConnecting()
                && (failure instanceof SocketTimeoutException || failure.getCause() instanceof SocketTimeoutException);
    }

    static Exception stockException(CallTimeoutException timeout) {
        return StockExceptions.causedBy(
                timeout,
                timeout.limit() == Limit.SOCK_CONNECT
                        ? new SocketTimeoutException(timeout.getMessage())
                        : new TimeoutException(timeout.getMessage()));
    }
}
