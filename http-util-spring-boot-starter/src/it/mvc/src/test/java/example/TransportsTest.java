package example;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.httputil.timeout.CallTimeoutException;
import dev.httputil.timeout.Timeout;
import java.time.Duration;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.web.client.RestClient;

/** The Jetty runs have every transport on the class path; the Tomcat runs show that none is needed. */
@EnabledIfSystemProperty(named = "server", matches = "jetty")
class TransportsTest {

    @ParameterizedTest
    @ValueSource(strings = {"jdk", "http-components", "jetty", "reactor"})
    void enforcesTheConfiguredTotalWithoutAWebServer(String transport) {
        try (var context = new SpringApplicationBuilder(Application.class)
                .web(WebApplicationType.NONE)
                .properties(
                        "spring.http.client.factory=" + transport,
                        "spring.http.clients.imperative.factory=" + transport)
                .properties("spring.http.client.read-timeout=60s", "spring.http.clients.read-timeout=60s")
                .properties("http-util.timeout.total=0.7", "http-util.timeout.connect=60")
                .run()) {
            RestClient.Builder client = context.getBean(RestClient.Builder.class);

            assertThat(CallingController.call(client, "login", Timeout.normalize(60)))
                    .isEqualTo("[sid=k7]");
            assertThatThrownBy(() -> CallingController.call(client, "problem", Timeout.normalize(60)))
                    .hasMessageContaining("Gone fishing");
            assertThatThrownBy(() -> CallingController.call(client, "drip", Timeout.unset()))
                    .satisfies(thrown -> assertThat(
                                    CallTimeoutException.find(thrown).map(CallTimeoutException::value))
                            .contains(Duration.ofMillis(700)));
        }
    }
}
