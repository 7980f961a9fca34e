package dev.httputil.spring.client.jetty;

import dev.httputil.spring.internal.SpringFields;
import java.util.HashMap;
import java.util.Map;
import org.eclipse.jetty.client.Request;
import org.eclipse.jetty.io.Connection;
import org.eclipse.jetty.io.EndPoint;

/**
 * Suspends the idle timeout of an HTTP/2 connection while calls are on it. A request can lift only that of its stream,
 * and the connection's would end the call before its own limits do.
 */
final class SharedConnections {
    private record Use(int calls, long idleTimeout) {}

    private final Map<EndPoint, Use> inUse = new HashMap<>();

    /** Returns what to run once the request is complete. */
    Runnable keepOpenFor(Request request) {
        return SpringFields.read(request.getConnection(), "connection", Connection.class)
                .map(Connection::getEndPoint)
                .map(this::acquire)
                .orElse(() -> {});
    }

    private synchronized Runnable acquire(EndPoint socket) {
        Use use = inUse.getOrDefault(socket, new Use(0, socket.getIdleTimeout()));
        inUse.put(socket, new Use(use.calls() + 1, use.idleTimeout()));
        socket.setIdleTimeout(0);
        return () -> release(socket);
    }

    private synchronized void release(EndPoint socket) {
        Use use = inUse.computeIfPresent(socket, (same, was) -> new Use(was.calls() - 1, was.idleTimeout()));
        if (use != null && use.calls() == 0) {
            inUse.remove(socket);
            socket.setIdleTimeout(use.idleTimeout());
        }
    }
}
