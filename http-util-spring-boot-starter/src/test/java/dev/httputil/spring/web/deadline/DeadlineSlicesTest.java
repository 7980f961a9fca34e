package dev.httputil.spring.web.deadline;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.webflux.test.autoconfigure.WebFluxTest;
import org.springframework.boot.webmvc.test.autoconfigure.WebMvcTest;
import org.springframework.test.context.ContextConfiguration;
import org.springframework.test.web.reactive.server.WebTestClient;
import org.springframework.test.web.servlet.assertj.MockMvcTester;

class DeadlineSlicesTest {
    private static final String ACCEPT = "http-util.deadline.accept=expect-within";

    @Nested
    @WebMvcTest(properties = ACCEPT)
    @ContextConfiguration(classes = DeadlineSetUpTest.Annotated.class)
    class Mvc {
        @Test
        void hasTheAnnotationAndTheHeader(@Autowired MockMvcTester mvc) {
            assertThat(mvc.get().uri("/")).hasBodyTextEqualTo("5");
            assertThat(mvc.get().uri("/").header("Expect-Within", "170")).hasBodyTextEqualTo("2");
        }
    }

    @Nested
    @WebFluxTest(properties = ACCEPT)
    @ContextConfiguration(classes = DeadlineSetUpTest.Annotated.class)
    class Flux {
        @Test
        void hasTheAnnotationAndTheHeader(@Autowired WebTestClient client) {
            client.get().uri("/").exchange().expectBody(String.class).isEqualTo("5");
            client.get()
                    .uri("/")
                    .header("Expect-Within", "170")
                    .exchange()
                    .expectBody(String.class)
                    .isEqualTo("2");
        }
    }
}
