package dev.httputil.spring.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.httputil.spring.testing.Tls;
import dev.httputil.spring.testing.Upstream;
import dev.httputil.timeout.CallTimeoutException;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.InetAddress;
import java.net.Socket;
import java.net.SocketException;
import java.net.URI;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import javax.net.ssl.HttpsURLConnection;
import javax.net.ssl.SSLSocketFactory;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.http.HttpMethod;
import org.springframework.http.client.SimpleClientHttpRequestFactory;
import org.springframework.web.client.RestClient;

/** The thread that disconnects an {@code HttpURLConnection} stands still just before it closes, and the answer comes. */
class LateDisconnectTest extends CallFixture {
    private final CompletableFuture<Void> aboutToClose = new CompletableFuture<>();
    private final CompletableFuture<Void> mayClose = new CompletableFuture<>();
    private final CompletableFuture<Void> closed = new CompletableFuture<>();
    private final SSLSocketFactory sockets = new StallingSockets();

    @AutoClose
    private final Upstream secure = Upstream.secure();

    private final URI prompt = secure.on(peer -> peer.respond(200, "ok" + peer.readBody()));

    @AfterEach
    void freeThreads() {
        aboutToClose.complete(null);
        mayClose.complete(null);
        closed.complete(null);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theNextCallDoesNotGetTheConnectionThatIsAboutToBeClosed(boolean isChunked) throws InterruptedException {
        URI late = secure.on(peer -> {
            aboutToClose.join();
            if (isChunked) {
                peer.write("HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\n4\r\nlate\r\n0\r\n\r\n");
            } else {
                peer.respond(200, "late");
            }
        });
        URI payment = secure.on(peer -> {
            peer.readBody();
            mayClose.complete(null);
            closed.join();
            peer.respond(200, "paid");
        });

        timeOutAt(late);
        Thread.sleep(200); // time in which the connection must not go back to the pool

        assertThat(send(HttpMethod.POST, payment)).isEqualTo("paid");
        assertThat(send(HttpMethod.PUT, prompt)).isEqualTo("ok, please");
    }

    /** The disconnect would make the JDK forget the second connection, which no later one could then close. */
    @Test
    void aRedirectIsNotFollowed() {
        URI target = secure.on(peer -> {
            mayClose.complete(null);
            peer.fallSilent();
        });

        timeOutAt(secure.on(peer -> {
            aboutToClose.join();
            peer.respond(302, "", "Location: " + target);
        }));

        assertThat(mayClose).as("the request to the target").isNotDone();
    }

    private void timeOutAt(URI late) {
        HandBuilt.covering("timeout.total=20s", "retry.attempts=1", "retry.attempt-timeout=500ms")
                .withBean("own", RestClient.class, this::client)
                .run(context -> {
                    Caller hasty = new Caller.Blocking(context.getBean("own", RestClient.class));
                    assertThat(send(HttpMethod.POST, prompt)).isEqualTo("ok, please");

                    assertThat(CallTimeoutException.find(catchThrowable(() -> hasty.get(late))))
                            .isPresent();
                    assertThat(aboutToClose).isDone();
                });
    }

    /** With a client that has no limits. */
    private String send(HttpMethod method, URI uri) {
        return new Caller.Blocking(client())
                .send(method, uri, Map.of(), ", please", Caller.NO_ATTRIBUTES)
                .getBody();
    }

    /** All of these share one pool, which the JDK keeps for each socket factory. */
    private RestClient client() {
        return RestClient.builder()
                .requestFactory(new SimpleClientHttpRequestFactory() {
                    @Override
                    protected void prepareConnection(HttpURLConnection connection, String method) throws IOException {
                        super.prepareConnection(connection, method);
                        ((HttpsURLConnection) connection).setSSLSocketFactory(sockets);
                    }
                })
                .build();
    }

    @SuppressWarnings("UnsynchronizedOverridesSynchronized") // the stall must not hold the socket's lock
    private final class StallingSocket extends Socket {
        /** The JDK's first step in closing a TLS connection. */
        @Override
        public void setSoTimeout(int millis) throws SocketException {
            if (Thread.currentThread().getName().contains("abort")) {
                aboutToClose.complete(null);
                mayClose.join();
            }
            super.setSoTimeout(millis);
        }

        @Override
        public void close() throws IOException {
            super.close();
            if (mayClose.isDone()) {
                closed.complete(null);
            }
        }
    }

    /** The JDK connects a socket that is no TLS socket, and then asks for TLS on top of it. */
    private final class StallingSockets extends SSLSocketFactory {
        private final SSLSocketFactory tls = Tls.bundle().createSslContext().getSocketFactory();

        @Override
        public Socket createSocket() {
            return new StallingSocket();
        }

        @Override
        public Socket createSocket(Socket plain, String host, int port, boolean autoClose) throws IOException {
            return tls.createSocket(plain, host, port, autoClose);
        }

        @Override
        public Socket createSocket(String host, int port) {
            throw new UnsupportedOperationException();
        }

        @Override
        public Socket createSocket(String host, int port, InetAddress local, int localPort) {
            throw new UnsupportedOperationException();
        }

        @Override
        public Socket createSocket(InetAddress host, int port) {
            throw new UnsupportedOperationException();
        }

        @Override
        public Socket createSocket(InetAddress host, int port, InetAddress local, int localPort) {
            throw new UnsupportedOperationException();
        }

        @Override
        public String[] getDefaultCipherSuites() {
            return tls.getDefaultCipherSuites();
        }

        @Override
        public String[] getSupportedCipherSuites() {
            return tls.getSupportedCipherSuites();
        }
    }
}
