package dev.httputil.spring.client.transport.jetty;

import dev.httputil.spring.client.call.Attempt;
import dev.httputil.timeout.Timeout.Limit;
import java.io.IOException;
import java.net.URI;
import java.nio.channels.SocketChannel;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import org.eclipse.jetty.client.AbstractConnectionPool;
import org.eclipse.jetty.client.HttpClient;
import org.eclipse.jetty.client.Request;
import org.eclipse.jetty.client.RequestListeners;
import org.eclipse.jetty.client.transport.HttpDestination;
import org.eclipse.jetty.client.transport.HttpExchange;
import org.eclipse.jetty.client.transport.HttpRequest;
import org.eclipse.jetty.io.Connection;
import org.eclipse.jetty.util.Promise;
import org.jspecify.annotations.Nullable;

/**
 * An attempt's request, and the copies that Jetty sends to follow a redirect or to answer a 401 or 407. A copy has none of
 * the request's listeners, so the client's listeners report each to the conversation that they share.
 */
final class Conversation {
    private static final String ATTRIBUTE = Conversation.class.getName();

    private final Attempt attempt;
    private final HttpClient client;
    private final @Nullable GuardedCookieStore cookieStore;
    private final SharedConnections sharedConnections;
    private final Queue<Runnable> cleanUps = new ConcurrentLinkedQueue<>();
    private final List<Request> requests = new ArrayList<>(1);
    private final RequestSecrets secrets;
    private volatile @Nullable SocketChannel timedByJetty;

    Conversation(
            Attempt attempt,
            HttpClient client,
            @Nullable GuardedCookieStore cookieStore,
            SharedConnections sharedConnections) {
        this.attempt = attempt;
        this.client = client;
        this.cookieStore = cookieStore;
        this.sharedConnections = sharedConnections;
        this.secrets = new RequestSecrets(attempt.hopHeaders());
    }

    static void listenTo(HttpClient client) {
        RequestListeners listeners = client.getRequestListeners();
        listeners.addQueuedListener(request -> of(request).ifPresent(own -> {
            own.onQueued((HttpRequest) request);
            own.leaveQueueIfAborted((HttpRequest) request);
        }));
        listeners.addBeginListener(request -> of(request).ifPresent(own -> own.onBegin((HttpRequest) request)));
        // TLS shakes hands on the first write, so the connection is only there once the headers are out.
        listeners.addCommitListener(
                request -> of(request).ifPresent(own -> own.attempt.progress().connected()));
    }

    static Optional<Conversation> of(Request request) {
        return request instanceof HttpRequest own
                        && own.getConversation().getAttribute(ATTRIBUTE) instanceof Conversation conversation
                ? Optional.of(conversation)
                : Optional.empty();
    }

    /** The first request's response listeners hear of the final response. */
    void openWith(Request first) {
        ((HttpRequest) first).getConversation().setAttribute(ATTRIBUTE, this);

        first.onResponseHeaders(response -> {
                    attempt.progress().heard();
                    secrets.storeCookiesOf(response);
                })
                .onComplete(result -> cleanUp());
        attempt.onAbort(() -> abort(first)); // which reaches the copy that is under way
    }

    /** Comes before it is sent. Once it is queued, any thread may add Jetty's own cookies and credentials to it. */
    static void keepSecretsOf(Request first) {
        of(first).ifPresent(own -> own.secrets.keepThoseOf(first));
    }

    Optional<Duration> connectTimeout() {
        return attempt.limits().socketConnectTimeout();
    }

    /** If Jetty's timer keeps to this call's limit, the call leaves the connect to it, and so gets the next address. */
    void onTimedConnect(SocketChannel socket, long millis) {
        if (connectTimeout().filter(limit -> limit.toMillis() >= millis).isPresent()) {
            timedByJetty = socket;
        }
    }

    /** Locked, so that a request is not begun before this is through. It only takes notes. */
    private synchronized void onQueued(HttpRequest request) {
        // Another thread may have taken the request from the queue and begun it.
        if (requests.contains(request)) {
            return;
        }
        requests.add(request);
        secrets.onQueued(request);
        attempt.progress().watchActivity(null); // the connection of the request before may be another call's by now
        attempt.progress().connecting();
        attempt.progress().watchPool(() -> request.getConnection() == null && !waitsForNewConnection(request));

        if (attempt.limits().has(Limit.SOCK_CONNECT)) {
            attempt.progress().timeSocketConnectWhile(() -> waitsForNewConnection(request) && !isTimedByJetty());
        }
    }

    /** A request that was aborted before it was sent ignores later aborts, even that of a failed connect, and waits for ever. */
    private void leaveQueueIfAborted(HttpRequest request) {
        if (attempt.isAborted()) {
            request.getConversation().abort(aborted(), Promise.noop());
        }
    }

    /** Jetty opens connections for its pool, and they go to the head of the queue. The rest wait for the pool. */
    private boolean waitsForNewConnection(Request request) {
        return client.resolveDestination(request) instanceof HttpDestination destination
                && destination.getConnectionPool() instanceof AbstractConnectionPool pool
                && destination.getHttpExchanges().stream()
                        .limit(pool.getPendingConnectionCount())
                        .map(HttpExchange::getRequest)
                        .anyMatch(request::equals);
    }

    private boolean isTimedByJetty() {
        SocketChannel socket = timedByJetty;
        return socket != null && socket.isConnectionPending();
    }

    private void onBegin(HttpRequest request) {
        onQueued(request);
        if (request.getConnection() instanceof Connection exclusive) {
            attempt.progress().watchActivity(exclusive::getBytesIn);
        } else {
            request.idleTimeout(0, TimeUnit.MILLISECONDS); // a stream's own may be shorter than the client's
            cleanUps.add(sharedConnections.keepOpenFor(request));
        }
        attempt.progress().socketConnected();
        if (cookieStore != null && attempt.hopHeaders().hasJar()) {
            URI identity = request.getURI();
            cookieStore.ignore(identity);
            cleanUps.add(() -> cookieStore.forget(identity));
        }
        secrets.onBegin(request);
        if (!secrets.isFirstHop() && request.getURI() != null) {
            attempt.followedBy(request.getMethod(), request.getURI());
        }
        if (!attempt.trySend()) {
            // The abort is on its way, and Jetty may write the request before it is through.
            attempt.assumeSent();
            abort(request);
        }
    }

    private void cleanUp() {
        secrets.storeCookiesOfLastHop();
        attempt.progress().watchActivity(null);
        attempt.progress().bodyArrived();
        for (Runnable next = cleanUps.poll(); next != null; next = cleanUps.poll()) {
            next.run();
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // the response's listener learns how the abort went
    private static void abort(Request request) {
        request.abort(aborted());
    }

    private static IOException aborted() {
        return new IOException("The call was aborted");
    }
}
