package dev.httputil.spring.web.problems;

import dev.httputil.content.ContentType;
import dev.httputil.error.BadGatewayException;
import dev.httputil.error.GatewayTimeoutException;
import dev.httputil.error.HttpStatusException;
import dev.httputil.error.InternalServerErrorException;
import dev.httputil.spring.internal.HeaderLines;
import dev.httputil.spring.web.Exchange;
import dev.httputil.spring.web.RequestLines;
import dev.httputil.spring.web.SecurityExceptions;
import dev.httputil.spring.web.parameters.Challenges;
import dev.httputil.status.StatusCodes;
import dev.httputil.timeout.CallTimeoutException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.TypeMismatchException;
import org.springframework.core.codec.DecodingException;
import org.springframework.http.HttpHeaders;
import org.springframework.http.ProblemDetail;

/**
 * Decides which RFC 9457 problem a failure is. Each {@code begin} method gives the response its headers and returns the
 * problem, for the stack to send.
 */
public final class Problems {
    private static final Set<Integer> WITHOUT_BODY = Set.of(204, 205, 304);
    private static final ContentType HTML = ContentType.parse("text/html");
    private static final List<ContentType> OFFERS =
            List.of(ContentType.parse("application/problem+json"), ContentType.parse("application/json"), HTML);

    private final Challenges challenges;
    private final ErrorSettings settings;

    public Problems(Challenges challenges, ErrorSettings settings) {
        this.challenges = challenges;
        this.settings = settings;
    }

    /**
     * Returns the outermost status exception or call timeout among the causes. There is none behind a wrapper that
     * states a status of its own, or that is Spring Security's to answer.
     */
    public static @Nullable Throwable find(Throwable thrown) {
        return Causes.of(thrown)
                .filter(cause -> isOurs(cause) || statesStatus(cause) || SecurityExceptions.isDenial(cause))
                .findFirst()
                .filter(Problems::isOurs)
                .orElse(null);
    }

    public static boolean isOurs(@Nullable Object value) {
        return value instanceof HttpStatusException || value instanceof CallTimeoutException;
    }

    /** Tells whether the exception or one of its causes states a status in one of Spring's ways. */
    public static boolean hasStatus(Throwable thrown) {
        return StatedStatus.find(thrown).isPresent();
    }

    public static boolean hasBody(ProblemDetail problem) {
        return !WITHOUT_BODY.contains(problem.getStatus());
    }

    public ErrorSettings settings() {
        return settings;
    }

    /** Tells whether the application's error page is to be sent in place of a problem. */
    public boolean prefersPage(int status, Exchange exchange) {
        if (!settings.browserPages() || !StatusCodes.isError(status)) {
            return false;
        }
        String accept = String.join(",", RequestLines.despiteFirewall(HttpHeaders.ACCEPT, exchange));
        return ContentType.negotiate(accept, OFFERS).equals(Optional.of(HTML));
    }

    /** For an exception that nobody has answered, ours or not. */
    public ProblemDetail beginForException(
            Throwable thrown, List<InvalidValue> invalid, Exchange exchange, Messages messages) {
        ProblemBodies bodies = new ProblemBodies(path(exchange), messages);
        Throwable ours = find(thrown);
        exchange.recordError(ours != null ? ours : thrown);
        if (ours != null) {
            HttpStatusException answer = answerTo(ours);
            if (StatusCodes.isServerError(answer.code())) {
                FailureLog.ofOurs(answer.code(), ours, thrown, exchange);
            }
            writeHeaders(answer, exchange);
            return bodies.ofOurs(answer, answer.code() == 400 ? invalid : List.of());
        }
        Optional<StatedStatus> stated = StatedStatus.find(thrown).filter(found -> found.code() >= 200);
        int status = stated.map(StatedStatus::code).orElse(invalid.isEmpty() ? 500 : 400);
        if (status == 500) {
            FailureLog.ofUnhandled(thrown, path(exchange));
        }
        beginHeaders(status, exchange);
        stated.ifPresent(found -> HeaderLines.forEach(
                found.response().getHeaders(), (name, value) -> ProblemHeaders.add(name, value, exchange)));
        return stated.map(found -> bodies.ofStated(found, invalid))
                .orElseGet(() -> bodies.ofStatus(status, thrown, invalid));
    }

    /**
     * For a status that Spring, a filter or the server has chosen, and given its headers.
     *
     * @param cause the request's last exception, which need not be the reason
     */
    public ProblemDetail beginForStatus(
            int status, @Nullable Throwable cause, List<InvalidValue> invalid, Exchange exchange, Messages messages) {
        ProblemBodies bodies = new ProblemBodies(path(exchange), messages);
        List<InvalidValue> listed = status == 400 ? invalid : List.of();
        beginHeaders(status, exchange);
        Optional<StatedStatus> stated = Optional.ofNullable(cause).flatMap(StatedStatus::find);
        return stated.filter(found -> found.code() == status)
                .map(found -> bodies.ofStated(found, listed))
                .orElseGet(() -> bodies.ofStatus(status, stated.isPresent() ? null : cause, listed));
    }

    private static boolean statesStatus(Throwable wrapper) {
        return !isWebFluxInputFailure(wrapper) && StatedStatus.of(wrapper).isPresent();
    }

    /** WebFlux puts its 400 around whatever a converter or a decoder throws, where MVC's wrappers state no status. */
    private static boolean isWebFluxInputFailure(Throwable wrapper) {
        return wrapper.getClass().getName().equals("org.springframework.web.server.ServerWebInputException")
                && (wrapper.getCause() instanceof TypeMismatchException
                        || wrapper.getCause() instanceof DecodingException);
    }

    private static HttpStatusException answerTo(Throwable ours) {
        if (!(ours instanceof HttpStatusException status)) {
            return new GatewayTimeoutException("An upstream service did not answer in time");
        }
        if (status.isReceived()) {
            return new BadGatewayException("An upstream service answered with an error");
        }
        return StatusCodes.isInformational(status.code()) ? new InternalServerErrorException(null) : status;
    }

    /** Path parameters may hold a session id. */
    private static String path(Exchange exchange) {
        return exchange.path().replaceAll(";[^/]*", "");
    }

    private void writeHeaders(HttpStatusException answer, Exchange exchange) {
        beginHeaders(answer.code(), exchange);
        answer.headers().forEach(header -> ProblemHeaders.add(header.name(), header.value(), exchange));
        if (answer.code() == 401 && answer.challenges().isEmpty()) {
            challenges
                    .byDefault(exchange)
                    .forEach(challenge -> exchange.addResponseHeader(HttpHeaders.WWW_AUTHENTICATE, challenge.encode()));
        }
    }

    private void beginHeaders(int status, Exchange exchange) {
        ProblemHeaders.discardContent(status, exchange);
        if (settings.browserPages()
                && StatusCodes.isError(status)
                && !exchange.responseHeader(HttpHeaders.VARY).contains(HttpHeaders.ACCEPT)) {
            exchange.addResponseHeader(HttpHeaders.VARY, HttpHeaders.ACCEPT);
        }
    }
}
