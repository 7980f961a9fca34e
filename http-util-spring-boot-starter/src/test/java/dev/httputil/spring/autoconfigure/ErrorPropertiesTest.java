package dev.httputil.spring.autoconfigure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.httputil.spring.web.problems.ErrorSettings;
import dev.httputil.spring.web.problems.ErrorSettings.Scope;
import org.junit.jupiter.api.Test;
import org.springframework.mock.env.MockEnvironment;

class ErrorPropertiesTest {
    private final MockEnvironment environment = new MockEnvironment();

    @Test
    void byDefaultOnlyOurOwnErrorsAreProblems() {
        assertThat(ErrorProperties.problems(environment).settings()).isEqualTo(new ErrorSettings(Scope.OWN, false));
    }

    @Test
    void readsWhatPeopleWrite() {
        environment.withProperty("http-util.errors.scope", "ALL ").withProperty("http-util.errors.browserPages", "on");

        assertThat(ErrorProperties.problems(environment).settings()).isEqualTo(new ErrorSettings(Scope.ALL, true));
    }

    @Test
    void anUnknownScopeIsRefusedWithTheChoices() {
        environment.setProperty("http-util.errors.scope", "everything");

        assertThatThrownBy(() -> ErrorProperties.problems(environment))
                .hasMessageContainingAll("http-util.errors.scope", "Write own or all.");
    }
}
