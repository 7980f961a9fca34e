package example;

import static example.Services.limitThatEnds;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.web.client.RestClient;
import org.springframework.web.client.RestTemplate;
import org.springframework.web.reactive.function.client.WebClient;

/** Three services at one address, so that only the name that was called can tell their limits apart. */
@ExtendWith(OutputCaptureExtension.class)
class LoadBalancerTest {
    private static Services services;
    private static ConfigurableApplicationContext application;

    @BeforeAll
    static void start() throws IOException {
        services = new Services()
                .answer(
                        "/time-left",
                        "text/plain",
                        call -> "" + call.getRequestHeaders().getFirst("Expect-Within"));
        application = Applications.start(
                WebApplicationType.NONE,
                List.of(Recipes.named("LoadBalancedClients")),
                services.as("orders"),
                services.as("billing"),
                services.as("stock"),
                "http-util.hosts[orders].timeout.total=1s",
                "http-util.hosts[stock].timeout.total=1h",
                "http-util.hosts[stock].send-deadline=true",
                "http-util.hosts[127.0.0.1].timeout.total=700ms");
    }

    @AfterAll
    static void stop() {
        application.close();
        services.close();
    }

    @SuppressWarnings("removal")
    static Stream<Named<UnaryOperator<String>>> clients() {
        RestClient restClient = application.getBean(RestClient.Builder.class).build();
        RestTemplate restTemplate = application.getBean(RestTemplate.class);
        WebClient webClient = application.getBean(WebClient.Builder.class).build();
        return Stream.of(
                Named.of(
                        "RestClient",
                        url -> restClient.get().uri(url).retrieve().body(String.class)),
                Named.of("RestTemplate", url -> restTemplate.getForObject(url, String.class)),
                Named.of(
                        "WebClient",
                        url -> webClient
                                .get()
                                .uri(url)
                                .retrieve()
                                .bodyToMono(String.class)
                                .block()));
    }

    @ParameterizedTest
    @MethodSource("clients")
    void theServiceNameIsTheHostKey(UnaryOperator<String> client) {
        assertThat(limitThatEnds(() -> client.apply("http://orders/slow"))).isEqualTo(Duration.ofSeconds(1));
    }

    @ParameterizedTest
    @MethodSource("clients")
    void aServiceWithoutAKeyTakesThatOfItsInstance(UnaryOperator<String> client) {
        assertThat(limitThatEnds(() -> client.apply("http://billing/slow"))).isEqualTo(Duration.ofMillis(700));
    }

    @ParameterizedTest
    @MethodSource("clients")
    void aServiceIsSentTheDeadlineByItsName(UnaryOperator<String> client) {
        assertThat(Double.parseDouble(client.apply("http://stock/time-left"))).isBetween(3000.0, 3600.0);
    }

    @Test
    void nothingIsWarnedOf(CapturedOutput log) {
        assertThat(log.getAll()).contains("Started ");
        assertThat(Applications.warnings(log)).isEmpty();
    }
}
