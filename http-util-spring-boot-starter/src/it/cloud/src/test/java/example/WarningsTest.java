package example;

import static example.Services.limitThatEnds;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Duration;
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
@SuppressWarnings("removal")
class WarningsTest {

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
    void withScopeAllTheyObeyAsTheyAre(CapturedOutput log) throws IOException {
        try (Services services = new Services();
                var application = Applications.start(
                        WebApplicationType.NONE,
                        List.of(AsInSpringCloudsManual.class),
                        services.as("orders"),
                        "http-util.client.scope=all",
                        "http-util.hosts[orders].timeout.total=300ms")) {
            RestClient blocking =
                    application.getBean("blocking", RestClient.Builder.class).build();
            RestClient template = RestClient.create(application.getBean(RestTemplate.class));
            WebClient reactive =
                    application.getBean("reactive", WebClient.Builder.class).build();

            assertThat(List.of(
                            limitThatEnds(() -> blocking.get()
                                    .uri("http://orders/")
                                    .retrieve()
                                    .toBodilessEntity()),
                            limitThatEnds(() -> template.get()
                                    .uri("http://orders/")
                                    .retrieve()
                                    .toBodilessEntity()),
                            limitThatEnds(() -> reactive.get()
                                    .uri("http://orders/")
                                    .retrieve()
                                    .toBodilessEntity()
                                    .block())))
                    .containsOnly(Duration.ofMillis(300));
        }

        assertThat(Applications.warnings(log)).isEmpty();
    }

    @Test
    void gatewaysOldPropertyCountsOnlyWhereItStillWorks(CapturedOutput log) {
        startReactive(Stream.of(
                "spring.cloud.gateway.server.webflux.enabled=true",
                "spring.cloud.gateway.httpclient.response-timeout=5s"));

        assertThat(Applications.warnings(log)).hasSize(Applications.ON_BOOT_3 ? 0 : 1);
    }

    @Test
    void configServersClientIsNamedUntilItHasATimeout(CapturedOutput log) throws IOException {
        try (Services services = new Services()
                .answer(
                        "/application",
                        "application/json",
                        call -> "{\"name\":\"application\",\"profiles\":[],\"propertySources\":[]}")) {
            String imported = "spring.config.import=configserver:" + services.url();
            startReactive(Stream.of(imported));
            startReactive(Stream.of(imported, "spring.cloud.config.request-read-timeout=5000"));
        }

        assertThat(Applications.warnings(log))
                .containsExactly("http-util's limits do not apply to Config Server's client."
                        + " Set spring.cloud.config.request-read-timeout as well, in whole milliseconds.");
        assertThat(log)
                .contains("Config Server's client. The library's own timeout ends a silence, and not a slow answer.");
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
            assertThat(log)
                    .contains("Gateway. Its response-timeout ends the wait for the headers, and not a slow body.");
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
