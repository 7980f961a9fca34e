package dev.httputil.spring.internal;

import dev.httputil.timeout.Deadline;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Publisher;
import org.reactivestreams.Subscription;
import reactor.core.CoreSubscriber;
import reactor.core.Scannable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Hooks;
import reactor.core.publisher.Operators;
import reactor.util.context.Context;

/**
 * Puts the thread's deadline into the Reactor context of what it waits for: a {@code Mono} or {@code
 * Flux} that it blocks on, iterates, makes a future of, or returns, as a suspending handler does too. There it reaches the calls
 * that a {@code flatMap} or a retry starts on other threads. A plain {@code subscribe()} may outlive that work, and
 * gets none.
 */
public final class AwaitedSubscriptions {

    private static final List<PrivateMember> WAITERS = List.of(
            PrivateState.BLOCK,
            PrivateState.BLOCK_OPTIONAL,
            PrivateState.TO_STREAM,
            PrivateState.TO_FUTURE,
            PrivateState.RETURNED_VALUE,
            PrivateState.RETURNED_STREAM);

    private static final Function<? super Publisher<Object>, ? extends Publisher<Object>> WITH_DEADLINE =
            Operators.liftPublisher((publisher, subscriber) ->
                    !ContextDeadline.isIn(subscriber.currentContext()) && leadsToWaiter(subscriber)
                            ? new WithDeadline(subscriber, CurrentDeadline.ofThread())
                            : subscriber);

    private AwaitedSubscriptions() {}

    /** Hooks belong to the JVM, so each user adds and removes them under a name of its own. */
    public static void addHooks(String name) {
        WAITERS.stream().filter(PrivateMember::isExpected).forEach(PrivateMember::require);
        Hooks.onLastOperator(name, AwaitedSubscriptions::underDeadline);
        // toStream() and toIterable() subscribe without asking that hook.
        Hooks.onEachOperator(name, publisher -> publisher instanceof Flux ? underDeadline(publisher) : publisher);
    }

    public static void removeHooks(String name) {
        Hooks.resetOnLastOperator(name);
        Hooks.resetOnEachOperator(name);
    }

    private static Publisher<Object> underDeadline(Publisher<Object> publisher) {
        return CurrentDeadline.ofThread().equals(Deadline.none()) ? publisher : WITH_DEADLINE.apply(publisher);
    }

    private static boolean leadsToWaiter(@Nullable Object subscriber) {
        return Stream.iterate(
                        subscriber,
                        Objects::nonNull,
                        next -> next instanceof Scannable operator ? operator.scanUnsafe(Scannable.Attr.ACTUAL) : null)
                .anyMatch(next -> WAITERS.stream().anyMatch(waiter -> waiter.isInstance(next)));
    }

    private static final class WithDeadline implements CoreSubscriber<Object> {
        private final CoreSubscriber<Object> actual;
        private final Context context;

        WithDeadline(CoreSubscriber<Object> actual, Deadline deadline) {
            this.actual = actual;
            this.context = ContextDeadline.put(actual.currentContext(), () -> deadline);
        }

        @Override
        public Context currentContext() {
            return context;
        }

        @Override
        public void onSubscribe(Subscription subscription) {
            actual.onSubscribe(subscription);
        }

        @Override
        public void onNext(Object value) {
            actual.onNext(value);
        }

        @Override
        public void onError(Throwable failure) {
            actual.onError(failure);
        }

        @Override
        public void onComplete() {
            actual.onComplete();
        }
    }
}
