package dev.httputil.spring.client.call;

import java.util.function.Supplier;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;

/** Runs the work of one call on threads that all calls share. */
public final class Tasks {
    private static final Log LOG = LogFactory.getLog(Tasks.class);

    private Tasks() {}

    /** Whatever one call's task throws, an {@code Error} too, the others must still run. */
    static void runContained(Runnable task) {
        try {
            task.run();
        } catch (RuntimeException | Error e) {
            LOG.warn("Timing or aborting a call failed", e);
        }
    }

    static <T> T askContained(Supplier<T> probe, T otherwise) {
        try {
            return probe.get();
        } catch (RuntimeException | Error e) {
            LOG.warn("Timing or aborting a call failed", e);
            return otherwise;
        }
    }

    /** Returns a thread that inherits no thread locals from the call that happens to need it first. */
    public static Thread daemon(String role, Runnable task) {
        Thread daemon = new Thread(null, task, "http-util-" + role, 0, false);
        daemon.setDaemon(true);
        return daemon;
    }
}
