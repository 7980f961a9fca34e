package dev.httputil.spring.web.problems;

import dev.httputil.spring.internal.Causes;
import java.util.Optional;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.http.ProblemDetail;
import org.springframework.web.ErrorResponse;
import org.springframework.web.bind.annotation.ResponseStatus;

/** An exception that states its status in one of Spring's ways, and the response that it asks for. */
record StatedStatus(Throwable exception, ErrorResponse response) {

    /** Returns the outermost among the causes. */
    static Optional<StatedStatus> find(Throwable thrown) {
        return Causes.of(thrown).stream().flatMap(cause -> of(cause).stream()).findFirst();
    }

    static Optional<StatedStatus> of(Throwable exception) {
        if (exception instanceof ErrorResponse response) {
            return Optional.of(new StatedStatus(exception, response));
        }
        return Optional.ofNullable(
                        AnnotatedElementUtils.findMergedAnnotation(exception.getClass(), ResponseStatus.class))
                .map(stated -> ProblemDetail.forStatusAndDetail(stated.code(), stated.reason()))
                .map(body -> new StatedStatus(
                        exception, ErrorResponse.builder(exception, body).build()));
    }

    int code() {
        return response.getStatusCode().value();
    }
}
