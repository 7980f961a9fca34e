package dev.httputil.spring.autoconfigure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatRuntimeException;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.http.client.autoconfigure.HttpClientAutoConfiguration;
import org.springframework.boot.http.client.autoconfigure.imperative.ImperativeHttpClientAutoConfiguration;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;

/** What a person reads in the log when the configuration has a mistake. */
@ExtendWith(OutputCaptureExtension.class)
class StartupReportTest {

    @ImportAutoConfiguration({
        HttpUtilTimeoutAutoConfiguration.class,
        HttpUtilClientAutoConfiguration.class,
        HttpClientAutoConfiguration.class,
        ImperativeHttpClientAutoConfiguration.class
    })
    static class Application {}

    private static void start(String... arguments) {
        new SpringApplicationBuilder(Application.class)
                .web(WebApplicationType.NONE)
                .properties("spring.main.banner-mode=off", "http-util.timeout.connect=1s")
                .run(arguments)
                .close();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    http-util.timeout.total=5000                  | http-util.timeout.total  | 5000ms or 5000s
                    http-util.hosts[0].a.example.timeout.total=1s | http-util.hosts[0]       | not a list
                    http-util.client.enabled=flase                | http-util.client.enabled | Write true or false.
                    spring.http.clients.imperative.factory=simple | 'simple'                 | jdk, http-components
                    """)
    void aFailureIsADescriptionAndAnAction(String property, String description, String action, CapturedOutput log) {
        assertThatRuntimeException().isThrownBy(() -> start("--" + property));

        assertThat(log.getAll())
                .containsSubsequence("APPLICATION FAILED TO START", "Description:", description, "Action:", action)
                .doesNotContain("\tat ");
    }

    @Test
    void anUnknownKeyIsAWarningEvenWhereBeansAreLazy(CapturedOutput log) {
        start("--http-util.read-timeout=1s", "--spring.main.lazy-initialization=true");

        assertThat(log.getAll().lines())
                .filteredOn(line -> line.contains("WARN"))
                .singleElement()
                .asString()
                .contains("http-util.read-timeout", "The nearest known one is http-util.timeout.sock-read.");
    }

    @ParameterizedTest
    @CsvSource({"http-util.timeout.total=9s, true", "http-util.retry.attempts=1, false"})
    void theStartUpLineSaysWhereApacheStillRetries(String property, boolean says, CapturedOutput log) {
        start("--spring.http.clients.imperative.factory=http-components", "--" + property);

        assertThat(log.getAll().contains("Apache's client repeats a request by itself"))
                .isEqualTo(says);
    }
}
