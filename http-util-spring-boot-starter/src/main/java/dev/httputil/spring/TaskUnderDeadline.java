package dev.httputil.spring;

import static java.util.Objects.requireNonNull;

import dev.httputil.spring.internal.CurrentDeadline;
import dev.httputil.timeout.Deadline;

/** Runs under exactly its own deadline, also on a thread that has another and only helps out. */
record TaskUnderDeadline(Runnable task, Deadline deadline) implements Runnable {

    TaskUnderDeadline {
        requireNonNull(task, "task");
    }

    @Override
    public void run() {
        Deadline outer = CurrentDeadline.replace(deadline);
        try {
            task.run();
        } finally {
            CurrentDeadline.replace(outer);
        }
    }
}
