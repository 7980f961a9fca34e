package dev.httputil.spring.web.problems;

import dev.httputil.error.HttpStatusException;
import dev.httputil.spring.internal.HeaderLines;
import java.util.Optional;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpEntity;
import org.springframework.http.ResponseEntity;

/** Finds our exceptions in what a controller or an {@code @ExceptionHandler} returns or throws. */
public final class HandlerOutcomes {
    private static final Log LOG = LogFactory.getLog(HandlerOutcomes.class);

    private HandlerOutcomes() {}

    /** One of ours that is returned, alone or as the body of an entity, counts as thrown. */
    public static Optional<Exception> returned(@Nullable Object value) {
        if (value instanceof HttpEntity<?> entity && entity.getBody() instanceof HttpStatusException body) {
            return Optional.of(body.isReceived() ? body : merge(entity, body));
        }
        Object body = value instanceof HttpEntity<?> entity ? entity.getBody() : value;
        return body instanceof Exception exception && Classifier.isOurs(body)
                ? Optional.of(exception)
                : Optional.empty();
    }

    /**
     * Returns what to answer after an exception handler has failed, or nothing if that is Spring's business. Spring
     * would drop the failure, and run the handler again for the first exception.
     */
    public static Optional<Throwable> afterFailure(Throwable handled, Throwable failure, ErrorSettings settings) {
        if (Classifier.find(failure, settings) != null) {
            return Optional.of(failure);
        }
        if (Classifier.find(handled, settings) == null) {
            return Optional.empty();
        }
        LOG.warn("An @ExceptionHandler failed, so its exception is answered as if there were none", failure);
        return Optional.of(handled);
    }

    /** The entity adds its headers, and its status if that is an error. The body is not changed, as it may be shared. */
    private static HttpStatusException merge(HttpEntity<?> entity, HttpStatusException body) {
        int status = entity instanceof ResponseEntity<?> response
                        && response.getStatusCode().isError()
                ? response.getStatusCode().value()
                : body.code();
        if (status == body.code() && entity.getHeaders().isEmpty()) {
            return body;
        }
        HttpStatusException merged =
                HttpStatusException.of(status, body.detail().orElse(null));
        merged.initCause(body);
        body.members().forEach(merged::setMember);
        merged.headers().addAll(body.headers());
        HeaderLines.forEach(entity.getHeaders(), merged.headers()::add);
        return merged;
    }
}
