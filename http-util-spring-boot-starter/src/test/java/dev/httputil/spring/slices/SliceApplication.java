package dev.httputil.spring.slices;

import dev.httputil.auth.BearerAuth;
import dev.httputil.spring.client.HttpCalls;
import dev.httputil.timeout.Timeout;
import java.util.Map;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.client.RestClient;

/** What Boot's test slices find. Nothing here or in the tests imports the starter. */
@SpringBootApplication
class SliceApplication {

    @RestController
    static class Api {
        private final Timeout timeout;

        Api(Timeout timeout) {
            this.timeout = timeout;
        }

        @GetMapping("/me")
        Map<String, Object> me(BearerAuth auth) {
            return Map.of("token", auth.token(), "timeout", timeout);
        }
    }

    static class Greeter {
        private final RestClient client;

        Greeter(RestClient.Builder builder) {
            this.client = builder.build();
        }

        String greet() {
            return client.get()
                    .uri("/greeting")
                    .attributes(HttpCalls.timeout(Timeout.normalize(1)))
                    .retrieve()
                    .body(String.class);
        }
    }
}
