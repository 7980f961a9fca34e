package dev.httputil.spring.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.httputil.content.ContentType;
import dev.httputil.error.HttpStatusException;
import dev.httputil.header.HeaderValidator;
import dev.httputil.spring.internal.CalledRequest;
import dev.httputil.spring.internal.HeaderLines;
import dev.httputil.spring.json.JsonObjects;
import java.nio.charset.Charset;
import java.util.Map;
import java.util.Optional;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpRequest;
import org.springframework.http.HttpStatusCode;

/** Makes the exception for another server's 4xx or 5xx. Nothing about the response can make that fail. */
record ReceivedErrors(HttpRequest request, HttpStatusCode status, HttpHeaders headers) {

    private static final int MAX_BODY_BYTES = 64 * 1024;

    /** One more than is kept, which tells whether that is the whole body. */
    static final int BYTES_TO_READ = MAX_BODY_BYTES + 1;

    boolean hasText() {
        return type().filter(ContentType::isTextBased).isPresent();
    }

    HttpStatusException create(byte[] body) {
        Optional<Charset> charset = type().flatMap(ContentType::charset);
        String text = text(body, charset.orElse(UTF_8));
        boolean isProblem = type().filter(type -> type.withoutParameters().equals(ContentType.PROBLEM_JSON))
                .isPresent();
        // Without a charset, the parser finds out which of JSON's own it is.
        Map<?, ?> problem = !isProblem || body.length == 0 || body.length > MAX_BODY_BYTES
                ? Map.of()
                : JsonObjects.read(charset.isPresent() ? text.getBytes(UTF_8) : body);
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
        CalledRequest.reportOnErrorStatus(request).attachTo(exception);
        return text.isEmpty() ? exception.markReceived() : exception.markReceived(text);
    }

    HttpStatusException withUnreadBody(Throwable why) {
        HttpStatusException exception = create(new byte[0]);
        exception.addSuppressed(why);
        return exception;
    }

    private Optional<ContentType> type() {
        return Optional.ofNullable(headers.getFirst(HttpHeaders.CONTENT_TYPE)).flatMap(ContentType::tryParse);
    }

    /** Leaves out a byte order mark, and half a character at the cut. */
    private static String text(byte[] body, Charset charset) {
        String text = new String(body, 0, Math.min(body.length, MAX_BODY_BYTES), charset);
        int start = text.startsWith("\uFEFF") ? 1 : 0;
        return text.substring(start, text.length() - (body.length > MAX_BODY_BYTES && text.endsWith("\uFFFD") ? 1 : 0));
    }
}
