package dev.httputil.spring.client.reactive;

import dev.httputil.spring.client.call.Attempt;
import dev.httputil.spring.client.call.Progress;
import java.nio.ByteBuffer;
import java.util.function.Function;
import org.reactivestreams.Publisher;
import org.springframework.core.io.buffer.DataBuffer;
import org.springframework.core.io.buffer.DataBufferUtils;
import org.springframework.core.io.buffer.DefaultDataBufferFactory;
import org.springframework.http.client.reactive.ClientHttpRequest;
import org.springframework.http.client.reactive.ClientHttpRequestDecorator;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Operators;

/**
 * A request whose body tells its attempt whom the upload is waiting for, on a transport that does not show its writes.
 * While the transport asks for more, that is the application. Once it stops asking, a write is blocked.
 */
public final class WatchedRequest extends ClientHttpRequestDecorator {
    /** One huge buffer would show no progress until it is through. */
    private static final int MAX_WRITE = 16 * 1024;

    private final Attempt attempt;
    private final Progress progress;
    private volatile boolean isWritten;
    private long demand;
    private boolean ended;

    public WatchedRequest(ClientHttpRequest request, Attempt attempt) {
        super(request);
        this.attempt = attempt;
        this.progress = attempt.progress();
    }

    /** For a transport that shows us only the first hop, which also gets the cookies, the deadline and the key here. */
    public static WatchedRequest withHeadersOf(ClientHttpRequest request, Attempt attempt) {
        if (!attempt.hopHeaders().isEmpty()) {
            request.beforeCommit(() -> {
                attempt.hopHeaders().applyTo(request.getHeaders()).forEach(request.getHeaders()::put);
                return Mono.empty();
            });
        }
        return new WatchedRequest(request, attempt);
    }

    /** Has WebClient write the request. A single value is awaited first, so a failure before any write is its source's. */
    public Mono<Void> writtenBy(Function<? super ClientHttpRequest, Mono<Void>> callback) {
        return callback.apply(this).doOnError(failure -> !isWritten, attempt::sourceFailed);
    }

    @Override
    public Mono<Void> setComplete() {
        isWritten = true;
        return super.setComplete();
    }

    @Override
    public Mono<Void> writeWith(Publisher<? extends DataBuffer> body) {
        isWritten = true;
        return super.writeWith(Flux.from(body)
                .doOnError(attempt::sourceFailed)
                .concatMap(WatchedRequest::inPieces)
                .doOnDiscard(DataBuffer.class, WatchedRequest::release)
                .doOnSubscribe(subscription -> begin())
                .doOnRequest(this::requested)
                .doOnNext(buffer -> produced())
                .doOnTerminate(this::end)
                .doOnCancel(this::end));
    }

    /** These transports write each buffer as it comes, so they have nothing to flush. */
    @Override
    public Mono<Void> writeAndFlushWith(Publisher<? extends Publisher<? extends DataBuffer>> body) {
        return writeWith(Flux.from(body).concatMap(Function.identity()));
    }

    /** Copies, since splitting would change a buffer that a redirect or a retry sends again. */
    private static Publisher<DataBuffer> inPieces(DataBuffer buffer) {
        int length = buffer.readableByteCount();
        if (length <= MAX_WRITE) {
            return Mono.just(buffer);
        }
        return Flux.range(0, (length - 1) / MAX_WRITE + 1)
                .<DataBuffer>map(index -> {
                    int offset = index * MAX_WRITE;
                    ByteBuffer piece = ByteBuffer.allocate(Math.min(MAX_WRITE, length - offset));
                    buffer.toByteBuffer(buffer.readPosition() + offset, piece, 0, piece.capacity());
                    return DefaultDataBufferFactory.sharedInstance.wrap(piece);
                })
                .doFinally(signal -> DataBufferUtils.release(buffer));
    }

    /** A reference to Spring's method would name the superclass that declares it, which only Spring 7.1 has. */
    static void release(DataBuffer buffer) {
        DataBufferUtils.release(buffer);
    }

    /** A redirect subscribes again. */
    private synchronized void begin() {
        demand = 0;
        ended = false;
    }

    private synchronized void requested(long count) {
        demand = Operators.addCap(demand, count);
        if (!ended) {
            progress.uploadPaused();
        }
    }

    private synchronized void produced() {
        if (demand != Long.MAX_VALUE && --demand == 0) {
            progress.uploadWriting();
        }
    }

    private synchronized void end() {
        ended = true;
        progress.uploadEnded();
    }
}
