package example;

import static example.Services.limitThatEnds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.httputil.spring.Deadlines;
import dev.httputil.spring.client.CallTimeout;
import dev.httputil.timeout.CallTimeoutException;
import dev.httputil.timeout.Deadline;
import feign.FeignException;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.cloud.openfeign.EnableFeignClients;
import org.springframework.cloud.openfeign.FeignClient;
import org.springframework.cloud.openfeign.clientconfig.FeignClientConfigurer;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;

@ExtendWith(OutputCaptureExtension.class)
class FeignLimitsTest {

    interface Routes {
        @GetMapping("/silent")
        String silent();

        @GetMapping("/silent")
        @CallTimeout(total = "150ms")
        String hasty();

        @GetMapping("/flaky")
        String flaky();

        @PostMapping("/busy")
        String pay(String amount);
    }

    @FeignClient("balanced")
    interface Balanced extends Routes {}

    @FeignClient(name = "direct", url = "${services}")
    interface Direct extends Routes {}

    @EnableFeignClients(clients = {Balanced.class, Direct.class})
    static class Clients {}

    @FeignClient(name = "aloof", url = "${services}", configuration = InheritsNothing.class)
    interface Aloof extends Routes {}

    static class InheritsNothing {
        @Bean
        FeignClientConfigurer feignClientConfigurer() {
            return new FeignClientConfigurer() {
                @Override
                public boolean inheritParentConfiguration() {
                    return false;
                }
            };
        }
    }

    @EnableFeignClients(clients = {Aloof.class, Direct.class})
    static class UsedClients {
        @Bean
        List<Routes> used(Aloof aloof, Direct direct) {
            return List.of(aloof, direct);
        }
    }

    private final AtomicInteger requests = new AtomicInteger();

    @ParameterizedTest(name = "Apache {0}, circuit breaker {1}")
    @CsvSource({"false, false", "true, false", "false, true", "true, true"})
    void eachClientObeys(boolean onApache, boolean behindBreaker, CapturedOutput log) throws IOException {
        try (Services services = services();
                var application = start(
                        services,
                        "http-util.client.scope=all",
                        "spring.cloud.openfeign.httpclient.hc5.enabled=" + onApache,
                        "spring.cloud.openfeign.circuitbreaker.enabled=" + behindBreaker,
                        "resilience4j.timelimiter.configs.default.timeout-duration=60s")) {
            for (Routes client : List.of(application.getBean(Balanced.class), application.getBean(Direct.class))) {
                assertThat(limitThatEnds(client::silent)).hasMillis(client instanceof Balanced ? 2000 : 2100);
                assertThat(limitThatEnds(client::hasty)).hasMillis(150);
                Throwable late =
                        catchThrowable(() -> Deadlines.within(Deadline.after(Duration.ofMillis(100)), client::silent));
                assertThat(CallTimeoutException.find(late).flatMap(CallTimeoutException::source))
                        .contains("deadline");

                assertThat(client.flaky()).isEqualTo("ok");
                assertThat(requests.getAndSet(0)).isEqualTo(2);
                assertThatThrownBy(() -> client.pay("5"))
                        .hasStackTraceContaining(FeignException.ServiceUnavailable.class.getName());
                assertThat(requests.getAndSet(0)).isOne();
            }
        }

        assertThat(log.getAll().lines()).noneMatch(line -> line.contains(" WARN ") && line.contains("http-util"));
        assertThat(log).contains("2 obey http-util's limits and 0 do not");
    }

    @Test
    void theBalancersOwnRetriesAreWarnedOfAndItsCallsStillObey(CapturedOutput log) throws IOException {
        try (Services services = services();
                var application =
                        start(services, "http-util.client.scope=all", "spring.cloud.loadbalancer.retry.enabled=true")) {
            assertThat(limitThatEnds(application.getBean(Balanced.class)::hasty))
                    .hasMillis(150);
        }

        assertThat(log).doesNotContain("does not know the transport");
        assertThat(Applications.warnings(log))
                .singleElement()
                .asString()
                .contains("set spring.cloud.loadbalancer.retry.enabled=false");
    }

    @Test
    void withoutTheScopeNoSettingIsIgnoredInSilence(CapturedOutput log) throws IOException {
        try (Services services = services()) {
            start(services, "spring.cloud.openfeign.client.config.default.read-timeout=5000")
                    .close();
        }

        assertThat(Applications.warnings(log))
                .hasSize(2)
                .allMatch(line -> line.matches(
                        "@CallTimeout has no effect on the Feign client .*. Set http-util.client.scope=all."));
    }

    @Test
    void aClientThatInheritsNothingIsNamed(CapturedOutput log) {
        Applications.start(
                        WebApplicationType.SERVLET,
                        List.of(UsedClients.class),
                        "services=http://127.0.0.1",
                        "http-util.client.scope=all",
                        "http-util.timeout.total=2s")
                .close();

        assertThat(Applications.warnings(log))
                .singleElement()
                .asString()
                .contains("do not apply to the Feign client FeignLimitsTest.Aloof");
        assertThat(log).contains("1 obeys http-util's limits and 1 does not");
    }

    private Services services() throws IOException {
        return new Services()
                .answer("/flaky", "text/plain", () -> requests.incrementAndGet() == 1 ? 502 : 200, call -> "ok")
                .answer("/busy", "text/plain", () -> 503, call -> "busy " + requests.incrementAndGet());
    }

    private static ConfigurableApplicationContext start(Services services, String... more) {
        Stream<String> common = Stream.of(
                services.as("balanced"),
                "services=" + services.url(),
                "spring.autoconfigure.exclude=org.springframework.ai.retry.autoconfigure.SpringAiRetryAutoConfiguration",
                "http-util.retry.attempts=3",
                "http-util.hosts[balanced].timeout.total=2s",
                "http-util.groups.direct.timeout.total=2100ms");
        return Applications.start(
                WebApplicationType.SERVLET,
                List.of(Clients.class),
                Stream.concat(common, Stream.of(more)).toArray(String[]::new));
    }
}
