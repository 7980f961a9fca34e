package dev.httputil.spring.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import javax.net.ServerSocketFactory;

/** A server on loopback that writes exactly the bytes a test gives it, when the test says so. */
public final class Upstream implements AutoCloseable {
    public interface Behaviour {
        void run(Peer peer) throws IOException, InterruptedException;
    }

    private final String scheme;
    private final ServerSocket listener;
    private final ExecutorService threads = Executors.newCachedThreadPool(task -> new Thread(task, "upstream"));
    private final List<Behaviour> routes = new CopyOnWriteArrayList<>();
    private final Set<Socket> open = ConcurrentHashMap.newKeySet();
    private final Set<Socket> used = ConcurrentHashMap.newKeySet();
    private final AtomicInteger accepted = new AtomicInteger();

    private Upstream(String scheme, ServerSocketFactory sockets) {
        try {
            this.scheme = scheme;
            this.listener = sockets.createServerSocket(0, 500, InetAddress.getLoopbackAddress());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        threads.execute(this::acceptAll);
    }

    public static Upstream plain() {
        return new Upstream("http", ServerSocketFactory.getDefault());
    }

    public static Upstream secure() {
        return new Upstream("https", Tls.bundle().createSslContext().getServerSocketFactory());
    }

    /** Returns the URI at which the behaviour answers. */
    public URI on(Behaviour behaviour) {
        routes.add(behaviour);
        return URI.create(scheme + "://127.0.0.1:" + listener.getLocalPort() + "/" + (routes.size() - 1));
    }

    public int acceptedConnections() {
        return accepted.get();
    }

    public int openConnections() {
        return open.size();
    }

    /** Leaves out the spare ones that a pool has opened and never sent a request on. */
    public int openConnectionsThatWereUsed() {
        return used.size();
    }

    @Override
    public void close() throws IOException {
        listener.close();
        for (Socket socket : open) {
            socket.close();
        }
        threads.shutdownNow();
    }

    private void acceptAll() {
        try {
            while (true) {
                Socket socket = listener.accept();
                accepted.incrementAndGet();
                open.add(socket);
                if (listener.isClosed()) {
                    socket.close(); // it came too late for close() to see it
                }
                threads.execute(() -> serve(socket));
            }
        } catch (IOException | RejectedExecutionException closed) {
            // The test is over.
        }
    }

    private void serve(Socket socket) {
        try (socket) {
            socket.setTcpNoDelay(true);
            Peer peer = new Peer(socket);
            while (peer.readHead()) {
                used.add(socket);
                // A request that takes this server for a proxy has an absolute target.
                String line = peer.head().get(0).replaceFirst(" http://[^/]+", " ");
                routes.get(Integer.parseInt(line.split("[ /?]+", -1)[1])).run(peer);
            }
        } catch (IOException | InterruptedException gone) {
            // Clients that hang up are what is tested.
        } finally {
            used.remove(socket);
            open.remove(socket);
        }
    }
}
