package example;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.httputil.spring.client.HttpCalls;
import dev.httputil.timeout.CallTimeoutException;
import dev.httputil.timeout.Timeout;
import java.time.Duration;
import java.util.Optional;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.web.reactive.function.client.WebClient;

/** The Jetty runs have every connector on the class path. */
@EnabledIfSystemProperty(named = "server", matches = "jetty")
class ConnectorsTest {
    private static final Duration SHORT = Duration.ofMillis(700);

    @ParameterizedTest
    @ValueSource(strings = {"jdk", "http-components", "jetty", "reactor"})
    void enforcesTheTotalAndTheSilence(String connector) {
        try (var context = new SpringApplicationBuilder(Application.class)
                .web(WebApplicationType.NONE)
                .properties(
                        "spring.http.reactiveclient.connector=" + connector,
                        "spring.http.clients.reactive.connector=" + connector,
                        "http-util.timeout.total=60s")
                .run()) {
            WebClient client = context.getBean(WebClient.Builder.class).build();
            Timeout silence = Timeout.builder().sockRead(SHORT).build();

            assertThat(call(client, "/pause", Timeout.unset())).isEqualTo("done");
            assertThat(limitThatEnds(client, "/drip", Timeout.ofTotal(SHORT))).contains(Timeout.Limit.TOTAL);
            assertThat(limitThatEnds(client, "/stall", silence)).contains(Timeout.Limit.SOCK_READ);
        }
    }

    private static Optional<Timeout.Limit> limitThatEnds(WebClient client, String path, Timeout timeout) {
        return Optional.ofNullable(catchThrowable(() -> call(client, path, timeout)))
                .flatMap(CallTimeoutException::find)
                .map(CallTimeoutException::limit);
    }

    private static String call(WebClient client, String path, Timeout timeout) {
        return client.get()
                .uri(Upstream.URL + path)
                .attributes(HttpCalls.timeout(timeout))
                .retrieve()
                .bodyToMono(String.class)
                .block();
    }
}
