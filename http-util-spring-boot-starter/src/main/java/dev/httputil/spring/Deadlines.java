package dev.httputil.spring;

import static java.util.Objects.requireNonNull;

import dev.httputil.spring.internal.AwaitedSubscriptions;
import dev.httputil.spring.internal.CurrentDeadline;
import dev.httputil.timeout.Deadline;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;

/**
 * Gives a deadline to work that runs beside a request, or without one. Every HTTP call that the work makes or waits for
 * on its thread then ends by that deadline. A thread that the work starts does not inherit it.
 */
public final class Deadlines {

    static {
        if (ClassUtils.isPresent("reactor.core.publisher.Hooks", Deadlines.class.getClassLoader())) {
            AwaitedSubscriptions.addHooks(Deadlines.class.getName());
        }
    }

    private Deadlines() {}

    /** Returns the deadline of this thread's work, or {@link Deadline#none()}. */
    public static Deadline current() {
        return CurrentDeadline.ofThread();
    }

    /** Runs the work on this thread, under the deadline or under the {@linkplain #current current} one if that is earlier. */
    public static <T extends @Nullable Object> T within(Deadline deadline, Supplier<T> work) {
        Deadline outer = CurrentDeadline.replace(current().earlier(requireNonNull(deadline, "deadline")));
        try {
            return work.get();
        } finally {
            CurrentDeadline.replace(outer);
        }
    }

    /** Runs the work on this thread, under the deadline or under the {@linkplain #current current} one if that is earlier. */
    public static void within(Deadline deadline, Runnable work) {
        new TaskUnderDeadline(work, current().earlier(requireNonNull(deadline, "deadline"))).run();
    }

    /** Returns an executor that runs each task under the deadline of whoever submitted it. A service stays one. */
    public static Executor executor(Executor executor) {
        return requireNonNull(executor, "executor") instanceof ExecutorService service
                ? executor(service)
                : task -> executor.execute(new TaskUnderDeadline(task, current()));
    }

    /** Returns a service that runs each task under the deadline of whoever submitted it. Shutting it down shuts down the given one. */
    public static ExecutorService executor(ExecutorService service) {
        return new DeadlineExecutorService(requireNonNull(service, "service"));
    }
}
