package dev.httputil.spring.client.reactor;

import static java.util.Objects.requireNonNull;

import dev.httputil.spring.client.call.Call;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Subscription;
import org.springframework.core.io.buffer.DataBuffer;
import reactor.core.CoreSubscriber;
import reactor.core.publisher.Operators;
import reactor.util.context.Context;

/** Keeps a body under its call's limits. An aborted body ends in an error, never in completion. */
final class BodyGuard implements CoreSubscriber<DataBuffer>, Subscription {
    private final CoreSubscriber<? super DataBuffer> actual;
    private final Call call;
    private volatile @Nullable Subscription upstream;
    private long demand;

    BodyGuard(CoreSubscriber<? super DataBuffer> actual, Call call) {
        this.actual = actual;
        this.call = call;
    }

    @Override
    public Context currentContext() {
        return actual.currentContext();
    }

    @Override
    public void onSubscribe(Subscription subscription) {
        upstream = subscription;
        actual.onSubscribe(this);
    }

    /** Silence counts only while the subscriber wants more. */
    @Override
    public void request(long count) {
        synchronized (this) {
            if (demand == 0) {
                call.reading();
            }
            demand = Operators.addCap(demand, count);
        }
        requireNonNull(upstream).request(count);
    }

    @Override
    public void onNext(DataBuffer buffer) {
        synchronized (this) {
            if (demand != Long.MAX_VALUE && --demand == 0) {
                call.notReading();
            }
        }
        actual.onNext(buffer);
    }

    @Override
    public void onError(Throwable failure) {
        actual.onError(call.failedWith(failure));
    }

    @Override
    public void onComplete() {
        call.finish();
        call.timeout().ifPresentOrElse(actual::onError, actual::onComplete);
    }

    @Override
    public void cancel() {
        call.finish();
        requireNonNull(upstream).cancel();
    }
}
