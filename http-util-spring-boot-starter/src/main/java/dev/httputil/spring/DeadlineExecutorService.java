package dev.httputil.spring;

import dev.httputil.spring.internal.CurrentDeadline;
import java.util.List;
import java.util.concurrent.AbstractExecutorService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.TimeUnit;

/** Hands each task on with its submitter's deadline. Every way to submit leads through {@link #execute}. */
final class DeadlineExecutorService extends AbstractExecutorService {

    private final ExecutorService delegate;

    DeadlineExecutorService(ExecutorService delegate) {
        this.delegate = delegate;
    }

    @Override
    public void execute(Runnable task) {
        delegate.execute(new TaskUnderDeadline(task, CurrentDeadline.ofThread()));
    }

    @Override
    public void shutdown() {
        delegate.shutdown();
    }

    @Override
    public List<Runnable> shutdownNow() {
        return delegate.shutdownNow().stream()
                .map(left -> left instanceof TaskUnderDeadline ours ? ours.task() : left)
                .toList();
    }

    @Override
    public boolean isShutdown() {
        return delegate.isShutdown();
    }

    @Override
    public boolean isTerminated() {
        return delegate.isTerminated();
    }

    @Override
    public boolean awaitTermination(long timeout, TimeUnit unit) throws InterruptedException {
        return delegate.awaitTermination(timeout, unit);
    }
}
