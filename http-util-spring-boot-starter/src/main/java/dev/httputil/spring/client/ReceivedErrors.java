package dev.httputil.spring.client;

import dev.httputil.content.ContentType;
import dev.httputil.error.HttpStatusException;
import dev.httputil.header.HeaderValidator;
import dev.httputil.spring.internal.HeaderLines;
import dev.httputil.spring.json.JsonObjects;
import java.util.Map;
import java.util.Objects;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatusCode;

/** Makes the exception for another server's 4xx or 5xx. Nothing about the response can make that fail. */
final class ReceivedErrors {
    static final int MAX_PROBLEM_BYTES = 64 * 1024;

    private ReceivedErrors() {}

    static boolean hasProblem(HttpHeaders headers) {
        return ContentType.PROBLEM_JSON.is(Objects.requireNonNullElse(headers.getFirst(HttpHeaders.CONTENT_TYPE), ""));
    }

    static HttpStatusException create(HttpStatusCode status, HttpHeaders headers, byte[] body) {
        Map<?, ?> problem = body.length == 0 || body.length > MAX_PROBLEM_BYTES ? Map.of() : JsonObjects.read(body);
        HttpStatusException exception =
                HttpStatusException.of(status.value(), problem.get("detail") instanceof String detail ? detail : null);
        problem.forEach((name, value) -> {
            if (value != null && !name.equals("status") && !name.equals("detail")) {
                exception.setMember(name.toString(), value);
            }
        });
        exception.headers().clear();
        HeaderLines.forEach(headers, (name, value) -> {
            if (HeaderValidator.validateField(name, value).isValid()) {
                exception.headers().add(name, value);
            }
        });
        return exception.markReceived();
    }

    static HttpStatusException withUnreadBody(HttpStatusCode status, HttpHeaders headers, Throwable why) {
        HttpStatusException exception = create(status, headers, new byte[0]);
        exception.addSuppressed(why);
        return exception;
    }
}
