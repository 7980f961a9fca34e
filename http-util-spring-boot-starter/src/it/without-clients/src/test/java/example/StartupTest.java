package example;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.httputil.auth.BearerAuth;
import dev.httputil.error.NotFoundException;
import dev.httputil.timeout.CallTimeoutException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.annotation.Bean;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.client.RestClient;

@ExtendWith(OutputCaptureExtension.class)
class StartupTest {
    private static final String BOOT = System.getProperty("boot.version");

    @EnableAutoConfiguration
    @RestController
    static class Application {
        @Bean
        RestClient byHand() {
            return RestClient.create();
        }

        @GetMapping("/note")
        String note(BearerAuth auth) {
            throw new NotFoundException("No note for " + auth.token());
        }
    }

    @Test
    void saysWhatTheClientsLackAndServesAllTheSame(CapturedOutput log) throws Exception {
        try (var application = SpringApplication.run(
                Application.class, "--server.address=127.0.0.1", "--server.port=0", "--http-util.timeout.total=1s")) {
            assertThat(log.getAll().lines())
                    .filteredOn(line -> line.contains(" WARN ") && line.contains("http-util"))
                    .hasSize(BOOT.startsWith("3.") ? 1 : 2)
                    .first()
                    .asString()
                    .contains(
                            BOOT.startsWith("3.")
                                    ? "need Spring Boot 3.5 or later, and have no effect on this application's " + BOOT
                                    : "Add spring-boot-starter-restclient");

            String port = application.getEnvironment().getProperty("local.server.port");
            HttpRequest request = HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + "/note"))
                    .header("Authorization", "Bearer kit")
                    .build();
            HttpResponse<String> reply = HttpClient.newHttpClient().send(request, HttpResponse.BodyHandlers.ofString());

            assertThat(reply.statusCode()).isEqualTo(404);
            assertThat(reply.body()).contains("\"detail\":\"No note for kit\"");
        }
    }

    @Test
    void withScopeAllBoot4NeedsNoClientStarter() throws Exception {
        assumeTrue(BOOT.startsWith("4."));
        try (ServerSocket silent = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"));
                var application = SpringApplication.run(
                        Application.class,
                        "--spring.main.web-application-type=none",
                        "--http-util.timeout.total=100ms",
                        "--http-util.client.scope=all")) {
            RestClient client = application.getBean(RestClient.class);

            assertThatThrownBy(() -> client.get()
                            .uri("http://127.0.0.1:" + silent.getLocalPort())
                            .retrieve()
                            .toBodilessEntity())
                    .hasCauseInstanceOf(CallTimeoutException.class);
        }
    }
}
