package dev.httputil.spring.client.reactive;

import dev.httputil.spring.client.call.Call;
import dev.httputil.spring.client.call.Progress;
import java.util.function.Function;
import org.reactivestreams.Publisher;
import org.springframework.core.io.buffer.DataBuffer;
import org.springframework.http.client.reactive.ClientHttpRequest;
import org.springframework.http.client.reactive.ClientHttpRequestDecorator;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Operators;

/**
 * A request whose body tells its call whom the upload is waiting for, on a transport that does not show its writes.
 * While the transport asks for more, that is the application. Once it stops asking, a write is blocked.
 */
public final class WatchedRequest extends ClientHttpRequestDecorator {
    private final Progress progress;
    private long demand;
    private boolean ended;

    public WatchedRequest(ClientHttpRequest request, Call call) {
        super(request);
        this.progress = call.progress();
    }

    @Override
    public Mono<Void> writeWith(Publisher<? extends DataBuffer> body) {
        return super.writeWith(Flux.from(body)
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
