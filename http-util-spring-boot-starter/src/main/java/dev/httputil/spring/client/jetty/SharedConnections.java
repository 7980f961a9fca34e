package dev.httputil.spring.client.jetty;

import java.net.SocketAddress;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.jetty.client.Request;
import org.eclipse.jetty.io.Connection;
import org.eclipse.jetty.io.EndPoint;
import org.eclipse.jetty.io.ssl.SslConnection;
import org.jspecify.annotations.Nullable;

/**
 * Suspends the idle timeout of an HTTP/2 connection while calls are on it. A request can lift only that of its stream,
 * and the connection's would end the call before its own limits do.
 */
final class SharedConnections implements Connection.Listener {
    private record Use(int calls, long idleTimeout) {}

    /** A request's connection shows its socket's addresses, and not the socket. */
    private record Addresses(
            @Nullable SocketAddress local, @Nullable SocketAddress remote) {}

    private final Map<Addresses, EndPoint> open = new ConcurrentHashMap<>();
    private final Map<EndPoint, Use> inUse = new HashMap<>();

    @Override
    public void onOpened(Connection connection) {
        if (mayBeShared(connection)) {
            EndPoint socket = connection.getEndPoint();
            open.put(new Addresses(socket.getLocalSocketAddress(), socket.getRemoteSocketAddress()), socket);
        }
    }

    @Override
    public void onClosed(Connection connection) {
        if (mayBeShared(connection)) {
            open.values().remove(connection.getEndPoint());
        }
    }

    /** An HTTP/1 connection is both kinds of connection at once. */
    private static boolean mayBeShared(Connection connection) {
        return !(connection instanceof org.eclipse.jetty.client.Connection || connection instanceof SslConnection);
    }

    /** Returns what to run once the request is complete. */
    Runnable keepOpenFor(Request request) {
        var connection = request.getConnection();
        EndPoint socket =
                open.get(new Addresses(connection.getLocalSocketAddress(), connection.getRemoteSocketAddress()));
        return socket == null ? () -> {} : acquire(socket);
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
