package dev.httputil.spring.client.reactive;

import dev.httputil.spring.client.call.Attempt;
import dev.httputil.timeout.Timeout.Limit;
import java.io.IOException;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Subscription;
import org.springframework.http.client.reactive.ClientHttpResponse;
import reactor.core.CoreSubscriber;
import reactor.core.publisher.Mono;
import reactor.core.publisher.MonoOperator;
import reactor.core.publisher.Operators.DeferredSubscription;
import reactor.util.context.Context;

/**
 * Puts an exchange, up to its response's headers, under an attempt, whose timeout ends it at once. It is one operator because
 * a chain of stock ones costs several percent of a call on loopback.
 */
public final class ExchangeGuard<T> extends MonoOperator<T, T> {

    /** A transport's part in one exchange. */
    public interface Hooks {
        Hooks NONE = new Hooks() {};

        default Context addTo(Context context) {
            return context;
        }

        /** True if connecting begins on subscription. Any other transport tells the attempt when it does. */
        default boolean connectsAtOnce() {
            return false;
        }

        /** Gives up an exchange that has no response yet. */
        default void cancel(Subscription exchange) {
            exchange.cancel();
        }

        /** True if the failure is the transport's own TCP connect timeout. */
        default boolean isConnectTimeout(Throwable failure) {
            return false;
        }
    }

    private enum Winner {
        EXCHANGE,
        CALLER
    }

    private final Attempt attempt;
    private final Hooks hooks;

    public ExchangeGuard(Mono<T> exchange, Attempt attempt, Hooks hooks) {
        super(exchange);
        this.attempt = attempt;
        this.hooks = hooks;
    }

    @Override
    public void subscribe(CoreSubscriber<? super T> actual) {
        if (hooks.connectsAtOnce()) {
            attempt.progress().connecting();
        } else {
            attempt.progress().begin();
        }
        Guard guard = new Guard(actual);
        // Time may be up already, and a fallback would wait for ever after an error that overtook onSubscribe.
        actual.onSubscribe(guard);
        attempt.onTimeUp(guard::timeOut);
        if (!attempt.isAborted()) {
            source.subscribe(guard);
        }
    }

    static void drop(ClientHttpResponse response) {
        response.getBody().subscribe(WatchedRequest::release, failure -> {}).dispose();
    }

    private final class Guard implements CoreSubscriber<T>, Subscription {
        private final CoreSubscriber<? super T> actual;
        private final Context context;
        private final AtomicReference<@Nullable Winner> winner = new AtomicReference<>();
        private final DeferredSubscription upstream = new DeferredSubscription();

        Guard(CoreSubscriber<? super T> actual) {
            this.actual = actual;
            this.context = hooks.addTo(actual.currentContext());
        }

        @Override
        public Context currentContext() {
            return context;
        }

        @Override
        public void onSubscribe(Subscription subscription) {
            upstream.set(subscription);
        }

        @Override
        public void onNext(T response) {
            if (exchangeWins()) {
                attempt.progress().responded();
                actual.onNext(response);
            } else if (response instanceof ClientHttpResponse late) {
                drop(late);
            }
        }

        @Override
        public void onError(Throwable failure) {
            if (exchangeWins()) {
                if (hooks.isConnectTimeout(failure)) {
                    attempt.expire(Limit.SOCK_CONNECT);
                }
                actual.onError(attempt.failedWith(failure));
            }
        }

        @Override
        public void onComplete() {
            if (winner.get() == Winner.EXCHANGE) {
                actual.onComplete();
            } else {
                onError(new IOException("The exchange ended without a response"));
            }
        }

        @Override
        public void request(long count) {
            upstream.request(count);
        }

        /** Many subscribers cancel on getting the response, whose body they go on to read. */
        @Override
        public void cancel() {
            if (winner.compareAndSet(null, Winner.CALLER)) {
                attempt.cancel();
                hooks.cancel(upstream);
            } else if (winner.get() == Winner.EXCHANGE) {
                upstream.cancel();
            }
        }

        private void timeOut() {
            if (winner.compareAndSet(null, Winner.CALLER)) {
                try {
                    hooks.cancel(upstream);
                } finally {
                    actual.onError(attempt.abortCause());
                }
            }
        }

        private boolean exchangeWins() {
            return winner.compareAndSet(null, Winner.EXCHANGE) || winner.get() == Winner.EXCHANGE;
        }
    }
}
