package dev.httputil.spring.testing;

import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;

/**
 * Runs blocking work on a thread of its own. In the common pool it would starve the JDK's client, which completes its
 * responses there: on JDK 25 and two cores, that pool has one thread.
 */
public final class OwnThread {
    private OwnThread() {}

    public static <T> CompletableFuture<T> start(Supplier<T> work) {
        return CompletableFuture.supplyAsync(work, task -> new Thread(task, "background").start());
    }
}
