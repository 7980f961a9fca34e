package dev.httputil.spring.web.errors;

import dev.httputil.error.ForbiddenException;
import dev.httputil.error.GoneException;
import org.springframework.http.HttpStatus;
import org.springframework.web.server.ResponseStatusException;

/** What the filters of both stacks throw when a header asks them to. */
public final class Filters {
    private Filters() {}

    public static void failIfAsked(String how) {
        switch (String.valueOf(how)) {
            case "throw" -> throw new IllegalStateException("s3cret");
            case "status-exception" -> throw new ResponseStatusException(HttpStatus.GONE, "Why");
            case "forbidden" -> throw new ForbiddenException("Why");
            case "gone" -> throw new GoneException("Why");
            default -> {}
        }
    }
}
