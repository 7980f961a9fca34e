package dev.httputil.spring.web.errors.reactive;

import static org.assertj.core.api.Assertions.assertThat;

import dev.httputil.error.HttpStatusException;
import dev.httputil.error.NotImplementedException;
import dev.httputil.spring.web.errors.NotesApi;
import dev.httputil.spring.web.errors.OwnErrorsContract;
import dev.httputil.spring.web.errors.Server;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.http.ResponseEntity;
import org.springframework.http.server.reactive.HttpHandler;
import org.springframework.mock.http.server.reactive.MockServerHttpRequest;
import org.springframework.mock.http.server.reactive.MockServerHttpResponse;
import org.springframework.web.bind.annotation.ControllerAdvice;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import reactor.core.publisher.Mono;

class ReactiveOwnErrorsTest extends OwnErrorsContract {
    @RestController
    @ControllerAdvice
    static class Monos {
        final AtomicInteger runs = new AtomicInteger();
        final CompletableFuture<String> text = new CompletableFuture<>();
        final CompletableFuture<Object> anything = new CompletableFuture<>();

        @GetMapping("/future/text")
        CompletableFuture<String> text() {
            return text;
        }

        @GetMapping("/future/anything")
        CompletableFuture<Object> anything() {
            return anything;
        }

        @GetMapping("/mono/future")
        CompletableFuture<Object> future() {
            return CompletableFuture.completedFuture(NotesApi.noNote());
        }

        @GetMapping("/mono/typed")
        Mono<HttpStatusException> typed() {
            return Mono.just(NotesApi.noNote());
        }

        @GetMapping("/mono/object")
        Mono<Object> object() {
            return Mono.just(NotesApi.noNote());
        }

        @GetMapping("/mono/entity")
        Mono<ResponseEntity<?>> entity() {
            return Mono.just(ResponseEntity.ok(NotesApi.noNote()));
        }

        @GetMapping("/mono/in-entity")
        ResponseEntity<Mono<Object>> inEntity() {
            return ResponseEntity.ok(Mono.just(NotesApi.noNote()));
        }

        @GetMapping("/mono/mapped")
        Mono<String> mapped() {
            return Mono.error(new NegativeArraySizeException("s3cret"));
        }

        @GetMapping("/mono/rethrown")
        Mono<String> rethrown() {
            return Mono.error(new NotImplementedException("Why"));
        }

        @GetMapping("/mono/fine")
        Mono<ResponseEntity<Object>> fine() {
            return Mono.just(ResponseEntity.status(201).body("fine"));
        }

        @ExceptionHandler
        Mono<HttpStatusException> map(NegativeArraySizeException e) {
            return Mono.just(NotesApi.noNote());
        }

        @ExceptionHandler
        Mono<ResponseEntity<String>> rethrow(NotImplementedException e) {
            runs.incrementAndGet();
            return Mono.error(e);
        }
    }

    @Override
    protected SpringApplicationBuilder application() {
        return Server.builder(WebApplicationType.REACTIVE, ReactiveSetUp.class, Monos.class);
    }

    @ParameterizedTest
    @ValueSource(strings = {"typed", "object", "entity", "in-entity", "mapped", "future"})
    void oneOfOursInAMonoIsItsProblem(String how) {
        assertThat(server.get("/mono/" + how).problem(404)).containsEntry("detail", "No note");
    }

    @Test
    void anyOtherValueIsLeftAsItIs() {
        Server.Answer answer = server.get("/mono/fine");

        assertThat(answer.status() + answer.body()).isEqualTo("201fine");
    }

    @Test
    void aClientThatLeavesCancelsAFutureOfAnyType() {
        Monos controller = server.context().getBean(Monos.class);

        leave("/future/text");
        leave("/future/anything");

        assertThat(controller.text).as("which we never touch").isCancelled();
        assertThat(controller.anything).as("which might have held one of ours").isCancelled();
    }

    private void leave(String path) {
        server.context()
                .getBean(HttpHandler.class)
                .handle(MockServerHttpRequest.get(path).build(), new MockServerHttpResponse())
                .subscribe()
                .dispose();
    }

    @Test
    void aHandlerWhoseMonoFailsRunsOnce() {
        assertThat(server.get("/mono/rethrown").problem(501)).containsEntry("detail", "Why");
        assertThat(server.context().getBean(Monos.class).runs).hasValue(1);
    }
}
