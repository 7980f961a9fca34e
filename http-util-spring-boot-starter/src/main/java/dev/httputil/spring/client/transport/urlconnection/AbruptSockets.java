package dev.httputil.spring.client.transport.urlconnection;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.util.Map;
import javax.net.ssl.SSLSocketFactory;
import org.springframework.util.ConcurrentReferenceHashMap;

/** Makes TLS sockets that can be closed under a blocked write. With the default linger, closing would wait for that. */
public final class AbruptSockets extends SSLSocketFactory {
    /** One for each, since the JDK keeps connections alive by their factory. */
    private static final Map<SSLSocketFactory, SSLSocketFactory> KNOWN =
            new ConcurrentReferenceHashMap<>(4, ConcurrentReferenceHashMap.ReferenceType.SOFT);

    private final SSLSocketFactory delegate;

    private AbruptSockets(SSLSocketFactory delegate) {
        this.delegate = delegate;
    }

    public static SSLSocketFactory of(SSLSocketFactory factory) {
        return KNOWN.computeIfAbsent(factory, AbruptSockets::new);
    }

    private static Socket abrupt(Socket socket) throws IOException {
        socket.setSoLinger(true, 0);
        return socket;
    }

    @Override
    public Socket createSocket() throws IOException {
        return abrupt(delegate.createSocket());
    }

    @Override
    public Socket createSocket(Socket plain, String host, int port, boolean autoClose) throws IOException {
        return abrupt(delegate.createSocket(plain, host, port, autoClose));
    }

    @Override
    public Socket createSocket(String host, int port) throws IOException {
        return abrupt(delegate.createSocket(host, port));
    }

    @Override
    public Socket createSocket(String host, int port, InetAddress local, int localPort) throws IOException {
        return abrupt(delegate.createSocket(host, port, local, localPort));
    }

    @Override
    public Socket createSocket(InetAddress host, int port) throws IOException {
        return abrupt(delegate.createSocket(host, port));
    }

    @Override
    public Socket createSocket(InetAddress host, int port, InetAddress local, int localPort) throws IOException {
        return abrupt(delegate.createSocket(host, port, local, localPort));
    }

    @Override
    public String[] getDefaultCipherSuites() {
        return delegate.getDefaultCipherSuites();
    }

    @Override
    public String[] getSupportedCipherSuites() {
        return delegate.getSupportedCipherSuites();
    }
}
