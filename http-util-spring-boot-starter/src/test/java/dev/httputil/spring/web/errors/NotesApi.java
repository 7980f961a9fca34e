package dev.httputil.spring.web.errors;

import dev.httputil.auth.BearerAuth;
import dev.httputil.content.ContentType;
import dev.httputil.error.ConflictException;
import dev.httputil.error.GoneException;
import dev.httputil.error.HttpStatusException;
import dev.httputil.error.NotFoundException;
import dev.httputil.error.PreconditionFailedException;
import dev.httputil.error.RequestTimeoutException;
import dev.httputil.timeout.CallTimeoutException;
import dev.httputil.timeout.Timeout;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotBlank;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.ControllerAdvice;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.ResponseBody;
import org.springframework.web.bind.annotation.RestController;

/** Lets our exceptions reach a response by every way that both stacks have in common. */
@RestController
public class NotesApi {
    record Draft(@NotBlank String text) {}

    /** Has each stack's set-up resolve the parameter to the token "vouched". */
    @Retention(RetentionPolicy.RUNTIME)
    public @interface Vouched {}

    public record Stamp(Instant at, BearerAuth by) {}

    public static HttpStatusException noNote() {
        return new NotFoundException("No note", new IllegalStateException("s3cret"));
    }

    static RuntimeException failure(String how) {
        return switch (how) {
            case "returned" -> new NoSuchElementException("s3cret");
            case "thrown" -> new ArithmeticException("s3cret");
            case "entity" -> new ArrayStoreException("s3cret");
            case "local" -> new ClassCastException("s3cret");
            case "negotiated" -> new RequestTimeoutException("Slow");
            case "rethrown" -> new GoneException("Gone");
            case "broken" -> new PreconditionFailedException("Changed");
            case "members" ->
                new ConflictException("Taken")
                        .setMember("noteId", 7)
                        .setMember("owner", null)
                        .setMember("since", Instant.EPOCH)
                        .setMember("stamps", List.of(new Stamp(Instant.EPOCH, BearerAuth.of("s3cret"))))
                        .setMember("unwritable", new Unwritable());
            default -> new IllegalStateException(how);
        };
    }

    @GetMapping("/now/{how}")
    void now(@PathVariable String how) {
        throw failure(how);
    }

    @GetMapping("/later/{how}")
    CompletableFuture<String> later(@PathVariable String how) {
        return CompletableFuture.failedFuture(failure(how));
    }

    @GetMapping("/return/plain")
    HttpStatusException plain() {
        return noNote();
    }

    @GetMapping("/return/object")
    Object object() {
        return noNote();
    }

    @GetMapping("/return/entity")
    ResponseEntity<?> entity() {
        return ResponseEntity.ok(noNote());
    }

    @GetMapping("/return/future")
    CompletableFuture<ResponseEntity<Object>> future() {
        return CompletableFuture.completedFuture(ResponseEntity.ok(noNote()));
    }

    @GetMapping("/nested")
    Map<String, Object> nested() {
        CallTimeoutException timeout = new CallTimeoutException(Timeout.Limit.TOTAL, Duration.ofSeconds(1), "s3cret");
        return Map.of("failures", List.of(noNote(), timeout));
    }

    @PostMapping("/notes/{id}")
    void write(@PathVariable int id, @Valid @RequestBody Draft draft, BearerAuth auth) {}

    @PostMapping("/drafts")
    void draft(@Valid @RequestBody Draft draft, Optional<BearerAuth> auth) {}

    @PostMapping("/vouched")
    String vouched(@RequestBody Draft draft, @Vouched BearerAuth auth) {
        return auth.token();
    }

    @GetMapping("/typed")
    String typed(@RequestHeader("${type.header:X-Type}") ContentType type, @ModelAttribute("author") String author) {
        return type + " by " + author;
    }

    @ModelAttribute("author")
    String author() {
        return "kit";
    }

    @ExceptionHandler
    void local(ClassCastException e) {
        throw noNote();
    }

    public static class Unwritable {
        public String getValue() {
            throw new UnsupportedOperationException("s3cret");
        }
    }

    @ControllerAdvice
    public static class Advice {
        final AtomicInteger runs = new AtomicInteger();

        @ExceptionHandler
        HttpStatusException returned(NoSuchElementException e) {
            return noNote();
        }

        @ExceptionHandler
        void thrown(ArithmeticException e) {
            throw noNote();
        }

        @ExceptionHandler
        ResponseEntity<HttpStatusException> entity(ArrayStoreException e) {
            return ResponseEntity.status(410).header("X-Kept", "1").body(noNote());
        }

        @ExceptionHandler(produces = "text/csv")
        @ResponseBody
        String asCsv(RequestTimeoutException e) {
            return "as,csv";
        }

        @ExceptionHandler
        void rethrown(GoneException e) {
            runs.incrementAndGet();
            throw e;
        }

        @ExceptionHandler
        void broken(PreconditionFailedException e) {
            runs.incrementAndGet();
            throw new IllegalStateException("s3cret");
        }
    }
}
