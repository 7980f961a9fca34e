package example;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.cloud.client.loadbalancer.LoadBalanced;
import org.springframework.context.annotation.Bean;
import org.springframework.web.client.RestClient;
import org.springframework.web.client.RestTemplate;
import org.springframework.web.reactive.function.client.WebClient;

@ExtendWith(OutputCaptureExtension.class)
class WarningsTest {

    @SuppressWarnings("removal")
    static class AsInSpringCloudsManual {
        @Bean
        @LoadBalanced
        RestClient.Builder blocking() {
            return RestClient.builder();
        }

        @Bean
        @LoadBalanced
        RestTemplate template() {
            return new RestTemplate();
        }

        @Bean
        @LoadBalanced
        WebClient.Builder reactive() {
            return WebClient.builder();
        }
    }

    @Test
    void plainLoadBalancedBeansAreNamed(CapturedOutput log) {
        Applications.start(WebApplicationType.NONE, List.of(AsInSpringCloudsManual.class))
                .close();

        assertThat(Applications.warnings(log))
                .satisfiesExactlyInAnyOrder(
                        line -> assertThat(line).contains("to bean 'blocking'. ", "RestClientBuilderConfigurer"),
                        line -> assertThat(line).contains("to bean 'template'. ", "RestTemplateBuilder"),
                        line -> assertThat(line).contains("to bean 'reactive'. ", "ClientHttpConnector"));
    }

    @Test
    void librariesAreNamedUntilThePropertiesInTheWarningsAreSet(CapturedOutput log) throws IOException {
        try (Services services = new Services()) {
            List<String> libraries = List.of(
                    "spring.cloud.gateway.server.webflux.enabled=true",
                    "eureka.client.enabled=true",
                    "eureka.client.register-with-eureka=false",
                    "eureka.client.fetch-registry=false",
                    "eureka.client.service-url.defaultZone=" + services.url(),
                    "spring.ai.model.chat=openai",
                    "spring.ai.openai.api-key=unused",
                    "spring.ai.openai.base-url=" + services.url());
            startReactive(libraries.stream());
            List<String> warnings = Applications.warnings(log);

            // Spring AI 1, which goes with Boot 3, builds its client from Boot's builders.
            assertThat(warnings).hasSize(Applications.ON_BOOT_3 ? 2 : 3);
            assertThat(warnings.get(0)).contains("Eureka's client");
            assertThat(warnings.get(1)).contains("Spring Cloud Gateway");

            Stream<String> fixes = Pattern.compile("Set (\\S+) as well")
                    .matcher(String.join("\n", warnings))
                    .results()
                    .map(fix -> fix.group(1) + "=5000");
            startReactive(Stream.concat(libraries.stream(), fixes));

            assertThat(Applications.warnings(log)).isEqualTo(warnings);
        }
    }

    @Test
    void readTimeoutsAndGroupsAreKnownByThisBootsNames(CapturedOutput log) {
        Applications.start(
                        WebApplicationType.NONE,
                        List.of(),
                        "spring.http.client.read-timeout=2m",
                        "spring.http.reactiveclient.read-timeout=2m",
                        "spring.http.clients.read-timeout=2m",
                        "http-util.groups.orders.timeout.total=1s")
                .close();

        if (Applications.ON_BOOT_3) {
            assertThat(Applications.warnings(log))
                    .satisfiesExactly(
                            line -> assertThat(line).contains("http-util.groups need Spring Boot 4.0"),
                            line -> assertThat(line).contains("120s of spring.http.client.read-timeout"),
                            line -> assertThat(line).contains("120s of spring.http.reactiveclient.read-timeout"));
        } else {
            assertThat(Applications.warnings(log))
                    .satisfiesExactly(
                            line -> assertThat(line).contains("groups.orders has no effect", "has no groups"),
                            line -> assertThat(line).contains("120s of spring.http.clients.read-timeout"));
        }
    }

    private static void startReactive(Stream<String> properties) {
        Applications.start(WebApplicationType.REACTIVE, List.of(), properties.toArray(String[]::new))
                .close();
    }
}
