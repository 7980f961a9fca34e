package dev.httputil.spring.web.errors;

import static org.assertj.core.api.Assertions.assertThat;

import dev.httputil.auth.BearerAuth;
import dev.httputil.error.ConflictException;
import dev.httputil.error.GoneException;
import org.junit.jupiter.api.Test;
import org.springframework.boot.WebApplicationType;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.bind.annotation.RestControllerAdvice;

/** Who answers in an application with catch-alls. Unlike the other contracts, this one also runs on Boot 3.3. */
public abstract class CatchAllContract {
    @RestController
    public static class Api {
        @GetMapping("/note")
        void note(BearerAuth auth) {
            throw switch (auth.token()) {
                case "gone" -> new GoneException("Gone");
                case "mapped" -> new ArithmeticException();
                default -> new IllegalStateException();
            };
        }

        @ExceptionHandler
        String local(IllegalStateException e) {
            return "local";
        }
    }

    @RestControllerAdvice
    public static class Advice {
        @ExceptionHandler
        String any(Exception e) {
            return "catch-all";
        }

        @ExceptionHandler
        String gone(GoneException e) {
            return "specific";
        }

        @ExceptionHandler
        void map(ArithmeticException e) {
            throw new ConflictException("Mapped");
        }
    }

    protected abstract WebApplicationType stack();

    @Test
    void aCatchAllLosesOurExceptionsAndTheOtherHandlersKeepTheirs() {
        try (Server server = new Server(Server.builder(stack(), Api.class, Advice.class)
                .properties(Server.withoutSecurity(), "spring.main.lazy-initialization=true")
                .run())) {
            assertThat(server.get("/note").problem(401)).containsKey("detail");
            assertThat(server.get("/note", "Authorization: Bearer gone").body()).isEqualTo("specific");
            assertThat(server.get("/note", "Authorization: Bearer other").body())
                    .isEqualTo("local");
            assertThat(server.get("/nowhere").body()).isEqualTo("catch-all");
            assertThat(server.get("/note", "Authorization: Bearer mapped").problem(409))
                    .containsEntry("detail", "Mapped");
        }
    }
}
