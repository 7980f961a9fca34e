package dev.httputil.spring.web.problems;

import dev.httputil.error.HttpStatusException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What the {@link Classifier} has made of a request that failed.
 *
 * @param thrown what nobody has answered, or null if Spring, a filter or the server has chosen the status
 * @param reason the exception that the problem speaks of, which may be a cause of what was thrown
 * @param answer for one of our exceptions, what the client may learn of it
 */
public record Failure(
        int status,
        @Nullable Throwable thrown,
        @Nullable Throwable reason,
        @Nullable HttpStatusException answer,
        List<InvalidValue> invalid) {

    /** Is present if the reason asks for this status in one of Spring's ways. */
    Optional<StatedStatus> stated() {
        return Optional.ofNullable(reason).flatMap(StatedStatus::of).filter(stated -> stated.code() == status);
    }
}
