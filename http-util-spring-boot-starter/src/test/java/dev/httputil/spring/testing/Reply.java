package dev.httputil.spring.testing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** A response to a request that was sent as raw lines. */
public record Reply(int status, Peer peer, String body) {

    /** Sends each line as it is, a byte for each character. */
    public static Reply to(int port, String methodAndPath, String... headers) {
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
            socket.setSoTimeout(20_000);
            Peer peer = new Peer(socket);
            peer.write(methodAndPath + " HTTP/1.1\r\nHost: localhost\r\n"
                    + Arrays.stream(headers).map(line -> line + "\r\n").collect(Collectors.joining()) + "\r\n");
            assertThat(peer.readHead()).isTrue();
            int status = Integer.parseInt(peer.head().get(0).substring(9, 12));
            return new Reply(status, peer, new String(peer.readBody().getBytes(ISO_8859_1), UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public List<String> header(String name) {
        return peer.values(name);
    }

    public JsonNode json() {
        return JsonMapper.shared().readTree(body);
    }

    /** Asserts that this is a problem with that status, and returns its detail. */
    public String problem(int expectedStatus) {
        assertThat(status).as(toString()).isEqualTo(expectedStatus);
        assertThat(header("Content-Type")).singleElement().asString().startsWith("application/problem+json");
        assertThat(json().get("status").asInt()).isEqualTo(expectedStatus);
        return json().path("detail").asString("");
    }

    @Override
    public String toString() {
        return peer.head() + " " + body;
    }
}
