package dev.httputil.spring.testing;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;

/** A proxy on loopback that only tunnels, and only to loopback. */
@SuppressWarnings("FutureReturnValueIgnored") // each task ends by the exception of a closed socket
public final class Tunnel implements AutoCloseable {

    private final ServerSocket listener = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
    private final List<Socket> sockets = new CopyOnWriteArrayList<>();
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final AtomicInteger tunnels = new AtomicInteger();

    public Tunnel() throws IOException {
        threads.submit(() -> {
            while (true) {
                Socket client = listener.accept();
                threads.submit(() -> serve(client));
            }
        });
    }

    public InetSocketAddress address() {
        return new InetSocketAddress(InetAddress.getLoopbackAddress(), listener.getLocalPort());
    }

    public int tunnels() {
        return tunnels.get();
    }

    private long serve(Socket client) throws IOException {
        Peer peer = new Peer(client);
        peer.readHead();
        int port = Integer.parseInt(peer.head().get(0).split("[: ]", -1)[2]);
        try (client;
                Socket server = new Socket(InetAddress.getLoopbackAddress(), port)) {
            sockets.addAll(List.of(client, server));
            tunnels.incrementAndGet();
            peer.begin(200);
            threads.submit(() -> server.getInputStream().transferTo(client.getOutputStream()));
            return client.getInputStream().transferTo(server.getOutputStream());
        }
    }

    @Override
    public void close() throws IOException {
        listener.close();
        threads.shutdown();
        for (Socket socket : sockets) {
            socket.close();
        }
    }
}
