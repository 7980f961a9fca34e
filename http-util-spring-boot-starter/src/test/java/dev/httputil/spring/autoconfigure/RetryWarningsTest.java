package dev.httputil.spring.autoconfigure;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.core.retry.RetryTemplate;

@ExtendWith(OutputCaptureExtension.class)
class RetryWarningsTest {
    private static final ApplicationContextRunner APPLICATION = new ApplicationContextRunner()
            .withConfiguration(AutoConfigurations.of(HttpUtilClientAuditAutoConfiguration.class));

    private static List<String> warnings(ApplicationContextRunner application, String properties, CapturedOutput log) {
        application
                .withPropertyValues(Stream.of(properties.split(" +", -1))
                        .map(each -> "http-util." + each)
                        .toArray(String[]::new))
                .run(context -> assertThat(context).hasNotFailed());
        return log.getAll().lines().filter(line -> line.contains("WARN")).toList();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            retry.delay=1s                                                        | Set http-util.retry.attempts.
            hosts.a.retry.idempotency-key=true hosts.b.retry.attempts=2           | Set http-util.hosts[a].retry.attempts.
            retry.attempts=2 retry.attempt-timeout=2s timeout.sock-read=1s        | Set http-util.retry.attempt-timeout below 1s.
            retry.attempts=2 hosts.a.retry.attempt-timeout=2s timeout.sock-read=1s | Set http-util.hosts[a].retry.attempt-timeout below 1s.
            """)
    void aSettingThatDoesNothingIsNamedWithItsFix(String properties, String fix, CapturedOutput log) {
        assertThat(warnings(APPLICATION, properties, log))
                .singleElement()
                .asString()
                .endsWith(fix);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "retry.delay=1s hosts.a.retry.attempts=2",
                "retry.attempts=2 hosts.a.retry.idempotency-key=true",
                "retry.attempts=2 retry.attempt-timeout=900ms timeout.sock-read=1s"
            })
    void settingsThatWorkAreNoWarning(String properties, CapturedOutput log) {
        assertThat(warnings(APPLICATION, properties, log)).isEmpty();
    }

    @Test
    void anotherLayerOfRetriesIsNamed(CapturedOutput log) {
        var application = APPLICATION
                .withBean(RetryTemplate.class)
                .withPropertyValues("resilience4j.retry.instances.a.max-attempts=3");

        assertThat(warnings(application, "retry.attempts=2 hosts.a.retry.idempotency-key=true", log))
                .hasSize(2)
                .allSatisfy(warning -> assertThat(warning).contains("multiply", "gets a new Idempotency-Key"))
                .anyMatch(warning -> warning.contains("a RetryTemplate"))
                .anyMatch(warning -> warning.contains("Resilience4j"));
    }
}
