package example;

import static org.assertj.core.api.Assertions.assertThat;

import dev.httputil.auth.BearerAuth;
import dev.httputil.error.NotFoundException;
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
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

@ExtendWith(OutputCaptureExtension.class)
class StartupTest {
    private static final String BOOT = System.getProperty("boot.version");

    @EnableAutoConfiguration
    @RestController
    static class Application {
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
                    .singleElement()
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
}
