package dev.httputil.spring.testing;

import static org.assertj.core.api.Assertions.catchThrowable;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;

/** An address on loopback at which a connect stays pending, because the listener's backlog is full. */
public final class DeadAddress implements AutoCloseable {
    private final ServerSocket listener = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
    private final List<Socket> waiting = new ArrayList<>();

    public DeadAddress() throws IOException {
        Throwable full = catchThrowable(() -> {
            while (waiting.size() < 20) {
                waiting.add(new Socket());
                waiting.get(waiting.size() - 1).connect(listener.getLocalSocketAddress(), 100);
            }
        });
        assumeTrue(full instanceof SocketTimeoutException, "This system does not leave connects pending");
    }

    public InetSocketAddress address() {
        return new InetSocketAddress(InetAddress.getLoopbackAddress(), listener.getLocalPort());
    }

    public URI uri() {
        return URI.create("http://127.0.0.1:" + listener.getLocalPort());
    }

    @Override
    public void close() throws IOException {
        for (Socket socket : waiting) {
            socket.close();
        }
        listener.close();
    }
}
