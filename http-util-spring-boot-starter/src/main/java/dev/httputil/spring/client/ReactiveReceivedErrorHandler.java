package dev.httputil.spring.client;

import dev.httputil.error.HttpStatusException;
import java.util.function.Function;
import org.springframework.core.io.buffer.DataBuffer;
import org.springframework.core.io.buffer.DataBufferUtils;
import org.springframework.web.reactive.function.BodyExtractors;
import org.springframework.web.reactive.function.client.ClientResponse;
import reactor.core.publisher.Mono;

/**
 * {@link ReceivedErrorHandler} for {@code WebClient}.
 *
 * <pre>{@code
 * webClientBuilder.defaultStatusHandler(HttpStatusCode::isError, ReactiveReceivedErrorHandler.create())
 * }</pre>
 */
public final class ReactiveReceivedErrorHandler implements Function<ClientResponse, Mono<? extends Throwable>> {
    private ReactiveReceivedErrorHandler() {}

    public static ReactiveReceivedErrorHandler create() {
        return new ReactiveReceivedErrorHandler();
    }

    @Override
    public Mono<HttpStatusException> apply(ClientResponse response) {
        ReceivedErrors error = new ReceivedErrors(
                response.request(), response.statusCode(), response.headers().asHttpHeaders());
        Mono<byte[]> body = error.hasText()
                ? DataBufferUtils.join(DataBufferUtils.takeUntilByteCount(
                                response.body(BodyExtractors.toDataBuffers()), ReceivedErrors.BYTES_TO_READ))
                        .map(ReactiveReceivedErrorHandler::consume)
                : Mono.empty();
        return body.defaultIfEmpty(new byte[0])
                .map(error::create)
                .onErrorResume(e -> Mono.just(error.withUnreadBody(e)));
    }

    private static byte[] consume(DataBuffer buffer) {
        byte[] bytes = new byte[buffer.readableByteCount()];
        buffer.read(bytes);
        DataBufferUtils.release(buffer);
        return bytes;
    }
}
