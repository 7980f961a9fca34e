package dev.httputil.spring.client.reactive;

import dev.httputil.spring.client.call.Attempt;
import org.reactivestreams.Subscription;
import org.springframework.core.io.buffer.DataBuffer;
import org.springframework.core.io.buffer.DataBufferUtils;
import reactor.core.CoreSubscriber;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Operators;
import reactor.core.publisher.Operators.DeferredSubscription;
import reactor.util.context.Context;

/**
 * Keeps a body under its call's limits. When time is up the subscriber gets the error next, and not after the buffers
 * that the transport has queued. An aborted body never ends in completion.
 */
final class BodyGuard implements CoreSubscriber<DataBuffer>, Subscription {
    private final CoreSubscriber<? super DataBuffer> actual;
    private final Attempt attempt;
    private final DeferredSubscription upstream = new DeferredSubscription();
    private long demand;

    /** The timeout comes on a thread of its own, and must not overlap another signal. */
    private int signalsUnderWay;

    private boolean done;

    BodyGuard(CoreSubscriber<? super DataBuffer> actual, Attempt attempt) {
        this.actual = actual;
        this.attempt = attempt;
    }

    /** The subscriber comes first: an abort can make a transport fail before it has called {@code onSubscribe}. */
    void subscribeTo(Flux<? extends DataBuffer> body) {
        attempt.bodyListener().begun();
        actual.onSubscribe(this);
        body.subscribe(this);
    }

    @Override
    public Context currentContext() {
        return actual.currentContext();
    }

    @Override
    public void onSubscribe(Subscription subscription) {
        upstream.set(subscription);
        attempt.onTimeUp(this::endIfAborted);
    }

    /** Silence counts only while the subscriber wants more. */
    @Override
    public void request(long count) {
        synchronized (this) {
            if (demand == 0 && signalsUnderWay == 0) {
                attempt.progress().reading();
            }
            demand = Operators.addCap(demand, count);
        }
        upstream.request(count);
    }

    @Override
    public void onNext(DataBuffer buffer) {
        attempt.received(buffer.readableByteCount());
        if (beginSignal()) {
            try {
                actual.onNext(buffer);
            } finally {
                endSignal();
            }
        } else {
            DataBufferUtils.release(buffer);
        }
        endIfAborted();
    }

    @Override
    public void onError(Throwable failure) {
        Throwable seen = attempt.failedWith(failure);
        if (end()) {
            fail(seen);
        }
    }

    @Override
    public void onComplete() {
        attempt.complete();
        if (attempt.isAborted()) {
            onError(attempt.abortCause());
        } else if (end()) {
            attempt.bodyListener().ended(null);
            actual.onComplete();
        }
    }

    @Override
    public void cancel() {
        if (end()) {
            attempt.bodyListener().ended(null);
        }
        attempt.cancel(); // not every connector passes a cancellation on to its connection
        upstream.cancel();
    }

    /** The time that the subscriber takes over a buffer is no silence. */
    private synchronized boolean beginSignal() {
        if (done || attempt.isAborted()) {
            return false;
        }
        signalsUnderWay++;
        demand -= demand == Long.MAX_VALUE ? 0 : 1;
        attempt.progress().notReading();
        return true;
    }

    private synchronized void endSignal() {
        if (--signalsUnderWay == 0 && demand > 0) {
            attempt.progress().reading();
        }
    }

    private void endIfAborted() {
        if (attempt.isAborted() && endBetweenSignals()) {
            upstream.cancel();
            fail(attempt.abortCause());
        }
    }

    private void fail(Throwable failure) {
        Throwable reported = attempt.report(failure);
        attempt.bodyListener().ended(reported);
        actual.onError(reported);
    }

    private synchronized boolean endBetweenSignals() {
        return signalsUnderWay == 0 && end();
    }

    private synchronized boolean end() {
        boolean first = !done;
        done = true;
        return first;
    }
}
