package dev.httputil.sample;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.springframework.core.env.Environment;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.client.RestClient;

/** Calls a slow service, played by this same application, with nothing but Boot's builder and application.yml. */
@RestController
@Tag(name = "Timeouts")
class ReportController {
    private final RestClient client;
    private final Environment environment;

    ReportController(RestClient.Builder builder, Environment environment) {
        this.client = builder.build();
        this.environment = environment;
    }

    @GetMapping("/report")
    @Operation(summary = "Call the slow service, and give up after 2 s")
    @Nullable
    String report() {
        String port = environment.getRequiredProperty("local.server.port");
        return client.get().uri("http://127.0.0.1:{port}/slow", port).retrieve().body(String.class);
    }

    /** Sends a byte every 200 ms for ten seconds: never silent for long, so only a total can end the call. */
    @GetMapping("/slow")
    @Operation(summary = "Play a service that drips for 10 s")
    void slow(HttpServletResponse response) throws IOException, InterruptedException {
        response.setContentType("text/plain");
        for (int i = 0; i < 50; i++) {
            response.getOutputStream().write('.');
            response.flushBuffer();
            Thread.sleep(200);
        }
    }
}
