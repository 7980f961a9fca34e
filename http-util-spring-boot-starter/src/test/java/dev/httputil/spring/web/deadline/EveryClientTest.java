package dev.httputil.spring.web.deadline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.httputil.spring.testing.Applications;
import dev.httputil.spring.testing.OwnThread;
import dev.httputil.spring.testing.Peer;
import dev.httputil.spring.testing.Reply;
import dev.httputil.spring.testing.Upstream;
import dev.httputil.timeout.CallTimeoutException;
import java.io.IOException;
import java.net.URI;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.restclient.RestTemplateBuilder;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** With no other limit configured, a request's deadline ends the calls of each client on each transport. */
class EveryClientTest {

    @RestController
    @SuppressWarnings("removal") // applications will have RestTemplate for years
    record Handler(Calls calls, RestTemplateBuilder templates) {
        @GetMapping("/{client}")
        String howItEnds(@PathVariable String client, @RequestParam URI to) {
            Throwable failure = catchThrowable(() -> {
                switch (client) {
                    case "RestClient" -> calls.blocking(to);
                    case "RestTemplate" -> templates.build().getForObject(to, String.class);
                    default -> calls.reactive(to).block();
                }
            });
            CallTimeoutException timeout = CallTimeoutException.find(failure).orElseThrow();
            return timeout.limit() + ": " + timeout.getMessage();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"jdk", "http-components", "jetty", "reactor"})
    void aSilentServerHoldsNoRequest(String transport) throws IOException {
        try (Upstream server = Upstream.plain();
                var application = Applications.start(
                        WebApplicationType.SERVLET,
                        List.of(Handler.class, Calls.class),
                        "http-util.deadline.request=400ms",
                        "spring.http.clients.imperative.factory=" + transport,
                        "spring.http.clients.reactive.connector=" + transport)) {
            URI silent = server.on(Peer::fallSilent);

            List<CompletableFuture<Reply>> replies = Stream.of("RestClient", "RestTemplate", "WebClient")
                    .map(client -> OwnThread.start(
                            () -> Reply.to(Applications.port(application), "GET /" + client + "?to=" + silent)))
                    .toList();

            assertThat(replies)
                    .allSatisfy(reply -> assertThat(reply.join().body())
                            .startsWith("total: ")
                            .contains("deadline"));
        }
    }
}
