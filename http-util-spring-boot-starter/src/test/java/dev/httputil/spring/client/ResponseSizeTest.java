package dev.httputil.spring.client;

import static org.assertj.core.api.Assertions.assertThat;

import dev.httputil.spring.testing.EmbeddedTokenServer;
import dev.httputil.spring.testing.Tls;
import dev.httputil.spring.testing.TokenServer;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.springframework.http.HttpMethod;
import org.springframework.util.unit.DataSize;

class ResponseSizeTest extends TransportContract {

    private final AtomicInteger requests = new AtomicInteger();

    private URI chunked(int bytes) {
        return server.on(peer -> {
            requests.incrementAndGet();
            peer.begin(200, "Transfer-Encoding: chunked")
                    .write("%x\r\n%s\r\n0\r\n\r\n".formatted(bytes, "x".repeat(bytes)));
        });
    }

    @Test
    void theLastByteThatFitsArrivesAndOneMoreIsRefusedForGood() {
        client.with()
                .withPropertyValues("http-util.max-response-size=1KB", "http-util.retry.attempts=3")
                .run(client.calls(caller -> {
                    assertThat(caller.get(chunked(1024))).hasSize(1024);
                    assertRefused(1024, () -> caller.get(chunked(1025)));
                    assertThat(requests).hasValue(2);

                    assertThat(caller.get(chunked(1025), HttpCalls.maxResponseSize(DataSize.ofBytes(0))))
                            .hasSize(1025);
                    assertRefused(1, () -> caller.get(healthy, HttpCalls.maxResponseSize(DataSize.ofBytes(1))));
                }));
    }

    /** A stream may wait until it has filled the reader's buffer, which is larger than the limit. */
    @Test
    void aBodyIsRefusedAsSoonAsItPassesTheLimit() {
        URI stalling = server.on(peer -> peer.begin(200, "Transfer-Encoding: chunked")
                .write(("64\r\n" + "x".repeat(100) + "\r\n").repeat(11))
                .fallSilent());

        client.with("total=10s")
                .withPropertyValues("http-util.max-response-size=1KB")
                .run(client.calls(caller -> assertRefused(1024, () -> caller.get(stalling))));
    }

    @Test
    void aLargerLengthIsRefusedBeforeTheBodyUnlessThereIsNone() {
        URI announcing = server.on(
                peer -> peer.begin(200, "Content-Length: 5000").write("x").fallSilent());
        URI bodiless = server.on(
                peer -> peer.begin(peer.head().get(0).startsWith("HEAD") ? 200 : 304, "Content-Length: 5000"));

        client.with()
                .withPropertyValues("http-util.hosts[127.0.0.1].max-response-size=1KB")
                .run(client.calls(caller -> {
                    assertRefused(1024, () -> caller.get(announcing));
                    assertServerSeesClose();

                    for (HttpMethod method : List.of(HttpMethod.HEAD, HttpMethod.GET)) {
                        assertThat(caller.send(method, bodiless, Map.of(), null, Caller.NO_ATTRIBUTES)
                                        .getBody())
                                .isNull();
                    }
                }));
    }

    @Test
    void overHttp2TheNextCallSucceeds() {
        try (var tokens = new EmbeddedTokenServer()) {
            client.withHttp2().withPropertyValues(Tls.clientProperties()).run(client.calls(caller -> {
                for (int token = 0; token < 6; token++) {
                    URI uri = URI.create(tokens.uri(TokenServer.Protocol.HTTP_2) + "?" + token);

                    assertRefused(9, () -> caller.get(uri, HttpCalls.maxResponseSize(DataSize.ofBytes(9))));
                    assertThat(caller.get(uri, HttpCalls.maxResponseSize(DataSize.ofMegabytes(1))))
                            .hasSize(TokenServer.REPEATS);
                }
            }));
        }
    }
}
