package dev.httputil.spring.client.transport.jetty;

import java.net.SocketAddress;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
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

    /** A request's connection shows its socket's addresses, and not the socket. */
    private record Addresses(
            @Nullable SocketAddress local, @Nullable SocketAddress remote) {}

    private final Map<Addresses, Use> open = new ConcurrentHashMap<>();

    @Override
    public void onOpened(Connection connection) {
        if (mayBeShared(connection)) {
            EndPoint socket = connection.getEndPoint();
            open.put(new Addresses(socket.getLocalSocketAddress(), socket.getRemoteSocketAddress()), new Use(socket));
        }
    }

    @Override
    public void onClosed(Connection connection) {
        if (mayBeShared(connection)) {
            open.values().removeIf(use -> use.socket.equals(connection.getEndPoint()));
        }
    }

    /** An HTTP/1 connection is both kinds of connection at once. */
    private static boolean mayBeShared(Connection connection) {
        return !(connection instanceof org.eclipse.jetty.client.Connection || connection instanceof SslConnection);
    }

    /** Returns what to run once the request is complete. */
    Runnable keepOpenFor(Request request) {
        var connection = request.getConnection();
        Use use = open.get(new Addresses(connection.getLocalSocketAddress(), connection.getRemoteSocketAddress()));
        if (use == null) {
            return () -> {};
        }
        use.count(1);
        return () -> use.count(-1);
    }

    private static final class Use {
        private final EndPoint socket;
        private final AtomicInteger calls = new AtomicInteger();

        /** Read at the first call, since HTTP/2 sets it only after the connection has opened. */
        private final AtomicLong idleTimeout = new AtomicLong(-1);

        Use(EndPoint socket) {
            this.socket = socket;
        }

        /** Without a lock, another call may come or go meanwhile. Whoever sees that sets the timeout again. */
        void count(int change) {
            idleTimeout.compareAndSet(-1, socket.getIdleTimeout());
            boolean inUse = calls.addAndGet(change) > 0;
            for (boolean isSet = false; !isSet; inUse = !inUse) {
                socket.setIdleTimeout(inUse ? 0 : idleTimeout.get());
                isSet = inUse == (calls.get() > 0);
            }
        }
    }
}
