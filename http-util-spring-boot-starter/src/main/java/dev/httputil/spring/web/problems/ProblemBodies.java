package dev.httputil.spring.web.problems;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.httputil.error.HttpStatusException;
import dev.httputil.status.StatusCodes;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.TypeMismatchException;
import org.springframework.http.HttpStatus;
import org.springframework.http.ProblemDetail;
import org.springframework.web.ErrorResponse;
import org.springframework.web.util.UriUtils;

/** Words the problems of one request, and translates them by Spring's message codes for an {@link ErrorResponse}. */
final class ProblemBodies {
    private static final Log LOG = LogFactory.getLog(ProblemBodies.class);

    /** Spring's exceptions that carry the application's words. */
    private static final Set<String> CARRIERS = Set.of("ResponseStatusException", "ErrorResponseException");

    /** Spring's own details quote the request, and differ between its stacks. */
    private static final Map<Integer, String> IN_PLACE_OF_SPRINGS = Map.of(
            404, "Nothing was found at this path",
            405, "This path does not take the request's method",
            406, "None of the accepted media types is available",
            413, "The request is too large",
            415, "The request's Content-Type is not supported");

    private final String path;
    private final Messages messages;

    ProblemBodies(String path, Messages messages) {
        this.path = path;
        this.messages = messages;
    }

    ProblemDetail of(Failure failure) {
        HttpStatusException answer = failure.answer();
        if (answer != null) {
            return ofOurs(answer, failure.invalid());
        }
        ProblemDetail problem = failure.stated()
                .map(stated -> ofStated(stated, failure.invalid()))
                .orElseGet(() -> ofStatus(failure.status(), failure.reason(), failure.invalid()));
        // Spring's exceptions, and messages for them, may quote the request.
        Optional.ofNullable(problem.getDetail())
                .ifPresent(detail -> problem.setDetail(InvalidValue.cut(detail, InvalidValue.MAX_DETAIL_LENGTH)));
        return problem;
    }

    private ProblemDetail ofOurs(HttpStatusException answer, List<InvalidValue> invalid) {
        ProblemDetail problem = begin(answer.code());
        answer.detail().ifPresent(problem::setDetail);
        addErrors(problem, invalid);
        translate(problem, answer.getClass(), answer.detail().orElse(""));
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

    /** The exception's own body is copied, since the exception may be thrown for many requests. */
    private ProblemDetail ofStated(StatedStatus stated, List<InvalidValue> invalid) {
        ErrorResponse response = stated.response();
        ProblemDetail given = response.getBody();
        ProblemDetail problem = begin(stated.code());
        HttpStatus known = HttpStatus.resolve(given.getStatus());
        Optional.ofNullable(given.getTitle())
                .filter(title -> known == null || !title.equals(known.getReasonPhrase()))
                .ifPresent(problem::setTitle);
        Optional.ofNullable(given.getType())
                .filter(type -> !type.toString().equals("about:blank"))
                .ifPresent(problem::setType);
        Optional.ofNullable(given.getInstance()).ifPresent(problem::setInstance);
        if (invalid.isEmpty()) {
            problem.setDetail(detailOf(stated));
        }
        summarize(problem, invalid);
        Optional.ofNullable(given.getProperties()).ifPresent(members -> members.forEach(problem::setProperty));

        translateHead(problem, response.getTypeMessageCode(), response.getTitleMessageCode());
        // The arguments are asked for only if they are needed: Spring formats each validation message to make them.
        if (messages.find(response.getDetailMessageCode(), null).isPresent()) {
            Object[] arguments = response.getDetailMessageArguments(messages.source(), messages.locale());
            messages.find(response.getDetailMessageCode(), arguments).ifPresent(problem::setDetail);
        }
        return problem;
    }

    /** Nothing of the exception shows, unless the application has messages for its class. */
    private ProblemDetail ofStatus(int status, @Nullable Throwable exception, List<InvalidValue> invalid) {
        ProblemDetail problem = begin(status);
        if (invalid.isEmpty()) {
            exceptionFor(status)
                    .flatMap(type ->
                            messages.find(ErrorResponse.getDefaultDetailMessageCode(type, null), new Object[] {""}))
                    .ifPresent(problem::setDetail);
        }
        summarize(problem, invalid);
        if (exception instanceof TypeMismatchException mismatch) {
            translate(
                    problem,
                    TypeMismatchException.class,
                    String.valueOf(mismatch.getPropertyName()),
                    String.valueOf(mismatch.getValue()));
        } else if (exception != null) {
            translate(problem, exception.getClass());
        }
        return problem;
    }

    private ProblemDetail begin(int status) {
        ProblemDetail problem = ProblemDetail.forStatus(status);
        problem.setInstance(instance());
        StatusCodes.phrase(status).ifPresent(problem::setTitle);
        exceptionFor(status).ifPresent(type -> translateHead(problem, type));
        return problem;
    }

    /** The messages of our exception for a status serve every problem with that status. */
    private static Optional<Class<?>> exceptionFor(int status) {
        return StatusCodes.isValid(status)
                ? Optional.of(HttpStatusException.of(status, null).getClass())
                : Optional.empty();
    }

    /** A reason may itself be a message code. */
    private @Nullable String detailOf(StatedStatus stated) {
        Class<?> type = stated.exception().getClass();
        if (type.getName().startsWith("org.springframework.web.") && !CARRIERS.contains(type.getSimpleName())) {
            if (StatusCodes.isServerError(stated.code())) {
                return null;
            }
            if (IN_PLACE_OF_SPRINGS.containsKey(stated.code())) {
                return IN_PLACE_OF_SPRINGS.get(stated.code());
            }
            if (type.getSimpleName().matches("(Invalid|NotAcceptable)ApiVersionException")) {
                return "The API version is not supported";
            }
        }
        String reason = stated.response().getBody().getDetail();
        return reason == null || reason.isEmpty()
                ? null
                : messages.find(reason, stated.response().getDetailMessageArguments())
                        .orElse(reason);
    }

    private void summarize(ProblemDetail problem, List<InvalidValue> invalid) {
        if (!invalid.isEmpty()) {
            long places = invalid.stream().map(InvalidValue::place).distinct().count();
            problem.setDetail(messages.of(Phrase.COUNT, places));
        }
        addErrors(problem, invalid);
    }

    private static void addErrors(ProblemDetail problem, List<InvalidValue> invalid) {
        if (!invalid.isEmpty()) {
            problem.setProperty("errors", InvalidValue.toEntries(invalid));
        }
    }

    private void translate(ProblemDetail problem, Class<?> exception, Object... arguments) {
        translateHead(problem, exception);
        messages.find(ErrorResponse.getDefaultDetailMessageCode(exception, null), arguments)
                .ifPresent(problem::setDetail);
    }

    private void translateHead(ProblemDetail problem, Class<?> exception) {
        translateHead(
                problem,
                ErrorResponse.getDefaultTypeMessageCode(exception),
                ErrorResponse.getDefaultTitleMessageCode(exception));
    }

    private void translateHead(ProblemDetail problem, String typeCode, String titleCode) {
        messages.find(typeCode, null).flatMap(type -> uri("type", type)).ifPresent(problem::setType);
        messages.find(titleCode, null).ifPresent(problem::setTitle);
    }

    /** Two slashes would name a host, and some servers let characters through that no URI may have. */
    private URI instance() {
        String absolute = path.replaceFirst("^/*", "/");
        try {
            return new URI(absolute);
        } catch (URISyntaxException e) {
            return URI.create(UriUtils.encodePath(absolute, UTF_8));
        }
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
