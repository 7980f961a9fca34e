package dev.httputil.spring.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.httputil.auth.BasicAuth;
import dev.httputil.auth.BearerAuth;
import dev.httputil.error.NotFoundException;
import dev.httputil.error.UnauthorizedException;
import dev.httputil.spring.testing.Applications;
import dev.httputil.spring.testing.Reply;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RestController;

/** What one part of the starter does while the other is switched off. */
@ExtendWith(OutputCaptureExtension.class)
class SwitchesTest {
    @RestController
    static class Api {
        @GetMapping("/parameter")
        void parameter(BearerAuth bearer, Optional<BasicAuth> basic) {}

        @GetMapping("/bearer")
        void bearer(@RequestHeader BearerAuth authorization) {}

        @GetMapping("/basic")
        void basic(@RequestHeader Optional<BasicAuth> authorization) {}

        @GetMapping("/thrown")
        void thrown(BearerAuth auth) {
            throw new NotFoundException("Why");
        }
    }

    @RestController
    static class Handled {
        @GetMapping("/handled")
        void parameter(BearerAuth auth) {}

        @ExceptionHandler(UnauthorizedException.class)
        String named() {
            return "own handler";
        }
    }

    @ParameterizedTest
    @EnumSource(
            value = WebApplicationType.class,
            names = {"SERVLET", "REACTIVE"})
    void withoutErrorsTheParametersStillRefuseWithTheirStatus(WebApplicationType stack, CapturedOutput log) {
        try (var application = Applications.start(
                stack,
                List.of(Api.class, Handled.class),
                "http-util.errors.enabled=false",
                "spring.mvc.problemdetails.enabled=true",
                "spring.webflux.problemdetails.enabled=true")) {
            int port = Applications.port(application);
            Reply malformed = Reply.to(port, "GET /bearer", "Authorization: Bearer s3cret x");
            Reply missing = Reply.to(port, "GET /parameter");

            assertThat(malformed.problem(400) + log).doesNotContain("s3cret");
            assertThat(missing.status()).isEqualTo(401);
            assertThat(missing.header("WWW-Authenticate")).containsExactly("Bearer realm=\"api\"");
            assertThat(Reply.to(port, "GET /parameter", "Authorization: a", "Authorization: b")
                            .status())
                    .isEqualTo(400);
            assertThat(Reply.to(port, "GET /handled").body()).isEqualTo("own handler");
            assertThat(Reply.to(port, "GET /thrown", "Authorization: Bearer t").status())
                    .isEqualTo(500);
        }
    }

    @Test
    void withoutArgumentsMvcDoesNotEchoCredentialsThatItCannotConvert(CapturedOutput log) {
        try (var application = Applications.start(
                WebApplicationType.SERVLET,
                List.of(Api.class),
                "http-util.arguments.enabled=false",
                "spring.mvc.problemdetails.enabled=true")) {
            int port = Applications.port(application);
            Reply bearer = Reply.to(port, "GET /bearer", "Authorization: Bearer s3cret");
            Reply basic = Reply.to(port, "GET /basic", "Authorization: Basic s3cret");

            assertThat(bearer.problem(400) + basic.problem(500) + log).doesNotContain("s3cret");
        }
    }
}
