package dev.httputil.spring.web.parameters;

import dev.httputil.error.HttpStatusException;
import dev.httputil.spring.web.Exchange;
import java.util.Optional;

/** Keeps the 400 or 401 of one of our parameters from becoming a 500 where the problem responses are switched off. */
public final class Refusals {
    private static final String ATTRIBUTE = Refusals.class.getName();

    private Refusals() {}

    /** WebFlux goes on to the other parameters after a failure, and reports the first. */
    static void note(HttpStatusException refusal, Exchange exchange) {
        if (exchange.attribute(ATTRIBUTE) == null) {
            exchange.setAttribute(ATTRIBUTE, refusal);
        }
    }

    /** If a parameter threw this, writes its challenge and returns it, for the stack to send its status. */
    public static Optional<HttpStatusException> beginAnswer(Throwable thrown, Exchange exchange) {
        if (!(thrown instanceof HttpStatusException refusal)
                || !refusal.equals(exchange.attribute(ATTRIBUTE))
                || exchange.isCommitted()) {
            return Optional.empty();
        }
        refusal.headers().forEach(header -> exchange.addResponseHeader(header.name(), header.value()));
        return Optional.of(refusal);
    }
}
