package dev.httputil.spring.web.problems;

import dev.httputil.spring.internal.CallReport;
import dev.httputil.spring.internal.CallReport.Reason;
import dev.httputil.spring.internal.CalledRequest;
import dev.httputil.spring.internal.Causes;
import dev.httputil.spring.internal.ErrorAnswers;
import dev.httputil.spring.internal.Failures;
import dev.httputil.spring.web.Exchange;
import java.util.Optional;
import java.util.Set;
import org.springframework.web.client.RestClientException;
import org.springframework.web.client.RestClientResponseException;
import org.springframework.web.reactive.function.client.WebClientResponseException;

/** Recognises the exceptions of HTTP clients, whether or not their calls had a limit. */
final class UpstreamFailures {

    private static final String WEB_CLIENT = "org.springframework.web.reactive.function.client.";

    /** A full pool is the application's own trouble. */
    private static final Set<Reason> UPSTREAMS =
            Set.of(Reason.CONNECT_FAILED, Reason.CERTIFICATE_REFUSED, Reason.CONNECTION_BROKEN, Reason.TIMEOUT);

    private UpstreamFailures() {}

    /** True for a call that was refused, reset or cut off, or that got an error status. */
    static boolean isOne(Throwable exception) {
        return isOfClient(exception)
                && (statusOf(exception) >= 400
                        || UPSTREAMS.contains(CallReport.in(exception)
                                .map(CallReport::reason)
                                .orElseGet(() -> Failures.reasonOf(exception, false))));
    }

    /** Finds out what it can about the call behind an exception. */
    static Optional<CallReport> reportOn(Throwable thrown, Exchange exchange) {
        return CallReport.in(thrown)
                .or(() -> Causes.of(thrown).stream()
                        .filter(cause -> statusOf(cause) >= 400)
                        .findFirst()
                        .flatMap(cause -> isOfWebClient(cause)
                                ? Reactive.reportOn(cause)
                                : Optional.ofNullable(
                                        (CallReport) exchange.attribute(ErrorAnswers.attributeFor(statusOf(cause))))));
    }

    /** Returns the status that the upstream answered with, or a number below 400. */
    static int statusOf(Throwable exception) {
        if (exception instanceof RestClientResponseException answered) {
            return answered.getStatusCode().value();
        }
        if (isOfFeign(exception)) {
            return Feign.statusOf(exception);
        }
        return isOfWebClient(exception) ? Reactive.statusOf(exception) : 0;
    }

    static boolean isOfClient(Throwable exception) {
        return exception instanceof RestClientException || isOfWebClient(exception) || isOfFeign(exception);
    }

    private static boolean isOfWebClient(Throwable exception) {
        return exception.getClass().getName().startsWith(WEB_CLIENT);
    }

    private static boolean isOfFeign(Throwable exception) {
        return exception.getClass().getName().startsWith("feign.");
    }

    /** A class of its own, since WebFlux may be absent. */
    private static final class Reactive {

        static int statusOf(Throwable exception) {
            return exception instanceof WebClientResponseException answered
                    ? answered.getStatusCode().value()
                    : 0;
        }

        static Optional<CallReport> reportOn(Throwable exception) {
            return Optional.ofNullable(((WebClientResponseException) exception).getRequest())
                    .map(CalledRequest::reportOnErrorStatus);
        }
    }

    /** A class of its own, since Feign may be absent. */
    private static final class Feign {

        static int statusOf(Throwable exception) {
            return exception instanceof feign.FeignException answered ? answered.status() : 0;
        }
    }
}
