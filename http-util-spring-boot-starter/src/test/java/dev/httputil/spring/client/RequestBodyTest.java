package dev.httputil.spring.client;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.awaitility.Awaitility.await;

import dev.httputil.timeout.Timeout.Limit;
import io.netty.buffer.UnpooledByteBufAllocator;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.EnumSource.Mode;
import org.springframework.core.io.buffer.NettyDataBuffer;
import org.springframework.core.io.buffer.NettyDataBufferFactory;
import org.springframework.http.StreamingHttpOutputMessage.Body;
import org.springframework.web.reactive.function.BodyInserters;
import org.springframework.web.reactive.function.client.WebClient;
import reactor.core.publisher.Mono;

/** What the application's request body does is not taken for a fault of the server. */
class RequestBodyTest extends CallFixture {
    private final URI echo = server.on(peer -> peer.respond(200, peer.readBody()));

    private static String post(Caller caller, URI uri, Mono<byte[]> body, Consumer<Map<String, Object>> attributes) {
        WebClient client = ((Caller.Reactive) caller).client();
        return client.post()
                .uri(uri)
                .attributes(attributes)
                .body(body, byte[].class)
                .retrieve()
                .bodyToMono(String.class)
                .block();
    }

    @ParameterizedTest
    @EnumSource(mode = Mode.MATCH_ALL, names = "WEB_CLIENT.*")
    void onlyTotalCountsTheWaitForABodysValue(Client client) {
        client.with("connect=1s", "sock-read=1s").run(client.calls(caller -> {
            assertThat(caller.get(healthy, PATIENT.andThen(limit(Limit.CONNECT, 60_000))))
                    .isEqualTo("ok");

            assertThat(post(
                            caller,
                            echo,
                            Mono.delay(Duration.ofMillis(1300)).thenReturn("late".getBytes(UTF_8)),
                            Caller.NO_ATTRIBUTES))
                    .isEqualTo("late");
            assertEndsBy(Limit.TOTAL, 100, () -> post(caller, echo, Mono.never(), limit(Limit.TOTAL, 100)));
        }));
    }

    @ParameterizedTest
    @EnumSource
    void aTimeoutOfTheBodysSourceIsNoConnectTimeout(Client client) {
        SocketTimeoutException ofSource = new SocketTimeoutException("The source fell silent");
        Body failing = out -> {
            throw ofSource;
        };

        client.with("sock-connect=60s", "total=60s").run(client.calls(caller -> {
            Throwable thrown = catchThrowable(() -> {
                if (caller instanceof Caller.Blocking blocking) {
                    blocking.client().post().uri(echo).body(failing).retrieve().toBodilessEntity();
                } else {
                    post(caller, echo, Mono.error(ofSource), Caller.NO_ATTRIBUTES);
                }
            });

            assertThat(chainOf(thrown)).contains(ofSource);
        }));
    }

    @ParameterizedTest
    @EnumSource(mode = Mode.MATCH_ALL, names = "WEB_CLIENT.*")
    void oneLargeBufferThatTheServerKeepsTakingIsNoSilence(Client client) {
        int megabytes = 60;
        URI takesSlowly = server.on(peer -> {
            for (int i = 0; i < megabytes; i++) {
                Thread.sleep(i < megabytes - 20 ? 50 : 0); // the rest may lie in the sockets' buffers, unseen
                peer.readExactly(1 << 20);
            }
            peer.respond(200, "all here");
        });

        client.with("sock-read=1500ms").run(client.calls(caller -> {
            warmUp(caller);
            // Off the heap, since a collector that moves it can stop a busy JVM for longer than the limit.
            ByteBuffer body = ByteBuffer.allocateDirect(megabytes << 20);
            var request = ((Caller.Reactive) caller).client().post().uri(takesSlowly);
            assertThat(request.bodyValue(body)
                            .retrieve()
                            .bodyToMono(String.class)
                            .block())
                    .isEqualTo("all here");
        }));
    }

    @ParameterizedTest
    @EnumSource(mode = Mode.MATCH_ALL, names = "WEB_CLIENT.*")
    void aLargeBufferArrivesWholeAndIsReleased(Client client) {
        String text = IntStream.range(0, 20_000).mapToObj(Integer::toString).collect(joining(","));
        NettyDataBuffer buffer = new NettyDataBufferFactory(UnpooledByteBufAllocator.DEFAULT)
                .allocateBuffer(16)
                .write(("read" + text).getBytes(UTF_8))
                .readPosition(4);

        client.with("total=60s").run(client.calls(caller -> {
            var request = ((Caller.Reactive) caller).client().post().uri(echo);
            assertThat(request.body(BodyInserters.fromDataBuffers(Mono.just(buffer)))
                            .retrieve()
                            .bodyToMono(String.class)
                            .block())
                    .isEqualTo(text);
            await().until(() -> !buffer.isAllocated());
        }));
    }
}
