package dev.httputil.spring.client.reactor;

import dev.httputil.spring.client.call.Call;
import java.util.concurrent.atomic.AtomicBoolean;
import org.springframework.core.io.buffer.DataBuffer;
import org.springframework.http.client.reactive.ClientHttpResponse;
import org.springframework.http.client.reactive.ClientHttpResponseDecorator;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Operators;

/** A response whose body is still under its call's limits. An aborted body ends in an error, never in completion. */
final class GuardedReactiveResponse extends ClientHttpResponseDecorator {
    private final Call call;
    private final AtomicBoolean subscribed = new AtomicBoolean();
    private long demand;

    GuardedReactiveResponse(ClientHttpResponse delegate, Call call) {
        super(delegate);
        this.call = call;
    }

    /** Ends the call, and returns what the application should see. */
    static Throwable failed(Call call, Throwable failure) {
        call.abandon();
        return call.timeout().<Throwable>map(timeout -> timeout).orElse(failure);
    }

    /** WebClient subscribes a second time to release a body, which must not end the first subscriber's call. */
    @Override
    public Flux<DataBuffer> getBody() {
        return Flux.defer(() -> subscribed.compareAndSet(false, true) ? guard(super.getBody()) : super.getBody());
    }

    private Flux<DataBuffer> guard(Flux<DataBuffer> body) {
        return body.doOnRequest(this::requested)
                .doOnNext(buffer -> delivered())
                .doOnCancel(call::finish)
                .onErrorMap(failure -> failed(call, failure))
                .concatWith(Mono.defer(() -> {
                    call.finish();
                    return call.timeout().map(Mono::<DataBuffer>error).orElseGet(Mono::empty);
                }));
    }

    /** Silence counts only while the subscriber wants more. */
    private synchronized void requested(long count) {
        if (demand == 0) {
            call.reading();
        }
        demand = Operators.addCap(demand, count);
    }

    private synchronized void delivered() {
        if (demand != Long.MAX_VALUE && --demand == 0) {
            call.notReading();
        }
    }
}
