package dev.httputil.spring.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.httputil.error.ConflictException;
import dev.httputil.error.GoneException;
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
import org.springframework.boot.webmvc.autoconfigure.WebMvcRegistrations;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.http.HttpStatus;
import org.springframework.http.converter.HttpMessageConverters;
import org.springframework.http.converter.json.GsonHttpMessageConverter;
import org.springframework.util.StringUtils;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.servlet.mvc.method.annotation.ExceptionHandlerExceptionResolver;

/**
 * An MVC application that has much of its own: Gson, a resolver, and a page for 404, which makes all errors take the
 * server's dispatch.
 */
@ExtendWith(OutputCaptureExtension.class)
class ErrorDispatchTest {
    private static ConfigurableApplicationContext application;

    @RestController
    static class Api {
        @Bean
        ErrorPageRegistrar pages() {
            return registry -> registry.addErrorPages(new ErrorPage(HttpStatus.NOT_FOUND, "/index"));
        }

        @Bean
        WebMvcRegistrations ownResolver() {
            return new WebMvcRegistrations() {
                @Override
                public ExceptionHandlerExceptionResolver getExceptionHandlerExceptionResolver() {
                    return new ExceptionHandlerExceptionResolver() {};
                }
            };
        }

        @GetMapping("/mapped/{how}")
        void mapped(@PathVariable String how) {
            throw how.equals("returned") ? new ArithmeticException() : new GoneException("Gone");
        }

        @ExceptionHandler
        ConflictException returned(ArithmeticException e) {
            return new ConflictException("Mapped", e);
        }

        @ExceptionHandler
        void rethrown(GoneException e) {
            throw e;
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
    void aResolverOfItsOwnStillLetsHandlersReturnOrRethrowOurs() {
        assertThat(get("/mapped/returned").problem(409)).isEqualTo("Mapped");
        assertThat(get("/mapped/rethrown").problem(410)).isEqualTo("Gone");
    }

    @Test
    void gsonGivesTheSameProblem() {
        assertThat(get("/taken").body())
                .isEqualTo(
                        "{'title':'Conflict','status':409,'detail':'Taken','instance':'/taken','noteId':7,'since':'1970-01-01T00:00:00Z'}"
                                .replace('\'', '"'));
    }
}
