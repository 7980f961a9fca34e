package dev.httputil.spring.slices;

import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.test.web.client.match.MockRestRequestMatchers.requestTo;
import static org.springframework.test.web.client.response.MockRestResponseCreators.withSuccess;

import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.restclient.test.autoconfigure.RestClientTest;
import org.springframework.boot.webflux.test.autoconfigure.WebFluxTest;
import org.springframework.boot.webmvc.test.autoconfigure.WebMvcTest;
import org.springframework.context.annotation.Import;
import org.springframework.http.MediaType;
import org.springframework.test.web.client.MockRestServiceServer;
import org.springframework.test.web.reactive.server.WebTestClient;
import org.springframework.test.web.servlet.assertj.MockMvcTester;

class SlicesTest {
    private static final String TOTAL = "http-util.timeout.total=2s";
    private static final String ME = "{\"token\":\"t0k\",\"timeout\":{\"total\":\"PT2S\"}}";

    @Nested
    @WebMvcTest(properties = TOTAL)
    class Mvc {
        @Test
        void hasTheParametersAndTheAdvice(@Autowired MockMvcTester mvc) {
            assertThat(mvc.get().uri("/me").header("Authorization", "Bearer t0k"))
                    .bodyJson()
                    .isEqualTo(ME);
            assertThat(mvc.get().uri("/me")).hasStatus(401).hasContentType(MediaType.APPLICATION_PROBLEM_JSON);
        }
    }

    @Nested
    @WebFluxTest(properties = TOTAL)
    class WebFlux {
        @Test
        void hasTheParametersAndTheAdvice(@Autowired WebTestClient client) {
            client.get()
                    .uri("/me")
                    .header("Authorization", "Bearer t0k")
                    .exchange()
                    .expectBody()
                    .json(ME);
            client.get()
                    .uri("/me")
                    .exchange()
                    .expectStatus()
                    .isUnauthorized()
                    .expectHeader()
                    .contentType(MediaType.APPLICATION_PROBLEM_JSON);
        }
    }

    @Nested
    @WebMvcTest(properties = "http-util.errors.scope=all")
    class MvcWithAllErrors {
        @Test
        void hasProblemsWithoutAnErrorDispatch(@Autowired MockMvcTester mvc) {
            assertThat(mvc.post().uri("/me")).hasStatus(405).hasContentType(MediaType.APPLICATION_PROBLEM_JSON);
        }
    }

    @Nested
    @RestClientTest(properties = TOTAL)
    @Import(SliceApplication.Greeter.class)
    class Client {
        @Test
        void stillGetsItsMockServer(
                @Autowired SliceApplication.Greeter greeter, @Autowired MockRestServiceServer server) {
            server.expect(requestTo("/greeting")).andRespond(withSuccess("hello", MediaType.TEXT_PLAIN));

            assertThat(greeter.greet()).isEqualTo("hello");
        }
    }
}
