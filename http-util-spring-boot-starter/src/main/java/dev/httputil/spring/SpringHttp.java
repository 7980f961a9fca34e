package dev.httputil.spring;

import dev.httputil.ValidationException;
import dev.httputil.content.ContentType;
import dev.httputil.header.Headers;
import dev.httputil.protocol.HttpMethod;
import dev.httputil.spring.internal.HeaderLines;
import dev.httputil.status.StatusCode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatusCode;
import org.springframework.http.InvalidMediaTypeException;
import org.springframework.http.MediaType;

/** Converts between http-util's values and their counterparts in {@code org.springframework.http}. Results are copies. */
public final class SpringHttp {
    private SpringHttp() {}

    public static HttpHeaders toSpring(Headers headers) {
        HttpHeaders spring = new HttpHeaders();
        headers.forEach(header -> spring.add(header.name(), header.value()));
        return spring;
    }

    /**
     * Returns headers that allow duplicates, without pseudo-headers such as {@code :status}. A line that is unsafe to
     * send is a {@link ValidationException}.
     */
    public static Headers fromSpring(HttpHeaders headers) {
        List<Map.Entry<String, String>> lines = new ArrayList<>();
        HeaderLines.forEach(
                headers, (name, value) -> lines.add(Map.entry(name, Objects.requireNonNullElse(value, ""))));
        return Headers.allowingDuplicates().addEntries(lines);
    }

    public static HttpStatusCode toSpring(StatusCode status) {
        return HttpStatusCode.valueOf(status.code());
    }

    /** Throws a {@link ValidationException} for an unregistered code. */
    public static StatusCode fromSpring(HttpStatusCode status) {
        return StatusCode.fromCode(status.value());
    }

    public static org.springframework.http.HttpMethod toSpring(HttpMethod method) {
        return org.springframework.http.HttpMethod.valueOf(method.encode());
    }

    /** Throws a {@link ValidationException} for a method that {@link HttpMethod} lacks. */
    public static HttpMethod fromSpring(org.springframework.http.HttpMethod method) {
        return HttpMethod.fromString(method.name());
    }

    /** Throws a {@link ValidationException} for what Spring refuses and browsers take, such as an unknown charset. */
    public static MediaType toSpring(ContentType type) {
        try {
            return MediaType.parseMediaType(type.encode());
        } catch (InvalidMediaTypeException e) {
            throw new ValidationException("Spring has no MediaType for this: " + e.getMessage());
        }
    }

    public static ContentType fromSpring(MediaType type) {
        return ContentType.parse(type.toString());
    }
}
