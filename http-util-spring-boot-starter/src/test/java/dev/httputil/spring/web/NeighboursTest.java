package dev.httputil.spring.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.SoftAssertions.assertSoftly;

import dev.httputil.auth.BasicAuth;
import dev.httputil.auth.BearerAuth;
import dev.httputil.auth.Challenge;
import dev.httputil.cookie.Cookie;
import dev.httputil.cookie.CookieJar;
import dev.httputil.error.NotFoundException;
import dev.httputil.header.Header;
import dev.httputil.header.Headers;
import dev.httputil.spring.testing.Applications;
import dev.httputil.spring.testing.Reply;
import dev.httputil.status.StatusCode;
import dev.httputil.timeout.Timeout;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import org.springframework.boot.WebApplicationType;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestAttribute;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.server.ResponseStatusException;
import reactor.core.publisher.Mono;
import tools.jackson.databind.JsonNode;

/** The starter beside Boot's problem details and springdoc, on both stacks. */
@ParameterizedClass
@EnumSource(
        value = WebApplicationType.class,
        names = {"SERVLET", "REACTIVE"})
class NeighboursTest {
    private static ConfigurableApplicationContext plain;

    @Parameter
    WebApplicationType stack;

    @RestController
    static class Api {
        record Draft(String text) {}

        @GetMapping("/open")
        String read(BearerAuth auth, CookieJar jar, Headers headers, @RequestParam(defaultValue = "1") int page) {
            return auth.token();
        }

        @PostMapping("/write")
        void write(
                Optional<BasicAuth> auth,
                Optional<CookieJar> jar,
                Optional<Headers> headers,
                @RequestBody Draft draft) {}

        @GetMapping("/status")
        int status(@RequestParam StatusCode is) {
            return is.code();
        }

        @PostMapping("/touch")
        void touch(Optional<BasicAuth> auth, Optional<CookieJar> jar, Optional<Headers> headers) {}

        @GetMapping("/public/{how}")
        void fail(@PathVariable String how) {
            NotFoundException ours = new NotFoundException("Ours");
            throw how.equals("ours") ? ours : new ResponseStatusException(HttpStatus.CONFLICT, "Spring's", ours);
        }
    }

    @RestController
    static class Documented {
        record Report(
                StatusCode status,
                Headers headers,
                Timeout timeout,
                CookieJar jar,
                Cookie cookie,
                Challenge challenge,
                Header header) {}

        @PostMapping("/report")
        void report(@RequestBody Report report) {}

        @GetMapping("/header")
        void header(@RequestHeader BearerAuth authorization) {}

        @GetMapping("/optional-header")
        void optionalHeader(@RequestHeader("Authorization") Optional<BasicAuth> auth) {}

        @GetMapping("/unrequired-header")
        void unrequiredHeader(@RequestHeader(name = "Authorization", required = false) BasicAuth auth) {}

        @GetMapping("/proxy-header")
        void proxyHeader(@RequestHeader("Proxy-Authorization") BasicAuth auth) {}

        @GetMapping("/attribute")
        void attribute(@RequestAttribute BearerAuth auth) {}

        @PostMapping("/mono")
        void mono(Mono<BearerAuth> auth) {}
    }

    @RestController
    static class WithErrors {
        record Refusal(String reason) {}

        @GetMapping("/listed")
        @ApiResponse(responseCode = "200", description = "Found")
        @ApiResponse(responseCode = "404", description = "Missing")
        @ApiResponse(
                responseCode = "409",
                description = "Own",
                content = @Content(schema = @Schema(implementation = Refusal.class)))
        Api.Draft listed(BearerAuth auth) {
            return new Api.Draft("");
        }
    }

    @BeforeParameterizedClassInvocation
    static void start(WebApplicationType stack) {
        plain = Applications.start(stack, List.of(Api.class), "springdoc.api-docs.enabled=true");
    }

    @AfterParameterizedClassInvocation
    static void stop() {
        plain.close();
    }

    @Test
    void bootsProblemDetailsStayOff() {
        assertThat(typeOfSpringsError(plain)).doesNotContain("problem+json");
    }

    @Test
    void bootsProblemDetailsCanBeSwitchedOn() {
        try (var application = Applications.start(
                stack,
                List.of(Api.class),
                "spring.mvc.problemdetails.enabled=true",
                "spring.webflux.problemdetails.enabled=true")) {
            assertThat(typeOfSpringsError(application)).contains("problem+json");
        }
    }

    /** Also asserts what does not depend on that setting. */
    private static String typeOfSpringsError(ConfigurableApplicationContext application) {
        int port = Applications.port(application);
        Reply springs = Reply.to(port, "GET /open?page=x", "Authorization: Bearer t");

        assertThat(springs.status()).isEqualTo(400);
        assertThat(Reply.to(port, "GET /public/ours").problem(404)).isEqualTo("Ours");
        assertThat(Reply.to(port, "GET /public/stated").status()).isEqualTo(409);
        return springs.header("Content-Type").toString();
    }

    @Test
    void aStatusInTheQueryIsItsNumberOrName() {
        int port = Applications.port(plain);

        assertThat(Reply.to(port, "GET /status?is=404").body()).isEqualTo("404");
        assertThat(Reply.to(port, "GET /status?is=NOT_FOUND").body()).isEqualTo("404");
        assertThat(Reply.to(port, "GET /status?is=x").status()).isEqualTo(400);
    }

    @Test
    void springdocShowsSecuritySchemesInPlaceOfParameters() {
        JsonNode api = Reply.to(Applications.port(plain), "GET /v3/api-docs").json();
        JsonNode read = api.at("/paths/~1open/get");
        JsonNode write = api.requiredAt("/paths/~1write/post");

        assertThat(read.get("parameters").findValuesAsString("name")).containsExactly("page");
        assertThat(read.get("security")).hasToString("[{\"bearerAuth\":[]}]");
        assertThat(read.get("responses").propertyNames()).containsExactly("200", "401");
        assertThat(write.path("parameters")).isEmpty();
        assertThat(write.at("/requestBody/content/application~1json/schema"))
                .hasToString("{\"$ref\":\"#/components/schemas/Draft\"}");
        assertThat(write.get("security")).hasToString("[{\"basicAuth\":[]},{}]");
        assertThat(api.requiredAt("/paths/~1touch/post").has("requestBody")).isFalse();
        assertThat(api.requiredAt("/paths/~1public~1{how}/get").has("security")).isFalse();
        assertThat(api.at("/components/schemas").propertyNames()).containsExactly("Draft");
        assertThat(api.at("/components/securitySchemes"))
                .hasToString(
                        "{\"basicAuth\":{\"type\":\"http\",\"scheme\":\"basic\"},\"bearerAuth\":{\"type\":\"http\",\"scheme\":\"bearer\"}}");
    }

    @Test
    void springdocKeepsTheApplicationsSchemesAndKnowsHeadersAndJsonForms() {
        String own = "springdoc.open-api.components.security-schemes.bearerAuth.";
        try (var application = Applications.start(
                stack,
                List.of(Documented.class),
                "springdoc.api-docs.enabled=true",
                own + "type=http",
                own + "scheme=bearer",
                own + "bearer-format=JWT")) {
            JsonNode api =
                    Reply.to(Applications.port(application), "GET /v3/api-docs").json();
            JsonNode report = api.at("/components/schemas/Report/properties");

            assertThat(api.at("/paths").propertyNames()).contains("/proxy-header");
            assertSoftly(softly -> Map.of(
                            "/components/securitySchemes/bearerAuth/bearerFormat", "\"JWT\"",
                            "/components/securitySchemes/basicAuth/scheme", "\"basic\"",
                            "/paths/~1header/get/security", "[{\"bearerAuth\":[]}]",
                            "/paths/~1optional-header/get/security", "[{\"basicAuth\":[]},{}]",
                            "/paths/~1optional-header/get/parameters/0", "",
                            "/paths/~1unrequired-header/get/security", "[{\"basicAuth\":[]},{}]",
                            "/paths/~1proxy-header/get/security", "",
                            "/paths/~1mono/post/security", "[{\"bearerAuth\":[]}]",
                            "/paths/~1mono/post/parameters/0", "",
                            "/paths/~1mono/post/requestBody", "")
                    .forEach((path, json) ->
                            softly.assertThat(api.at(path).toString()).as(path).isEqualTo(json)));
            assertThat(api.at("/paths/~1attribute/get/responses").propertyNames())
                    .containsExactly("200");
            assertThat(report.at("/status/type").asString()).isEqualTo("integer");
            assertThat(report.at("/headers/additionalProperties"))
                    .hasToString("{\"type\":\"array\",\"items\":{\"type\":\"string\"}}");
            assertThat(report.at("/timeout/properties").propertyNames())
                    .containsExactly("total", "connect", "sockConnect", "sockRead");
            assertThat(report.at("/timeout/properties/total"))
                    .hasToString("{\"type\":\"string\",\"format\":\"duration\"}");
            assertThat(report.get("jar")).hasToString("{\"type\":\"array\",\"items\":{\"type\":\"string\"}}");
            assertThat(List.of("cookie", "challenge", "header"))
                    .allSatisfy(name -> assertThat(report.get(name)).hasToString("{\"type\":\"string\"}"));
            assertThat(api.at("/components/schemas").propertyNames()).containsExactly("Report");
        }
    }

    @Test
    void withScopeAllSpringdocDescribesTheErrorsAsProblems() {
        try (var application = Applications.start(
                stack, List.of(WithErrors.class), "springdoc.api-docs.enabled=true", "http-util.errors.scope=all")) {
            JsonNode api =
                    Reply.to(Applications.port(application), "GET /v3/api-docs").json();
            JsonNode responses = api.at("/paths/~1listed/get/responses");

            assertThat(List.of("401", "404"))
                    .allSatisfy(
                            status -> assertThat(responses.at("/" + status + "/content"))
                                    .hasToString(
                                            "{\"application/problem+json\":{\"schema\":{\"$ref\":\"#/components/schemas/HttpProblem\"}}}"));
            assertThat(responses.at("/200").toString()).contains("Draft");
            assertThat(responses.at("/409").toString()).contains("Refusal");
            assertThat(api.at("/components/schemas/HttpProblem/properties/status/type")
                            .asString())
                    .isEqualTo("integer");
            assertThat(api.at("/components/schemas/HttpProblem/properties/errors/items/properties")
                            .propertyNames())
                    .containsExactly("pointer", "parameter", "header", "detail");
        }
    }
}
