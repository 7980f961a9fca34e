package dev.httputil.spring.web.problems;

import dev.httputil.error.HttpStatusException;
import dev.httputil.spring.internal.Causes;
import java.net.SocketException;
import java.net.UnknownHostException;
import java.util.List;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;

/** An exception's stack trace and those of its causes. Clients' messages hold a call's path and body, so only ours stay. */
final class BareTrace extends Exception {

    private static final long serialVersionUID = 1L;

    private BareTrace(Throwable original, @Nullable BareTrace cause) {
        super(nameOf(original), cause, false, true);
        setStackTrace(original.getStackTrace());
    }

    static @Nullable Throwable of(Throwable thrown) {
        List<Throwable> chain = Causes.of(thrown);
        BareTrace trace = null;
        for (int i = chain.size() - 1; i >= 0; i--) {
            trace = new BareTrace(chain.get(i), trace);
        }
        return trace;
    }

    static String nameOf(Throwable exception) {
        return isFitToLog(exception)
                ? exception.toString()
                : exception.getClass().getName();
    }

    private static boolean isFitToLog(Throwable exception) {
        return exception instanceof HttpStatusException status
                ? !status.isReceived()
                : Classifier.isOurs(exception)
                        || exception instanceof SocketException
                        || exception instanceof UnknownHostException
                        || exception instanceof SSLException;
    }
}
