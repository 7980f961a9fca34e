package example;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.httputil.auth.BasicAuth;
import dev.httputil.auth.BearerAuth;
import dev.httputil.content.ContentEncoding;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.cloud.openfeign.EnableFeignClients;
import org.springframework.cloud.openfeign.FeignClient;
import org.springframework.core.convert.ConversionService;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RequestParam;

@ExtendWith(OutputCaptureExtension.class)
class FeignTest {

    @FeignClient("echo")
    interface Echo {
        @GetMapping("/Authorization")
        String bearer(@RequestHeader("Authorization") BearerAuth auth);

        @GetMapping("/Authorization")
        String basic(@RequestHeader("Authorization") BasicAuth auth);

        @GetMapping("/Authorization")
        String optional(@RequestHeader("Authorization") Optional<BearerAuth> auth);

        @GetMapping("/Authorization")
        String inTheQuery(@RequestParam("auth") BearerAuth auth);

        @GetMapping("/X-Encoding")
        String encoding(@RequestHeader("X-Encoding") ContentEncoding encoding);
    }

    @EnableFeignClients(clients = Echo.class)
    static class Clients {}

    @Test
    void sendsOurValuesInTheirWireFormAndIsWarnedOf(CapturedOutput log) throws IOException {
        BearerAuth token = BearerAuth.of("t0k");
        try (Services services = echoing("Authorization", "X-Encoding");
                var application =
                        Applications.start(WebApplicationType.SERVLET, List.of(Clients.class), services.as("echo"))) {
            Echo echo = application.getBean(Echo.class);

            assertThat(echo.bearer(token)).isEqualTo("Bearer t0k");
            assertThat(echo.basic(BasicAuth.of("kit", "a:b"))).isEqualTo("Basic a2l0OmE6Yg==");
            assertThat(echo.optional(Optional.of(token))).isEqualTo("Bearer t0k");
            assertThat(echo.optional(Optional.empty())).isEqualTo("null");
            assertThat(echo.encoding(ContentEncoding.GZIP)).isEqualTo("gzip");
            assertThatThrownBy(() -> echo.inTheQuery(token)).hasStackTraceContaining("only sent in a header");
            assertThat(application
                            .getBean("mvcConversionService", ConversionService.class)
                            .convert(token, String.class))
                    .isEqualTo("Bearer <redacted>");
        }
        assertThat(Applications.warnings(log))
                .containsExactly(
                        "http-util's limits do not apply to OpenFeign's clients."
                                + " Set http-util.client.scope=all."
                                + " Or set spring.cloud.openfeign.client.config.default.read-timeout as well, in whole milliseconds.");
    }

    private static Services echoing(String... headers) throws IOException {
        Services services = new Services();
        for (String header : headers) {
            services.answer(
                    "/" + header,
                    "text/plain",
                    call -> "" + call.getRequestHeaders().getFirst(header));
        }
        return services;
    }
}
