package dev.httputil.spring.web.problems;

import dev.httputil.error.BadGatewayException;
import dev.httputil.error.GatewayTimeoutException;
import dev.httputil.error.HttpStatusException;
import dev.httputil.error.InternalServerErrorException;
import dev.httputil.error.ResponseTooLargeException;
import dev.httputil.spring.internal.Causes;
import dev.httputil.spring.web.SecurityExceptions;
import dev.httputil.status.StatusCodes;
import dev.httputil.timeout.CallTimeoutException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.TypeMismatchException;
import org.springframework.core.codec.DecodingException;
import org.springframework.validation.method.MethodValidationException;

/** The first step of an error's way: decides whose exception it is, and which status it gets. It touches no response. */
public final class Classifier {
    private Classifier() {}

    /**
     * Returns the outermost of our exceptions among the causes. There is none behind a wrapper that
     * states a status of its own, or that is Spring Security's to answer.
     */
    public static @Nullable Throwable find(Throwable thrown) {
        return Causes.of(thrown).stream()
                .filter(cause -> isOurs(cause) || statesStatus(cause) || SecurityExceptions.isDenial(cause))
                .findFirst()
                .filter(Classifier::isOurs)
                .orElse(null);
    }

    /** Also takes an upstream's failure for ours, if that is asked for. Its root stands for it, so that each handler on the way counts. */
    public static @Nullable Throwable find(Throwable thrown, ErrorSettings settings) {
        Throwable ours = find(thrown);
        if (ours != null || !settings.upstreamFailures()) {
            return ours;
        }
        List<Throwable> causes = Causes.of(thrown);
        boolean isUpstreams = causes.stream()
                .takeWhile(cause -> !statesStatus(cause) && !SecurityExceptions.isDenial(cause))
                .anyMatch(UpstreamFailures::isOne);
        return isUpstreams ? causes.get(causes.size() - 1) : null;
    }

    public static boolean isOurs(@Nullable Object value) {
        return value instanceof HttpStatusException
                || value instanceof CallTimeoutException
                || value instanceof ResponseTooLargeException;
    }

    /** Tells whether the exception or one of its causes states a status in one of Spring's ways. */
    public static boolean hasStatus(Throwable thrown) {
        return StatedStatus.find(thrown).isPresent();
    }

    /** For an exception that nobody has answered, ours or not. */
    public static Failure ofException(Throwable thrown, List<InvalidValue> invalid, ErrorSettings settings) {
        Throwable ours = find(thrown, settings);
        if (ours != null) {
            HttpStatusException answer = answerTo(ours);
            return new Failure(answer.code(), thrown, ours, answer, answer.code() == 400 ? invalid : List.of());
        }
        return StatedStatus.find(thrown)
                .filter(stated -> stated.code() >= 200)
                .map(stated -> new Failure(stated.code(), thrown, stated.exception(), null, invalid))
                .orElseGet(() -> new Failure(invalid.isEmpty() ? 500 : 400, thrown, thrown, null, invalid));
    }

    /**
     * For a status that Spring, a filter or the server has chosen, and given its headers.
     *
     * @param last the request's last exception, which need not be the reason
     */
    public static Failure ofStatus(int chosen, @Nullable Throwable last, List<InvalidValue> invalid) {
        // Spring does not know that the arguments which a proxy has refused came from the client.
        int status = chosen == 500 && last instanceof MethodValidationException && !invalid.isEmpty() ? 400 : chosen;
        StatedStatus stated =
                Optional.ofNullable(last).flatMap(StatedStatus::find).orElse(null);
        Throwable reason = stated == null ? last : stated.code() == status ? stated.exception() : null;
        return new Failure(status, null, reason, null, status == 400 ? invalid : List.of());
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
        if (ours instanceof CallTimeoutException) {
            return new GatewayTimeoutException("An upstream service did not answer in time");
        }
        if (!(ours instanceof HttpStatusException status)) {
            return new BadGatewayException("An upstream service gave no usable answer");
        }
        if (status.isReceived()) {
            return new BadGatewayException("An upstream service answered with an error");
        }
        return StatusCodes.isInformational(status.code()) ? new InternalServerErrorException(null) : status;
    }
}
