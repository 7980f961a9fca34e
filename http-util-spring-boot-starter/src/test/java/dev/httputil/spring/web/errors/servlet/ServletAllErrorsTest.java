package dev.httputil.spring.web.errors.servlet;

import static org.assertj.core.api.Assertions.assertThat;

import dev.httputil.spring.web.errors.AllErrorsContract;
import dev.httputil.spring.web.errors.Server;
import dev.httputil.spring.web.errors.Users;
import org.junit.jupiter.api.Test;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.annotation.Bean;
import org.springframework.core.annotation.Order;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.method.configuration.EnableMethodSecurity;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

class ServletAllErrorsTest extends AllErrorsContract {
    @EnableMethodSecurity
    static class Security {
        @Bean
        @Order(1)
        SecurityFilterChain basic(HttpSecurity http) throws Exception {
            return guarded(http, "/basic").httpBasic(Customizer.withDefaults()).build();
        }

        @Bean
        @Order(2)
        SecurityFilterChain bearer(HttpSecurity http) throws Exception {
            return guarded(http, "/bearer")
                    .oauth2ResourceServer(server -> server.authenticationManagerResolver(request -> Users::byToken))
                    .build();
        }

        @Bean
        @Order(3)
        SecurityFilterChain form(HttpSecurity http) throws Exception {
            return guarded(http, "/form").formLogin(Customizer.withDefaults()).build();
        }

        @Bean
        @Order(4)
        SecurityFilterChain own(HttpSecurity http) throws Exception {
            return guarded(http, "/own")
                    .exceptionHandling(handling -> handling.authenticationEntryPoint((request, response, e) -> {
                        response.setStatus(401);
                        response.getWriter().write("own entry point");
                    }))
                    .build();
        }

        private static HttpSecurity guarded(HttpSecurity http, String prefix) throws Exception {
            return http.securityMatcher(prefix + "/*")
                    .authenticationManager(Users::byLogin)
                    .cors(cors -> cors.disable())
                    .authorizeHttpRequests(requests -> requests.requestMatchers(prefix + "/denied")
                            .denyAll()
                            .anyRequest()
                            .authenticated());
        }
    }

    @RestController
    static class Guarded {
        @GetMapping({"/basic/method", "/bearer/method"})
        @PreAuthorize("denyAll()")
        public void method() {}
    }

    @RestController
    static class OwnErrors {
        @RequestMapping("/error")
        String error() {
            return "own errors";
        }
    }

    @RestController
    static class OwnGetErrors {
        @GetMapping("/error")
        String error() {
            return "own errors";
        }
    }

    @Override
    protected SpringApplicationBuilder application() {
        return Server.builder(WebApplicationType.SERVLET, ServletSetUp.class, Security.class, Guarded.class);
    }

    @Override
    protected SpringApplicationBuilder applicationWithOwnErrors() {
        return Server.builder(WebApplicationType.SERVLET, OwnErrors.class)
                .initializers(Server.bean(
                        (proxy, method, arguments) -> null,
                        "org.springframework.boot.webmvc.error.ErrorController",
                        "org.springframework.boot.web.servlet.error.ErrorController"));
    }

    @Test
    void sendErrorIsAProblemWithoutItsMessage() {
        Server.Answer unsatisfiable = server.get("/send-error/416");

        assertThat(server.get("/send-error/409").problem(409))
                .containsOnlyKeys("title", "status", "instance", "traceId");
        assertThat(unsatisfiable.problem(416)).containsKey("traceId");
        assertThat(unsatisfiable.header("Content-Range")).isEqualTo("bytes */5");
    }

    @Test
    void whatAFilterOutsideOursThrowsComesByTheErrorDispatch() {
        assertThat(server.get("/x", "X-Outermost: throw").problem(500)).containsKey("traceId");
        assertThat(server.get("/x", "X-Outermost: status-exception").problem(410))
                .containsEntry("detail", "Why");
    }

    @Test
    void aFiltersForwardToTheErrorPathKeepsItsStatus() {
        assertThat(server.get("/x", "X-Filter: forward").problem(401)).containsKey("traceId");
    }

    @Test
    void aControllersForwardToTheErrorPathIsAProblem() {
        assertThat(server.get("/forward/403").problem(403)).containsKey("traceId");
        assertThat(server.get("/forward/200").problem(500)).containsKey("traceId");
    }

    @Test
    void aPlainMappingOfTheErrorPathWinsToo() {
        try (Server own = new Server(Server.builder(WebApplicationType.SERVLET, OwnGetErrors.class)
                .properties(
                        "http-util.errors.scope=all", "spring.main.lazy-initialization=true", Server.withoutSecurity())
                .run())) {
            assertThat(own.get("/nowhere").body()).isEqualTo("own errors");
        }
    }
}
