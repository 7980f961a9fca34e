package dev.httputil.spring.web.problems;

import dev.httputil.spring.web.Exchange;
import dev.httputil.spring.web.parameters.Challenges;
import org.springframework.http.ProblemDetail;

/** The second step of an error's way: builds the RFC 9457 problem of a {@link Failure}, for the stack to write. */
public record Problems(Challenges challenges, ErrorSettings settings) {

    /** Also reports the failure, and gives the response the problem's headers. */
    public ProblemDetail build(Failure failure, Exchange exchange, Messages messages) {
        // Path parameters may hold a session id.
        String path = exchange.path().replaceAll(";[^/]*", "");
        FailureLog.report(failure, path, exchange);
        new ProblemHeaders(challenges, settings, exchange).replaceFor(failure);
        return new ProblemBodies(path, messages).of(failure);
    }
}
