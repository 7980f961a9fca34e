package dev.httputil.spring.web.problems;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.httputil.spring.json.JsonMapping;
import dev.httputil.spring.json.JsonText;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.http.ProblemDetail;

/** Writes a problem. Only a mapper with Spring's mixin would get its members right, so mappers write only their values. */
public final class ProblemJson {
    private static final Log LOG = LogFactory.getLog(ProblemJson.class);
    private static final Set<Integer> WITHOUT_BODY = Set.of(204, 205, 304);

    private ProblemJson() {}

    public static boolean isSentFor(ProblemDetail problem) {
        return !WITHOUT_BODY.contains(problem.getStatus());
    }

    public static byte[] write(ProblemDetail problem, JsonMapping mapping) {
        Map<String, String> members = new LinkedHashMap<>();
        putText(members, "type", problem.getType());
        putText(members, "title", problem.getTitle());
        members.put("status", Integer.toString(problem.getStatus()));
        putText(members, "detail", problem.getDetail());
        putText(members, "instance", problem.getInstance());
        Map<String, Object> extensions = problem.getProperties();
        if (extensions != null) {
            extensions.forEach((name, value) -> putValue(members, name, value, mapping));
        }
        StringJoiner json = new StringJoiner(",", "{", "}");
        members.forEach((name, value) -> json.add(JsonText.quote(name) + ':' + value));
        return json.toString().getBytes(UTF_8);
    }

    private static void putText(Map<String, String> members, String name, @Nullable Object value) {
        if (value != null && !value.toString().isEmpty()) {
            members.put(name, JsonText.quote(value.toString()));
        }
    }

    private static void putValue(
            Map<String, String> members, String name, @Nullable Object value, JsonMapping mapping) {
        try {
            if (value != null) {
                members.putIfAbsent(name, mapping.write(value));
            }
        } catch (IOException | RuntimeException e) {
            LOG.warn("The problem member '" + name + "' is left out, since it cannot be written as JSON", e);
        }
    }
}
