package dev.httputil.spring.client.reactor;

import static java.util.Objects.requireNonNull;

import dev.httputil.spring.client.call.Call;
import dev.httputil.timeout.Timeout.Limit;
import io.netty.channel.ConnectTimeoutException;
import java.io.IOException;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Subscription;
import reactor.core.CoreSubscriber;
import reactor.core.publisher.Mono;
import reactor.core.publisher.MonoOperator;
import reactor.util.context.Context;

/**
 * Puts an exchange, up to its response's headers, under a call, whose abort ends it at once. It is one operator because
 * a chain of stock ones costs several percent of a call on loopback.
 */
final class ExchangeGuard<T> extends MonoOperator<T, T> {
    private final Call call;

    ExchangeGuard(Mono<T> exchange, Call call) {
        super(exchange);
        this.call = call;
    }

    @Override
    public void subscribe(CoreSubscriber<? super T> actual) {
        call.connecting();
        source.subscribe(new Guard(actual));
    }

    private enum Winner {
        EXCHANGE,
        ABORT
    }

    private final class Guard implements CoreSubscriber<T>, Subscription {
        private final CoreSubscriber<? super T> actual;
        private final ReactorCall hooks = new ReactorCall(call);
        private final Context context;
        private final AtomicReference<@Nullable Winner> winner = new AtomicReference<>();
        private volatile @Nullable Subscription upstream;

        Guard(CoreSubscriber<? super T> actual) {
            this.actual = actual;
            this.context = actual.currentContext().put(ReactorCall.class, hooks);
        }

        @Override
        public Context currentContext() {
            return context;
        }

        @Override
        public void onSubscribe(Subscription subscription) {
            upstream = subscription;
            actual.onSubscribe(this);
            call.onAbort(this::abort);
        }

        @Override
        public void onNext(T response) {
            if (wins(Winner.EXCHANGE)) {
                actual.onNext(response);
            }
        }

        @Override
        public void onError(Throwable failure) {
            if (wins(Winner.EXCHANGE)) {
                if (failure instanceof ConnectTimeoutException) {
                    call.expire(Limit.SOCK_CONNECT);
                }
                actual.onError(call.failedWith(failure));
            }
        }

        @Override
        public void onComplete() {
            if (wins(Winner.EXCHANGE)) {
                actual.onComplete();
            }
        }

        @Override
        public void request(long count) {
            requireNonNull(upstream).request(count);
        }

        @Override
        public void cancel() {
            wins(Winner.EXCHANGE); // nobody is left to hear of the abort
            call.abandonUnlessResponded();
            requireNonNull(upstream).cancel();
        }

        private void abort() {
            try {
                if (wins(Winner.ABORT)) {
                    requireNonNull(upstream).cancel();
                    actual.onError(call.failedWith(new IOException("The call was aborted")));
                }
            } finally {
                hooks.closeChannels();
            }
        }

        private boolean wins(Winner side) {
            return winner.compareAndSet(null, side) || (side == Winner.EXCHANGE && winner.get() == side);
        }
    }
}
