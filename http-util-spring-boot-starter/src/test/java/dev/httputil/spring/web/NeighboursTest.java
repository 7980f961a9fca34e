package dev.httputil.spring.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.httputil.auth.BasicAuth;
import dev.httputil.auth.BearerAuth;
import dev.httputil.cookie.CookieJar;
import dev.httputil.error.NotFoundException;
import dev.httputil.header.Headers;
import dev.httputil.spring.testing.Applications;
import dev.httputil.spring.testing.Reply;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.http.HttpStatus;
import org.springframework.security.access.AccessDeniedException;
import org.springframework.security.authentication.TestingAuthenticationToken;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.web.server.ServerHttpSecurity;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.server.SecurityWebFilterChain;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.server.ResponseStatusException;
import reactor.core.publisher.Mono;
import tools.jackson.databind.JsonNode;

/** The starter beside Spring Security, Boot's problem details and springdoc, on both stacks. */
@ParameterizedClass
@EnumSource(
        value = WebApplicationType.class,
        names = {"SERVLET", "REACTIVE"})
class NeighboursTest {
    @Parameter
    WebApplicationType stack;

    @RestController
    static class Api {
        record Draft(String text) {}

        @GetMapping({"/open", "/closed", "/denied"})
        String read(BearerAuth auth, CookieJar jar, Headers headers, @RequestParam(defaultValue = "1") int page) {
            return auth.token();
        }

        @PostMapping("/write")
        void write(
                Optional<BasicAuth> auth,
                Optional<CookieJar> jar,
                Optional<Headers> headers,
                @RequestBody Draft draft) {}

        @PostMapping("/touch")
        void touch(Optional<BasicAuth> auth) {}

        @GetMapping("/public/{how}")
        void fail(@PathVariable String how) {
            throw switch (how) {
                case "ours" -> new NotFoundException("Ours");
                case "stated" ->
                    new ResponseStatusException(HttpStatus.CONFLICT, "Spring's", new NotFoundException("Ours"));
                default -> new AccessDeniedException("No");
            };
        }
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
    static class ServletSecurity {
        @Bean
        SecurityFilterChain chain(HttpSecurity http) {
            return http.authorizeHttpRequests(requests -> requests.requestMatchers("/closed", "/denied")
                            .denyAll()
                            .anyRequest()
                            .permitAll())
                    .httpBasic(Customizer.withDefaults())
                    .authenticationManager(user -> new TestingAuthenticationToken("user", "", "ROLE"))
                    .build();
        }
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.REACTIVE)
    static class ReactiveSecurity {
        @Bean
        SecurityWebFilterChain chain(ServerHttpSecurity http) {
            return http.authorizeExchange(requests -> requests.pathMatchers("/closed", "/denied")
                            .denyAll()
                            .anyExchange()
                            .permitAll())
                    .httpBasic(Customizer.withDefaults())
                    .authenticationManager(user -> Mono.just(new TestingAuthenticationToken("user", "", "ROLE")))
                    .build();
        }
    }

    @Test
    void springSecuritysAnswersAreUntouched() {
        try (var application = Applications.startWithSecurity(
                stack, List.of(Api.class, ServletSecurity.class, ReactiveSecurity.class))) {
            int port = Applications.port(application);
            Reply anonymous = Reply.to(port, "GET /closed");
            List<Reply> denied = Stream.of("/denied", "/public/denied")
                    .map(path -> Reply.to(port, "GET " + path, "Authorization: Basic a2l0Ouk="))
                    .toList();

            assertThat(anonymous.status()).isEqualTo(401);
            assertThat(anonymous.header("WWW-Authenticate"))
                    .singleElement()
                    .asString()
                    .startsWith("Basic realm=\"Realm\"");
            assertThat(denied).allMatch(reply -> reply.status() == 403);
            assertThat(anonymous.toString() + denied).doesNotContain("problem+json");
            assertThat(Reply.to(port, "GET /open", "Authorization: Bearer t0k").body())
                    .isEqualTo("t0k");
            assertThat(Reply.to(port, "GET /open").header("WWW-Authenticate")).containsExactly("Bearer realm=\"api\"");
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void bootsProblemDetailsKeepTheirSetting(boolean enabled) {
        try (var application = Applications.start(
                stack,
                List.of(Api.class),
                "spring.mvc.problemdetails.enabled=" + enabled,
                "spring.webflux.problemdetails.enabled=" + enabled)) {
            int port = Applications.port(application);
            Reply springs = Reply.to(port, "GET /open?page=x", "Authorization: Bearer t");

            assertThat(springs.status()).isEqualTo(400);
            assertThat(springs.header("Content-Type").toString().contains("problem+json"))
                    .isEqualTo(enabled);
            assertThat(Reply.to(port, "GET /public/ours").problem(404)).isEqualTo("Ours");
            assertThat(Reply.to(port, "GET /public/stated").status()).isEqualTo(409);
        }
    }

    @Test
    void springdocShowsSecuritySchemesInPlaceOfParameters() {
        try (var application = Applications.start(stack, List.of(Api.class), "springdoc.api-docs.enabled=true")) {
            JsonNode api =
                    Reply.to(Applications.port(application), "GET /v3/api-docs").json();
            JsonNode read = api.at("/paths/~1open/get");
            JsonNode write = api.at("/paths/~1write/post");

            assertThat(read.get("parameters").findValuesAsString("name")).containsExactly("page");
            assertThat(read.get("security")).hasToString("[{\"bearerAuth\":[]}]");
            assertThat(read.get("responses").propertyNames()).containsExactly("200", "401");
            assertThat(write.path("parameters")).isEmpty();
            assertThat(write.at("/requestBody/content/application~1json/schema"))
                    .hasToString("{\"$ref\":\"#/components/schemas/Draft\"}");
            assertThat(write.get("security")).hasToString("[{\"basicAuth\":[]},{}]");
            assertThat(api.at("/paths/~1touch/post").has("requestBody")).isFalse();
            assertThat(api.at("/paths/~1public~1{how}/get").has("security")).isFalse();
            assertThat(api.at("/components/schemas").propertyNames()).containsExactly("Draft");
            assertThat(api.at("/components/securitySchemes"))
                    .hasToString(
                            "{\"basicAuth\":{\"type\":\"http\",\"scheme\":\"basic\"},\"bearerAuth\":{\"type\":\"http\",\"scheme\":\"bearer\"}}");
        }
    }
}
