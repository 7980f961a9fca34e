package dev.httputil.spring.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.httputil.error.ConflictException;
import dev.httputil.spring.testing.Applications;
import dev.httputil.spring.testing.Reply;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.boot.web.error.ErrorPage;
import org.springframework.boot.web.error.ErrorPageRegistrar;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.http.HttpStatus;
import org.springframework.http.converter.HttpMessageConverters;
import org.springframework.http.converter.json.GsonHttpMessageConverter;
import org.springframework.util.StringUtils;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/** An MVC application with a page of its own for 404, so that errors take the server's dispatch, and with Gson. */
@ExtendWith(OutputCaptureExtension.class)
class ErrorDispatchTest {
    private static ConfigurableApplicationContext application;

    @RestController
    static class Api {
        @Bean
        ErrorPageRegistrar pages() {
            return registry -> registry.addErrorPages(new ErrorPage(HttpStatus.NOT_FOUND, "/index"));
        }

        @GetMapping("/index")
        String index() {
            return "own page";
        }

        @GetMapping("/page")
        void page(@RequestParam int number) {
            throw new IllegalStateException("s3cret");
        }

        @GetMapping("/refused")
        void refused(HttpServletResponse response) throws IOException {
            response.sendError(423, "Locked by kit");
        }

        @GetMapping("/taken")
        void taken() {
            throw new ConflictException("Taken").setMember("noteId", 7).setMember("since", Instant.EPOCH);
        }
    }

    @BeforeAll
    static void start() {
        application = Applications.start(
                WebApplicationType.SERVLET,
                List.of(Api.class, GsonOnly.class),
                "http-util.errors.scope=all",
                "spring.web.error.include-message=always");
    }

    static class GsonOnly implements WebMvcConfigurer {
        @Override
        public void configureMessageConverters(HttpMessageConverters.ServerBuilder converters) {
            converters.withJsonConverter(new GsonHttpMessageConverter());
        }
    }

    @AfterAll
    static void stop() {
        application.close();
    }

    private static Reply get(String path) {
        return Reply.to(Applications.port(application), "GET " + path);
    }

    @Test
    void theOwnPageWinsAndTheOtherErrorsAreProblems(CapturedOutput log) {
        assertThat(get("/nowhere").body()).isEqualTo("own page");
        assertThat(get("/page").json().at("/errors/0/parameter").asString()).isEqualTo("number");
        assertThat(get("/page?number=1").problem(500)).isEmpty();
        assertThat(StringUtils.countOccurrencesOf(log.getAll(), " ERROR ")).isOne();
    }

    @Test
    void theMessageOfSendErrorShowsWhereBootWouldShowIt() {
        assertThat(get("/refused").problem(423)).isEqualTo("Locked by kit");
    }

    @Test
    void gsonGivesTheSameProblem() {
        assertThat(get("/taken").body())
                .isEqualTo(
                        "{'title':'Conflict','status':409,'detail':'Taken','instance':'/taken','noteId':7,'since':'1970-01-01T00:00:00Z'}"
                                .replace('\'', '"'));
    }
}
