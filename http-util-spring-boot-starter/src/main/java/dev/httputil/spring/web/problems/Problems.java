package dev.httputil.spring.web.problems;

import dev.httputil.error.BadGatewayException;
import dev.httputil.error.GatewayTimeoutException;
import dev.httputil.error.HttpStatusException;
import dev.httputil.error.InternalServerErrorException;
import dev.httputil.header.Header;
import dev.httputil.header.HttpHeader;
import dev.httputil.spring.web.Exchange;
import dev.httputil.spring.web.SecurityExceptions;
import dev.httputil.spring.web.parameters.Challenges;
import dev.httputil.status.StatusCodes;
import dev.httputil.timeout.CallTimeoutException;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.TypeMismatchException;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.core.codec.DecodingException;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.http.ProblemDetail;
import org.springframework.http.ResponseEntity;
import org.springframework.web.ErrorResponse;
import org.springframework.web.bind.annotation.ResponseStatus;

/** Decides which exceptions are ours to answer, and makes the RFC 9457 response for each. */
public final class Problems {
    private static final Log LOG = LogFactory.getLog(Problems.class);
    private static final int MAX_CAUSES = 100;
    private static final Set<Integer> WITHOUT_BODY = Set.of(204, 205, 304);

    /** These describe the problem's own bytes, whatever the exception says. */
    private static final Set<HttpHeader> FRAMING = EnumSet.of(
            HttpHeader.CONTENT_TYPE,
            HttpHeader.CONTENT_LENGTH,
            HttpHeader.CONTENT_ENCODING,
            HttpHeader.TRANSFER_ENCODING);

    private final Challenges challenges;

    public Problems(Challenges challenges) {
        this.challenges = challenges;
    }

    /**
     * Returns the outermost status exception or call timeout among the causes. There is none behind a wrapper that
     * states a status of its own, or that is Spring Security's to answer.
     */
    public static @Nullable Throwable find(Throwable thrown) {
        Throwable cause = thrown;
        for (int depth = 0; cause != null && depth < MAX_CAUSES; depth++, cause = cause.getCause()) {
            if (cause instanceof HttpStatusException || cause instanceof CallTimeoutException) {
                return cause;
            }
            if (statesStatus(cause) || SecurityExceptions.isDenial(cause)) {
                return null;
            }
        }
        return null;
    }

    private static boolean statesStatus(Throwable wrapper) {
        return (wrapper instanceof ErrorResponse && !isWebFluxInputFailure(wrapper))
                || AnnotatedElementUtils.hasAnnotation(wrapper.getClass(), ResponseStatus.class);
    }

    /** WebFlux puts its 400 around whatever a converter or a decoder throws, where MVC's wrappers state no status. */
    private static boolean isWebFluxInputFailure(Throwable wrapper) {
        return wrapper.getClass().getName().equals("org.springframework.web.server.ServerWebInputException")
                && (wrapper.getCause() instanceof TypeMismatchException
                        || wrapper.getCause() instanceof DecodingException);
    }

    /** Rethrows what is not ours or comes too late, which has Spring go on as if there were no handler. */
    public ResponseEntity<ProblemDetail> respond(Exception thrown, Exchange exchange) throws Exception {
        Throwable found = find(thrown);
        if (found == null || exchange.isCommitted()) {
            throw thrown;
        }
        HttpStatusException answer = answerTo(found);
        if (StatusCodes.isServerError(answer.code())) {
            LOG.error("Answering " + answer.code() + " for " + found, thrown);
        }
        exchange.recordError(found);
        exchange.discardContent(Problems::describesContent);
        forbidCachingAsContent(answer, exchange);
        writeHeaders(answer, exchange);
        ResponseEntity.BodyBuilder response = ResponseEntity.status(answer.code());
        return WITHOUT_BODY.contains(answer.code())
                ? response.build()
                : response.contentType(MediaType.APPLICATION_PROBLEM_JSON).body(problem(answer, exchange.path()));
    }

    private static HttpStatusException answerTo(Throwable found) {
        if (!(found instanceof HttpStatusException status)) {
            return new GatewayTimeoutException("An upstream service did not answer in time");
        }
        if (status.isReceived()) {
            return new BadGatewayException("An upstream service answered with an error");
        }
        return StatusCodes.isInformational(status.code()) ? new InternalServerErrorException(null) : status;
    }

    private static boolean describesContent(String name) {
        return HttpHeader.tryFromString(name)
                .filter(known ->
                        known.isContentHeader() || known == HttpHeader.REPR_DIGEST || known == HttpHeader.DIGEST)
                .isPresent();
    }

    /** The freshness that the handler gave its content must not pass to the error. */
    private static void forbidCachingAsContent(HttpStatusException answer, Exchange exchange) {
        boolean cacheable = Stream.of(HttpHeaders.CACHE_CONTROL, HttpHeaders.EXPIRES)
                .flatMap(name -> exchange.responseHeader(name).stream())
                .findAny()
                .isPresent();
        boolean forbiddenAlready =
                exchange.responseHeader(HttpHeaders.CACHE_CONTROL).toString().contains("no-store");
        if (cacheable && !forbiddenAlready && StatusCodes.isError(answer.code())) {
            exchange.setResponseHeader(HttpHeaders.CACHE_CONTROL, "no-store");
        }
    }

    /** Written directly: a ResponseEntity's would replace the Set-Cookie and Vary lines that the response has. */
    private void writeHeaders(HttpStatusException answer, Exchange exchange) {
        for (Header header : answer.headers()) {
            Optional<HttpHeader> known = HttpHeader.tryFromString(header.name());
            if (known.filter(FRAMING::contains).isPresent()) {
                continue;
            }
            if (known.filter(HttpHeader::isSingleValued).isPresent()) {
                exchange.setResponseHeader(header.name(), header.value());
            } else {
                exchange.addResponseHeader(header.name(), header.value());
            }
        }
        if (answer.code() == 401 && answer.challenges().isEmpty()) {
            challenges
                    .byDefault(exchange)
                    .forEach(challenge -> exchange.addResponseHeader(HttpHeaders.WWW_AUTHENTICATE, challenge.encode()));
        }
    }

    private static ProblemDetail problem(HttpStatusException answer, String path) {
        ProblemDetail problem = ProblemDetail.forStatus(answer.code());
        // Set here because Spring does so only before 7.1. Path parameters may hold a session id.
        uri("instance", path.replaceAll(";[^/]*", "")).ifPresent(problem::setInstance);
        StatusCodes.phrase(answer.code()).ifPresent(problem::setTitle);
        answer.detail().ifPresent(problem::setDetail);
        answer.members().forEach((name, value) -> {
            switch (name) {
                case "title" -> problem.setTitle(value.toString());
                case "type" -> uri(name, value).ifPresent(problem::setType);
                case "instance" -> uri(name, value).ifPresent(problem::setInstance);
                default -> problem.setProperty(name, value);
            }
        });
        return problem;
    }

    private static Optional<URI> uri(String member, Object value) {
        try {
            return Optional.of(new URI(value.toString()));
        } catch (URISyntaxException e) {
            LOG.warn("The problem member '" + member + "' is left out, since it is no URI: " + e.getReason());
            return Optional.empty();
        }
    }
}
