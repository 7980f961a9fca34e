package dev.httputil.spring.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.httputil.spring.testing.DeadAddress;
import dev.httputil.spring.testing.Tls;
import dev.httputil.spring.testing.Upstream;
import dev.httputil.timeout.Timeout.Limit;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A connect or a handshake that never finishes ends by the right limit. */
class ConnectStallTest extends TransportContract {

    @ParameterizedTest
    @EnumSource(names = {"CONNECT", "TOTAL", "SOCK_READ"})
    void stallsTheTlsHandshake(Limit limit) throws IOException {
        try (ServerSocket listener = new ServerSocket(0, 5, InetAddress.getLoopbackAddress());
                Upstream secure = Upstream.secure()) {
            URI uri = URI.create("https://127.0.0.1:" + listener.getLocalPort());

            client.with(limit + "=500ms")
                    .withPropertyValues(Tls.clientProperties())
                    .run(client.calls(caller -> {
                        caller.get(secure.on(peer -> peer.respond(200, "warm")), limit(limit, 60_000));
                        assertEndsBy(limit, 500, () -> caller.get(uri));
                        try (Socket socket = listener.accept()) {
                            socket.setSoTimeout((int) MARGIN.toMillis());
                            assertThat(catchThrowable(socket.getInputStream()::readAllBytes))
                                    .satisfiesAnyOf(
                                            thrown -> assertThat(thrown).isNull(),
                                            thrown -> assertThat(thrown).hasMessage("Connection reset"));
                        }
                    }));
        }
    }

    @Test
    void redirectsToAServerThatStallsTheHandshake() throws IOException {
        try (ServerSocket listener = new ServerSocket(0, 5, InetAddress.getLoopbackAddress())) {
            URI uri = server.on(
                    peer -> peer.respond(302, "moved", "Location: https://127.0.0.1:" + listener.getLocalPort()));

            client.with("connect=500ms", "total=60s")
                    .run(client.calls(caller -> assertEndsBy(Limit.CONNECT, 500, () -> caller.get(uri))));
        }
    }

    @Test
    void hasAFullAcceptBacklog() throws IOException {
        try (DeadAddress dead = new DeadAddress()) {
            URI uri = dead.uri();

            client.with("connect=60s", "sock-connect=300ms").run(client.calls(caller -> {
                assertEndsBy(Limit.SOCK_CONNECT, 300, () -> caller.get(uri));
                assertEndsBy(
                        Limit.CONNECT,
                        200,
                        () -> caller.get(uri, limit(Limit.CONNECT, 200).andThen(limit(Limit.SOCK_CONNECT, 0))));
                assertEndsBy(
                        Limit.TOTAL,
                        100,
                        () -> caller.get(uri, limit(Limit.TOTAL, 100).andThen(limit(Limit.SOCK_CONNECT, 60_000))));
            }));
        }
    }
}
