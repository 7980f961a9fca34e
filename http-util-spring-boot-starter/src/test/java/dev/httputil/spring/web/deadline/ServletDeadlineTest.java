package dev.httputil.spring.web.deadline;

import static dev.httputil.spring.web.deadline.Calls.assertHad;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.httputil.spring.RequestDeadline;
import dev.httputil.spring.client.HttpCalls;
import dev.httputil.spring.internal.CurrentDeadline;
import dev.httputil.spring.testing.Applications;
import dev.httputil.spring.testing.OwnThread;
import dev.httputil.spring.testing.Peer;
import dev.httputil.spring.testing.Reply;
import dev.httputil.spring.testing.Upstream;
import dev.httputil.timeout.Deadline;
import jakarta.servlet.Filter;
import java.net.URI;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.core.Ordered;
import org.springframework.core.task.TaskDecorator;
import org.springframework.core.task.support.ContextPropagatingTaskDecorator;
import org.springframework.http.ResponseEntity;
import org.springframework.scheduling.annotation.Async;
import org.springframework.scheduling.annotation.EnableAsync;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.client.RestClient;
import org.springframework.web.servlet.ModelAndView;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Hooks;

/** Where an MVC request's deadline goes, and where it must not. Threads are few, and context propagation is on. */
class ServletDeadlineTest {
    private static final List<Deadline> LEFT_ON_THREADS = new CopyOnWriteArrayList<>();
    private static final BlockingQueue<String> TOLD_IN_BACKGROUND = new LinkedBlockingQueue<>();

    @AutoClose
    private static ConfigurableApplicationContext application;

    @AutoClose
    private final Upstream server = Upstream.plain();

    private final URI mirror = Calls.mirrorOn(server);

    @EnableAsync
    static class Setup {
        @Bean
        TaskDecorator propagating() {
            TaskDecorator propagation = new ContextPropagatingTaskDecorator();
            return task -> () -> {
                propagation.decorate(task).run();
                noteLeftOver();
            };
        }

        @Bean
        FilterRegistrationBean<Filter> outermost() {
            FilterRegistrationBean<Filter> filter = new FilterRegistrationBean<>((request, response, chain) -> {
                noteLeftOver();
                chain.doFilter(request, response);
            });
            filter.setOrder(Ordered.HIGHEST_PRECEDENCE);
            return filter;
        }

        private static void noteLeftOver() {
            CurrentDeadline.ofThread().remaining().ifPresent(left -> LEFT_ON_THREADS.add(CurrentDeadline.ofThread()));
        }
    }

    static class Background {
        @Async
        void callAfter(Deadline requests, Calls calls, URI to) throws InterruptedException {
            waitOut(requests);
            TOLD_IN_BACKGROUND.add(calls.blocking(to) + " " + calls.chained(to).block());
        }
    }

    @RestController
    record Handlers(Calls calls, Background background, RestClient.Builder builder) {
        @GetMapping("/blocking")
        String blocking(@RequestParam URI to) {
            return calls.blocking(to);
        }

        @GetMapping("/callable")
        Callable<String> callable(@RequestParam URI to) {
            return () -> calls.blocking(to);
        }

        @GetMapping("/block")
        String block(@RequestParam URI to) {
            return calls.chained(to).block();
        }

        @GetMapping("/block-last")
        String blockLast(@RequestParam URI to) {
            return calls.chained(to).flux().blockLast();
        }

        @GetMapping("/block-optional")
        String blockOptional(@RequestParam URI to) {
            return calls.chained(to).blockOptional().orElseThrow();
        }

        @GetMapping("/stream")
        String stream(@RequestParam URI to) {
            return calls.chained(to).flux().toStream().findFirst().orElseThrow();
        }

        @GetMapping("/iterable")
        String iterable(@RequestParam URI to) {
            return String.join(
                    "",
                    calls.chained(to)
                            .flux()
                            .publish()
                            .refCount()
                            .map(String::strip)
                            .toIterable());
        }

        @GetMapping("/future")
        CompletableFuture<String> future(@RequestParam URI to) {
            return calls.chained(to).toFuture();
        }

        @GetMapping("/entity")
        ResponseEntity<Flux<String>> entity(@RequestParam URI to) {
            return ResponseEntity.ok(calls.chained(to).flux());
        }

        @GetMapping("/forward")
        @RequestDeadline("5m")
        ModelAndView forward() {
            return new ModelAndView("forward:/blocking");
        }

        @GetMapping("/freed")
        String freed(@RequestParam URI to) {
            return call(to, Deadline.none());
        }

        @GetMapping("/by-hand")
        CompletableFuture<String> byHand(@RequestParam URI to, Deadline deadline) {
            return OwnThread.start(() -> call(to, deadline));
        }

        @GetMapping("/background")
        @RequestDeadline("50ms")
        void background(@RequestParam URI to, Deadline deadline) throws InterruptedException {
            background.callAfter(deadline, calls, to);
        }

        private String call(URI to, Deadline deadline) {
            return builder.build()
                    .get()
                    .uri(to)
                    .attributes(HttpCalls.deadline(deadline))
                    .retrieve()
                    .body(String.class);
        }
    }

    private static void waitOut(Deadline deadline) throws InterruptedException {
        Thread.sleep(deadline.remaining().orElseThrow().toMillis() + 1);
    }

    @BeforeAll
    static void start() {
        application = Applications.start(
                WebApplicationType.SERVLET,
                List.of(Setup.class, Handlers.class, Background.class, Calls.class),
                "http-util.deadline.accept=grpc-timeout",
                "server.tomcat.threads.max=4",
                "server.tomcat.threads.min-spare=4",
                "spring.task.execution.pool.core-size=2",
                "spring.reactor.context-propagation=auto",
                "logging.level.dev.httputil.spring.web.problems=off",
                Calls.SEND_DEADLINE);
    }

    @AfterAll
    static void undoWhatBootSetForTheWholeJvm() {
        Hooks.disableAutomaticContextPropagation();
    }

    private static Reply get(String path, URI to, String... headers) {
        return Reply.to(Applications.port(application), "GET " + path + "?to=" + to, headers);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "/blocking",
                "/callable",
                "/block",
                "/block-last",
                "/block-optional",
                "/stream",
                "/iterable",
                "/future",
                "/entity",
                "/by-hand"
            })
    void itFollowsTheWorkThatTheRequestWaitsFor(String path) {
        assertHad(get(path, mirror, "grpc-timeout: 10M"), 600);
        assertThat(get(path, mirror).body()).isEqualTo(Calls.NONE);
    }

    @Test
    void aForwardKeepsTheFirstHandlersDeadline() {
        assertHad(get("/forward", mirror), 300);
    }

    @Test
    void aCallCanBeFreedFromIt() {
        assertThat(get("/freed", mirror, "grpc-timeout: 10M").body()).isEqualTo(Calls.NONE);
    }

    @Test
    void anAsyncTaskThatOutlivesItsRequestCompletesItsCalls() throws InterruptedException {
        assertThat(get("/background", mirror).status()).isEqualTo(200);

        assertThat(TOLD_IN_BACKGROUND.poll(30, SECONDS)).isEqualTo("none none");
    }

    @Test
    void noneOfAThousandRequestsIsCutByAnothersDeadline() throws Exception {
        URI silent = server.on(Peer::fallSilent);
        List<Callable<Void>> requests = IntStream.range(0, 1000)
                .<Callable<Void>>mapToObj(number -> () -> {
                    String path = List.of("/blocking", "/callable", "/block").get(number % 3);
                    int seconds = 100 * (number + 1);
                    switch (number % 4) {
                        case 0 ->
                            assertThat(get(path, silent, "grpc-timeout: 2m").status())
                                    .isEqualTo(504);
                        case 1 -> assertThat(get(path, mirror).body()).isEqualTo(Calls.NONE);
                        default -> assertHad(get(path, mirror, "grpc-timeout: " + seconds + "S"), seconds);
                    }
                    return null;
                })
                .toList();

        ExecutorService callers = Executors.newFixedThreadPool(12);
        try {
            for (Future<Void> request : callers.invokeAll(requests)) {
                request.get();
            }
        } finally {
            callers.shutdown();
        }
        assertThat(LEFT_ON_THREADS).isEmpty();
    }
}
