package dev.httputil.spring.client.jetty;

import dev.httputil.spring.client.call.Call;
import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.BiConsumer;
import org.eclipse.jetty.client.AbstractConnectionPool;
import org.eclipse.jetty.client.HttpClient;
import org.eclipse.jetty.client.Request;
import org.eclipse.jetty.client.RequestListeners;
import org.eclipse.jetty.client.transport.HttpDestination;
import org.eclipse.jetty.client.transport.HttpExchange;
import org.eclipse.jetty.client.transport.HttpRequest;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.io.Connection;
import org.jspecify.annotations.Nullable;

/**
 * One hop of a call: its request, and the copies that Jetty sends to answer a 401 or 407. A copy has none of the
 * request's listeners, so the client's listeners report each to the conversation that they share.
 */
final class Conversation {
    private static final String ATTRIBUTE = Conversation.class.getName();

    private final Call call;
    private final URI uri;
    private final HttpClient client;
    private final GuardedCookieStore cookieStore;
    private final SharedConnections sharedConnections;
    private final Queue<Runnable> cleanUps = new ConcurrentLinkedQueue<>();
    private final List<Request> requests = new ArrayList<>(1);

    Conversation(
            Call call,
            URI uri,
            HttpClient client,
            GuardedCookieStore cookieStore,
            SharedConnections sharedConnections) {
        this.call = call;
        this.uri = uri;
        this.client = client;
        this.cookieStore = cookieStore;
        this.sharedConnections = sharedConnections;
    }

    static void listenTo(HttpClient client) {
        RequestListeners listeners = client.getRequestListeners();
        listeners.addQueuedListener(request -> report(request, Conversation::onQueued));
        listeners.addBeginListener(request -> report(request, Conversation::onBegin));
        // TLS shakes hands on the first write, so the connection is only there once the headers are out.
        listeners.addCommitListener(request -> report(request, (conversation, sent) -> conversation.call.connected()));
    }

    private static void report(Request request, BiConsumer<Conversation, HttpRequest> event) {
        if (request instanceof HttpRequest own
                && own.getConversation().getAttribute(ATTRIBUTE) instanceof Conversation conversation) {
            event.accept(conversation, own);
        }
    }

    void openWith(Request first) {
        ((HttpRequest) first).getConversation().setAttribute(ATTRIBUTE, this);
        first.onResponseBegin(response -> call.heard()).onComplete(result -> cleanUp());
    }

    private synchronized void onQueued(HttpRequest request) {
        // Another thread may have taken the request from the queue and begun it.
        if (requests.contains(request)) {
            return;
        }
        requests.add(request);
        call.watchActivity(() -> 0); // the connection of the request before may be another call's by now
        call.connecting();
        call.onAbort(() -> abort(request, new IOException("The call was aborted")));
        if (call.limits().sockConnect().isPresent()
                && client.resolveDestination(request) instanceof HttpDestination destination
                && destination.getConnectionPool() instanceof AbstractConnectionPool pool) {
            // Jetty opens connections for its pool, and they go to the head of the queue. The rest wait for the pool.
            call.timeSocketConnect(() -> destination.getHttpExchanges().stream()
                    .limit(pool.getPendingConnectionCount())
                    .map(HttpExchange::getRequest)
                    .anyMatch(request::equals));
        }
    }

    private void onBegin(HttpRequest request) {
        onQueued(request);
        call.socketConnected();
        if (request.getConnection() instanceof Connection exclusive) {
            call.watchActivity(exclusive::getBytesIn);
        } else {
            cleanUps.add(sharedConnections.keepOpenFor(request));
        }
        if (call.secrets().hasJar()) {
            try {
                useJar(request);
            } catch (IOException e) {
                abort(request, e);
            }
        }
    }

    /** Jetty has added its own store's cookies by the time a request begins, so they are taken out again. */
    private void useJar(HttpRequest request) throws IOException {
        URI identity = request.getURI();
        cookieStore.ignore(identity);
        cleanUps.add(() -> cookieStore.forget(identity));
        request.headers(fields -> fields.remove(HttpHeader.COOKIE));

        HttpExchange challenged = exchangeBefore(request);
        if (challenged != null) {
            call.secrets()
                    .store(uri, () -> challenged.getResponse().getHeaders().getValuesList(HttpHeader.SET_COOKIE));
        }
        call.secrets().addTo(uri, (name, value) -> {
            if (HttpHeader.COOKIE.is(name)) {
                request.headers(fields -> fields.add(name, value));
            }
        });
    }

    private static @Nullable HttpExchange exchangeBefore(HttpRequest request) {
        return request.getConversation().getExchanges().stream()
                .takeWhile(exchange -> !exchange.getRequest().equals(request))
                .reduce((earlier, later) -> later)
                .orElse(null);
    }

    private void cleanUp() {
        for (Runnable next = cleanUps.poll(); next != null; next = cleanUps.poll()) {
            next.run();
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // the response's listener learns how the abort went
    private static void abort(Request request, IOException why) {
        request.abort(why);
    }
}
