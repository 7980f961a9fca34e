package example;

import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.test.web.reactive.server.WebTestClient;

abstract class SliceContract {
    @Test
    void hasTheParametersAndTheAdvice(@Autowired WebTestClient client) {
        client.get().uri("/me").exchange().expectStatus().isUnauthorized();
    }
}
