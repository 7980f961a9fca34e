package dev.httputil.spring.web.problems;

import dev.httputil.error.HttpStatusException;
import dev.httputil.spring.internal.CallReport;
import dev.httputil.spring.internal.Causes;
import dev.httputil.spring.web.Exchange;
import dev.httputil.spring.web.deadline.RequestClock;
import dev.httputil.status.StatusCodes;
import dev.httputil.timeout.CallTimeoutException;
import java.util.Optional;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.springframework.web.util.DisconnectedClientHelper;

/** Reports a failure to the observation, and what led to a 5xx to the log. What any caller can bring about at will is no error, or it could flood the log. */
final class FailureLog {
    private static final Log LOG = LogFactory.getLog(Problems.class);

    private FailureLog() {}

    static void report(Failure failure, String path, Exchange exchange) {
        Throwable thrown = failure.thrown();
        if (thrown == null) {
            return; // whoever chose the status has reported it
        }
        Throwable ours = failure.answer() == null ? null : failure.reason();
        exchange.recordError(ours != null ? ours : thrown);
        if (ours != null && StatusCodes.isServerError(failure.status())) {
            ofOurs(failure.status(), ours, thrown, exchange);
        } else if (failure.status() == 500) {
            ofUnhandled(thrown, path);
        }
    }

    private static void ofOurs(int status, Throwable ours, Throwable thrown, Exchange exchange) {
        Optional<CallReport> call = UpstreamFailures.reportOn(thrown, exchange);
        String line = "Answering " + status + " for " + describe(ours)
                + call.map(report -> " [" + report + "]").orElse("");
        RequestClock clock = (RequestClock) exchange.attribute(RequestClock.ATTRIBUTE);
        if (clock != null && clock.arrivedLate() && status == 504) {
            LOG.debug(line);
        } else if (clock != null && clock.hasCallerLeft() && ours instanceof CallTimeoutException) {
            // The caller may have been hasty, but the upstream may as well be slow, so it is still named.
            LOG.warn(line);
        } else {
            boolean isOfCall = call.isPresent() || Causes.of(thrown).stream().anyMatch(UpstreamFailures::isOfClient);
            LOG.error(line, isOfCall ? BareTrace.of(thrown) : thrown);
        }
    }

    private static void ofUnhandled(Throwable thrown, String path) {
        String line = "Answering 500 for " + path;
        if (DisconnectedClientHelper.isClientDisconnectedException(thrown)) {
            LOG.debug(line + ", whose client seems to have left", thrown);
        } else {
            LOG.error(line, thrown);
        }
    }

    private static String describe(Throwable ours) {
        if (ours instanceof CallTimeoutException timeout && timeout.source().isPresent()) {
            return timeout + " (from " + timeout.source().get() + ")";
        }
        int received = ours instanceof HttpStatusException status && status.isReceived()
                ? status.code()
                : UpstreamFailures.statusOf(ours);
        return received >= 400 ? "an upstream's " + received : BareTrace.nameOf(ours);
    }
}
