package dev.httputil.spring.web.session;

import static org.assertj.core.api.Assertions.assertThat;

import dev.httputil.cookie.CookieJar;
import dev.httputil.spring.InSession;
import dev.httputil.spring.autoconfigure.HttpUtilSessionAutoConfiguration;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.runner.WebApplicationContextRunner;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

class JarNamesTest {
    private static final String FIFTY = "01234567890123456789012345678901234567890123456789";
    private static final String LONGEST = FIFTY + FIFTY + FIFTY + "0123456789012345";

    private final WebApplicationContextRunner inMemory = new WebApplicationContextRunner()
            .withConfiguration(AutoConfigurations.of(HttpUtilSessionAutoConfiguration.class));
    private final WebApplicationContextRunner onJdbc = inMemory.withUserConfiguration(Stores.Jdbc.class)
            .withPropertyValues("store.format=jdk", "store.name=" + UUID.randomUUID());

    @RestController
    static class Fitting {
        @GetMapping("/")
        void get(@InSession(LONGEST) CookieJar jar) {}
    }

    @RestController
    static class TooLong {
        @GetMapping("/")
        void get(@InSession(LONGEST + "x") CookieJar jar) {}
    }

    @Test
    void aNameThatJdbcCannotHoldEndsStartUp() {
        onJdbc.withBean(TooLong.class)
                .run(context -> assertThat(context)
                        .getFailure()
                        .hasMessageContainingAll("TooLong.get", "at most 166 characters"));
    }

    @Test
    void anyOtherNameOrStoreIsFine() {
        onJdbc.withBean(Fitting.class).run(context -> assertThat(context).hasNotFailed());
        inMemory.withBean(TooLong.class).run(context -> assertThat(context).hasNotFailed());
    }
}
