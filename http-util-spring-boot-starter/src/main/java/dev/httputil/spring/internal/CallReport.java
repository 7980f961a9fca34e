package dev.httputil.spring.internal;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How a call went wrong. It rides among the suppressed exceptions of the call's failure, which thus keeps its type and
 * its causes. It holds no path, query or body.
 *
 * @param upstream the host that the application called
 * @param attempts zero where they were not counted
 * @param setting the one that ended the call, if any did
 */
public record CallReport(
        String method,
        String upstream,
        int attempts,
        Reason reason,
        Wait waitingFor,
        @Nullable String setting,
        boolean neverSent)
        implements Serializable {

    public enum Reason {
        TIMEOUT,
        FULL_POOL,
        CONNECT_FAILED,
        CERTIFICATE_REFUSED,
        CONNECTION_BROKEN,
        TOO_LARGE,
        ERROR_STATUS,
        /** The application's own body, an interrupt, or a fault that is not the network's. */
        OTHER
    }

    public enum Wait {
        POOL,
        CONNECT,
        UPLOAD,
        HEADERS,
        BODY
    }

    /** Returns a constant as tags and log lines spell it. */
    public static String label(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Returns the reports of a failure and its causes, the outermost first. */
    public static List<CallReport> allIn(@Nullable Throwable failure) {
        return Causes.of(failure).stream().flatMap(CallReport::attachedTo).toList();
    }

    public static Optional<CallReport> in(@Nullable Throwable failure) {
        return allIn(failure).stream().findFirst();
    }

    /** False for an answer that came whole, and for what the application brought about itself. */
    public boolean isFailure() {
        return reason != Reason.ERROR_STATUS && reason != Reason.OTHER;
    }

    /** Calls can share an exception. It must then say that one of them was sent, and must not grow for each. */
    public void attachTo(Throwable failure) {
        if (attachedTo(failure).allMatch(earlier -> earlier.neverSent && !neverSent)) {
            failure.addSuppressed(new Note(this));
        }
    }

    private static Stream<CallReport> attachedTo(Throwable failure) {
        return Arrays.stream(failure.getSuppressed())
                .filter(Note.class::isInstance)
                .map(note -> ((Note) note).report);
    }

    @Override
    public String toString() {
        return method + " to " + upstream + ": " + label(reason)
                + (attempts == 0 ? "" : " after " + attempts + (attempts == 1 ? " attempt" : " attempts"))
                + (reason == Reason.ERROR_STATUS ? "" : ", waiting for " + label(waitingFor))
                + (setting == null ? "" : ", ended by " + setting);
    }

    private static final class Note extends Exception {
        private static final long serialVersionUID = 1L;

        private final CallReport report;

        Note(CallReport report) {
            super(report.toString(), null, false, false);
            this.report = report;
        }
    }
}
