package dev.httputil.spring.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.buffer.UnpooledByteBufAllocator;
import io.netty.channel.ChannelOption;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import reactor.core.publisher.Mono;
import reactor.netty.DisposableServer;
import reactor.netty.http.Http2SslContextSpec;
import reactor.netty.http.HttpProtocol;
import reactor.netty.http.server.HttpServer;
import reactor.netty.http.server.HttpServerRequest;
import reactor.netty.http.server.HttpServerResponse;
import reactor.netty.resources.LoopResources;
import reactor.netty.tcp.SslProvider;

/** A token server in the test's own JVM. */
public final class EmbeddedTokenServer implements TokenServer {
    /** The server's own, so that it does not compete with the client for Reactor's global loops. */
    private final LoopResources loops = LoopResources.create("token-server", 1, true);

    private final HttpServer server = HttpServer.create()
            .runOn(loops)
            .host("127.0.0.1")
            // Untracked, so that a leak which Netty reports is the client's.
            .childOption(ChannelOption.ALLOCATOR, new UnpooledByteBufAllocator(false, true))
            .handle(EmbeddedTokenServer::answer);

    /** ChaCha20 comes first, because AES is slow without the optimizing compiler. */
    private final SslProvider.GenericSslContextSpec<?> tls = Http2SslContextSpec.forServer(
                    Tls.bundle().getManagers().getKeyManagerFactory())
            .configure(context -> context.ciphers(List.of("TLS_CHACHA20_POLY1305_SHA256", "TLS_AES_128_GCM_SHA256")));

    private final DisposableServer plain = server.bindNow();
    private final DisposableServer secure = server.protocol(HttpProtocol.H2, HttpProtocol.HTTP11)
            .secure(spec -> spec.sslContext(tls))
            // Netty would take the resets for an attack.
            .http2Settings(settings -> settings.maxDecodedRstFramesPerWindow(Integer.MAX_VALUE, 1)
                    .maxEncodedRstFramesPerWindow(Integer.MAX_VALUE, 1))
            .bindNow();

    private static Mono<Void> answer(HttpServerRequest request, HttpServerResponse response) {
        HangUpAfterGoAway.addForApache(request);
        String token = URI.create(request.uri()).getQuery();
        Mono<ByteBuf> body = Mono.delay(Duration.ofMillis(2))
                .map(tick -> Unpooled.wrappedBuffer(token.repeat(REPEATS).getBytes(UTF_8)));
        // Every other answer is chunked.
        return request.receive()
                .then(response.send(
                                token.hashCode() % 2 == 0 ? body : body.flux().hide())
                        .then());
    }

    @Override
    public URI uri(Protocol protocol) {
        return URI.create(
                protocol == Protocol.HTTP_1
                        ? "http://127.0.0.1:" + plain.port() + "/"
                        : "https://127.0.0.1:" + secure.port() + "/");
    }

    @Override
    public void close() {
        plain.disposeNow();
        secure.disposeNow();
        loops.dispose();
    }
}
