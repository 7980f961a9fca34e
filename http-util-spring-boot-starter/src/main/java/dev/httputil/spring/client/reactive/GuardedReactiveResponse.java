package dev.httputil.spring.client.reactive;

import dev.httputil.spring.client.call.Attempt;
import java.util.concurrent.atomic.AtomicBoolean;
import org.springframework.core.io.buffer.DataBuffer;
import org.springframework.http.client.reactive.ClientHttpResponse;
import org.springframework.http.client.reactive.ClientHttpResponseDecorator;
import reactor.core.CoreSubscriber;
import reactor.core.publisher.Flux;
import reactor.core.publisher.FluxOperator;
import reactor.core.publisher.Mono;

/** A response whose body is still under its call's limits. */
final class GuardedReactiveResponse extends ClientHttpResponseDecorator {
    private final Attempt attempt;
    private final AtomicBoolean subscribed = new AtomicBoolean();

    GuardedReactiveResponse(ClientHttpResponse delegate, Attempt attempt) {
        super(delegate);
        this.attempt = attempt;
    }

    /** WebClient subscribes a second time to release a body, which must not end the first subscriber's call. */
    @Override
    public Flux<DataBuffer> getBody() {
        return new FluxOperator<DataBuffer, DataBuffer>(super.getBody()) {
            @Override
            public void subscribe(CoreSubscriber<? super DataBuffer> actual) {
                if (subscribed.compareAndSet(false, true)) {
                    new BodyGuard(actual, attempt).subscribeTo(source);
                } else {
                    source.subscribe(actual);
                }
            }
        };
    }

    /** Drops the response. It is read for a moment, so that a healthy connection goes back to the pool. */
    <T> Mono<T> release() {
        return Mono.defer(() -> {
            attempt.drainBriefly();
            return getBody().doOnNext(WatchedRequest::release).onErrorComplete().then(Mono.empty());
        });
    }
}
