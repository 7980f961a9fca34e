package dev.httputil.spring.autoconfigure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.httputil.spring.web.problems.ErrorSettings;
import dev.httputil.spring.web.problems.ErrorSettings.Scope;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.runner.AbstractApplicationContextRunner;
import org.springframework.boot.test.context.runner.ReactiveWebApplicationContextRunner;
import org.springframework.boot.test.context.runner.WebApplicationContextRunner;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.mock.env.MockEnvironment;

class ErrorPropertiesTest {
    private final MockEnvironment environment = new MockEnvironment();

    @Test
    void byDefaultOnlyOurOwnErrorsAreProblems() {
        assertThat(ErrorProperties.problems(environment).settings())
                .isEqualTo(new ErrorSettings(Scope.OWN, false, false));
    }

    @Test
    void readsWhatPeopleWrite() {
        environment.withProperty("http-util.errors.scope", "ALL ").withProperty("http-util.errors.browserPages", "on");

        assertThat(ErrorProperties.problems(environment).settings())
                .isEqualTo(new ErrorSettings(Scope.ALL, true, false));
    }

    static List<AbstractApplicationContextRunner<?, ?, ?>> stacks() {
        AutoConfigurations both =
                AutoConfigurations.of(HttpUtilWebMvcAutoConfiguration.class, HttpUtilWebFluxAutoConfiguration.class);
        return List.of(
                new WebApplicationContextRunner().withConfiguration(both),
                new ReactiveWebApplicationContextRunner().withConfiguration(both));
    }

    @ParameterizedTest
    @MethodSource("stacks")
    @ExtendWith(OutputCaptureExtension.class)
    void startUpNamesWhatTheSwitchOverrides(AbstractApplicationContextRunner<?, ?, ?> runner, CapturedOutput log) {
        String scope = "http-util.errors.scope=all";
        String pages = "http-util.errors.browser-pages=true";
        String off = "http-util.errors.enabled=false";

        start(runner, scope, pages);
        start(runner, off);
        assertThat(log).doesNotContain("has no effect");

        start(runner, scope, pages, off);
        assertThat(log)
                .contains(scope + " has no effect, since http-util.errors.enabled is false", pages + " has no effect");
    }

    private static void start(AbstractApplicationContextRunner<?, ?, ?> runner, String... properties) {
        runner.withPropertyValues(properties)
                .run(context -> assertThat(context.getStartupFailure()).isNull());
    }

    @Test
    void anUnknownScopeIsRefusedWithTheChoices() {
        environment.setProperty("http-util.errors.scope", "everything");

        assertThatThrownBy(() -> ErrorProperties.problems(environment))
                .hasMessageContainingAll("http-util.errors.scope", "Write own or all.");
    }
}
