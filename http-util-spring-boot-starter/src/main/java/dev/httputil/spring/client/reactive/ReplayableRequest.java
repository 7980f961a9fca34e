package dev.httputil.spring.client.reactive;

import dev.httputil.spring.client.call.BodyCopy;
import dev.httputil.spring.client.call.Retries;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Publisher;
import org.springframework.core.io.buffer.DataBuffer;
import org.springframework.http.HttpHeaders;
import org.springframework.http.client.reactive.ClientHttpRequest;
import org.springframework.http.client.reactive.ClientHttpRequestDecorator;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/**
 * Gives each attempt the same headers and bytes, and subscribes to the application's body once. WebClient's callback would
 * subscribe anew each time, and write a multipart body with another boundary.
 */
final class ReplayableRequest implements Retries.Rewindable {
    private final Function<? super ClientHttpRequest, Mono<Void>> callback;
    private final boolean copies;
    private int generation;

    /** Whether the callback has run, which may read a body's single value before it writes anything. */
    private boolean begun;

    /** Null from then on until the callback has written, and again while a body that is not copied yet streams. */
    private @Nullable Replay replay;

    /** @param headers as they were when the body was handed over, since a writer adds some late */
    private record Replay(Map<String, List<String>> headers, BodyWriter body) {}

    private interface BodyWriter {
        Mono<Void> writeTo(ClientHttpRequest request, int generation);
    }

    ReplayableRequest(Function<? super ClientHttpRequest, Mono<Void>> callback, Retries retries) {
        this.callback = callback;
        this.copies = retries.isRepeatable();
    }

    synchronized Function<ClientHttpRequest, Mono<Void>> forNextAttempt() {
        int own = generation;
        return request -> write(request, own);
    }

    @Override
    public synchronized boolean tryRewind() {
        boolean possible = !begun || replay != null;
        generation += possible ? 1 : 0;
        return possible;
    }

    private Mono<Void> write(ClientHttpRequest request, int claimant) {
        Replay known;
        synchronized (this) {
            if (claimant != generation) {
                return Mono.error(superseded());
            }
            begun = true;
            known = replay;
        }
        if (known == null) {
            return callback.apply(new Recorder(request, claimant));
        }
        // For the attributes, the cookies and the application's own consumer. Without a subscriber it reads no body.
        Mono<Void> unused = callback.apply(new Muted(request));
        known.headers().forEach((name, values) -> request.getHeaders().put(name, new ArrayList<>(values)));
        return known.body().writeTo(request, claimant);
    }

    private synchronized boolean tryConsume(int claimant) {
        replay = claimant == generation ? null : replay;
        return claimant == generation;
    }

    private synchronized void keep(Replay next) {
        replay = next;
    }

    private static IOException superseded() {
        return new IOException("A later attempt has the request's body");
    }

    private final class Recorder extends ClientHttpRequestDecorator {
        private final int firstClaimant;
        private final Map<String, List<String>> headers = new LinkedHashMap<>();

        Recorder(ClientHttpRequest request, int claimant) {
            super(request);
            this.firstClaimant = claimant;
        }

        @Override
        public Mono<Void> setComplete() {
            return record((request, claimant) -> request.setComplete());
        }

        @Override
        public Mono<Void> writeWith(Publisher<? extends DataBuffer> body) {
            if (body instanceof Mono<? extends DataBuffer> single) {
                // It is in memory as a whole already, so its size is no reason against a copy.
                return record((request, claimant) -> request.writeWith(Mono.defer(() -> {
                    BodyCopy copy = new BodyCopy(copies ? Integer.MAX_VALUE : 0);
                    return tryConsume(claimant)
                            ? single.doOnNext(buffer -> add(buffer, copy))
                                    .doOnSuccess(last -> keepCopy(copy, Mono::just))
                            : Mono.error(superseded());
                })));
            }
            return record((request, claimant) -> request.writeWith(streamed(
                    claimant, copy -> Flux.from(body).doOnNext(buffer -> add(buffer, copy)))));
        }

        @Override
        public Mono<Void> writeAndFlushWith(Publisher<? extends Publisher<? extends DataBuffer>> body) {
            // The last part may be written after the parts have ended, so each is read before it is passed on.
            return record((request, claimant) -> request.writeAndFlushWith(streamed(
                    claimant,
                    copy -> Flux.from(body)
                            .concatMap(part -> Flux.from(part).doOnNext(buffer -> add(buffer, copy)), 0)
                            .map(buffer -> Mono.just(buffer).doOnDiscard(DataBuffer.class, WatchedRequest::release)))));
        }

        private Mono<Void> record(BodyWriter untouched) {
            getHeaders().forEach((name, values) -> {
                if (!name.equalsIgnoreCase(HttpHeaders.HOST)) { // which Reactor has set for this one hop
                    headers.put(name, new ArrayList<>(values));
                }
            });
            keep(new Replay(headers, untouched));
            return untouched.writeTo(getDelegate(), firstClaimant);
        }

        private <T> Flux<T> streamed(int claimant, Function<BodyCopy, Flux<T>> copied) {
            return Flux.defer(() -> {
                BodyCopy copy = new BodyCopy(copies ? BodyCopy.USUAL_LIMIT : 0);
                return tryConsume(claimant)
                        ? copied.apply(copy).doOnComplete(() -> keepCopy(copy, Flux::just))
                        : Flux.error(superseded());
            });
        }

        /** @param shape says whether the body has a length or is chunked */
        private void keepCopy(BodyCopy copy, Function<DataBuffer, Publisher<DataBuffer>> shape) {
            byte[] whole = copy.whole();
            if (whole != null) {
                keep(new Replay(
                        headers,
                        (request, claimant) -> request.writeWith(
                                shape.apply(request.bufferFactory().wrap(whole)))));
            }
        }

        private static void add(DataBuffer buffer, BodyCopy copy) {
            ByteArrayOutputStream room = copy.roomFor(buffer.readableByteCount());
            if (room != null) {
                ByteBuffer bytes = ByteBuffer.allocate(buffer.readableByteCount());
                buffer.toByteBuffer(bytes);
                room.writeBytes(bytes.array());
            }
        }
    }

    private static final class Muted extends ClientHttpRequestDecorator {
        Muted(ClientHttpRequest request) {
            super(request);
        }

        @Override
        public Mono<Void> setComplete() {
            return Mono.empty();
        }

        @Override
        public Mono<Void> writeWith(Publisher<? extends DataBuffer> body) {
            return Mono.empty();
        }

        @Override
        public Mono<Void> writeAndFlushWith(Publisher<? extends Publisher<? extends DataBuffer>> body) {
            return Mono.empty();
        }
    }
}
