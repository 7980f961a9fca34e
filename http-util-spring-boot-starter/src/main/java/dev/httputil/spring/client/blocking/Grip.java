package dev.httputil.spring.client.blocking;

import dev.httputil.spring.client.call.Attempt;
import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.springframework.http.client.ClientHttpResponse;

/** What we know of a transport that was built without our hooks: how to get hold of an exchange, so as to abort it. */
public interface Grip {
    /** For a transport that we know nothing about. It runs on another thread, which the caller can leave behind. */
    Grip NONE = Grip::detached;

    /** Sends the request in the client's own way. */
    interface Exchange {
        /** Shows the hook the client's own request, if it has one, before it sends that. */
        ClientHttpResponse run(Consumer<Object> hook) throws IOException;
    }

    ClientHttpResponse send(Attempt attempt, Outgoing request, Exchange exchange) throws IOException;

    private static ClientHttpResponse detached(Attempt attempt, Outgoing request, Exchange exchange)
            throws IOException {
        SpareThreads.requireRoomFor(request.uri());
        attempt.sendUnseen();
        CompletableFuture<ClientHttpResponse> response =
                SpareThreads.start(request.uri(), () -> exchange.run(any -> {}), ClientHttpResponse::close);
        attempt.onAbort(() -> response.cancel(false));
        return new DetachedResponse(SpareThreads.await(response, ClientHttpResponse::close), attempt);
    }
}
