package dev.httputil.spring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.httputil.spring.internal.ContextDeadline;
import dev.httputil.timeout.Deadline;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Mono;

class DeadlinesTest {

    private final Deadline soon = Deadline.after(Duration.ofMinutes(1));
    private final Deadline later = Deadline.after(Duration.ofHours(1));

    @AutoClose("shutdownNow")
    private final ExecutorService worker = Executors.newSingleThreadExecutor();

    @Test
    void workCanOnlyShortenTheDeadlineInForce() {
        assertThat(Deadlines.within(later, () -> Deadlines.within(soon, Deadlines::current)))
                .isEqualTo(soon);
        assertThat(Deadlines.within(soon, () -> Deadlines.within(later, Deadlines::current)))
                .isEqualTo(soon);
        assertThat(Deadlines.within(soon, () -> Deadlines.within(Deadline.none(), Deadlines::current)))
                .isEqualTo(soon);
    }

    @Test
    void theDeadlineEndsWithItsWorkEvenIfThatFails() {
        Runnable failing = () -> {
            throw new IllegalStateException(Deadlines.current().equals(soon) ? "under it" : "beside it");
        };

        assertThatThrownBy(() -> Deadlines.within(soon, failing)).hasMessage("under it");
        assertThat(Deadlines.current()).isEqualTo(Deadline.none());
    }

    @Test
    void eachTaskRunsUnderItsSubmittersDeadline() throws Exception {
        ExecutorService wrapped = Deadlines.executor(worker);
        Callable<Deadline> asked = Deadlines::current;

        assertThat(Deadlines.within(soon, () -> wrapped.submit(asked)).get()).isEqualTo(soon);
        assertThat(Deadlines.within(later, () -> CompletableFuture.supplyAsync(Deadlines::current, wrapped))
                        .get())
                .isEqualTo(later);
        assertThat(wrapped.invokeAny(List.of(asked))).isEqualTo(Deadline.none());
    }

    @Test
    void noThreadInheritsADeadline() throws Exception {
        assertThat(Deadlines.within(soon, () -> worker.submit(Deadlines::current))
                        .get())
                .isEqualTo(Deadline.none());
    }

    @Test
    void aThreadThatHelpsOutDoesNotLendItsOwn() {
        Queue<Runnable> queue = new ArrayDeque<>();
        var task = CompletableFuture.supplyAsync(Deadlines::current, Deadlines.executor(queue::add));

        Deadlines.within(soon, queue.remove());

        assertThat(task).isCompletedWithValue(Deadline.none());
    }

    @Test
    void aServiceStaysOneAndGivesBackTheTasksItWasGiven() {
        ExecutorService wrapped = (ExecutorService) Deadlines.executor((Executor) worker);
        Runnable waiting = () -> {};
        wrapped.execute(() -> assertThatThrownBy(new CountDownLatch(1)::await));
        wrapped.execute(waiting);

        assertThat(wrapped.shutdownNow()).containsExactly(waiting);
        assertThat(worker.isShutdown()).isTrue();
    }

    @Test
    void reachesAMonoThatTheWorkWaitsForOnAnyThread() {
        Mono<Deadline> elsewhere = Mono.delay(Duration.ofMillis(1))
                .then(Mono.deferContextual(context -> Mono.just(ContextDeadline.of(context))));

        assertThat(Deadlines.within(soon, () -> elsewhere.block())).isEqualTo(soon);
        assertThat(elsewhere.block()).isEqualTo(Deadline.none());
    }
}
