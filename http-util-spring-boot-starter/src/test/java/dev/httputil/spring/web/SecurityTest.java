package dev.httputil.spring.web;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.httputil.auth.BearerAuth;
import dev.httputil.cookie.CookieJar;
import dev.httputil.error.NotFoundException;
import dev.httputil.error.UnauthorizedException;
import dev.httputil.header.Headers;
import dev.httputil.spring.testing.Applications;
import dev.httputil.spring.testing.Reply;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.annotation.Order;
import org.springframework.security.access.AccessDeniedException;
import org.springframework.security.authentication.BadCredentialsException;
import org.springframework.security.authentication.TestingAuthenticationToken;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.web.server.ServerHttpSecurity;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.server.SecurityWebFilterChain;
import org.springframework.security.web.server.util.matcher.ServerWebExchangeMatchers;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;
import reactor.core.publisher.Mono;

/** The starter behind Spring Security's filters and firewall, on both stacks. */
@ParameterizedClass
@EnumSource(
        value = WebApplicationType.class,
        names = {"SERVLET", "REACTIVE"})
@ExtendWith(OutputCaptureExtension.class)
class SecurityTest {
    private static final String USER = "Authorization: Basic a2l0Ouk=";

    /** The second of its bytes, 0x82, is a control character to the firewall. */
    private static final String EURO = new String("€".getBytes(UTF_8), ISO_8859_1);

    private static ConfigurableApplicationContext application;

    @Parameter
    WebApplicationType stack;

    @RestController
    static class Api {
        @GetMapping({"/open", "/closed", "/denied", "/bare/token"})
        String token(BearerAuth auth, CookieJar jar, Headers headers) {
            return auth.token();
        }

        @GetMapping("/cookies")
        List<String> cookies(CookieJar jar) {
            return jar.toList().stream().map(cookie -> cookie.value()).toList();
        }

        @GetMapping("/headers")
        String headers(Headers headers) {
            return headers.getAll("X-City") + " " + headers.getAll("X-Plain") + " " + headers.contains("Cookie");
        }

        @GetMapping("/bare/challenge")
        void challenge() {
            throw new UnauthorizedException("Who?");
        }

        @GetMapping("/public/{how}")
        void fail(@PathVariable String how) {
            throw switch (how) {
                case "denied-for-ours" -> new AccessDeniedException("No", new NotFoundException("Ours"));
                case "unknown-for-ours" -> new BadCredentialsException("No", new NotFoundException("Ours"));
                case "ours-for-denied" -> new NotFoundException("Ours", new AccessDeniedException("No"));
                default -> new AccessDeniedException("No");
            };
        }
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
    static class ServletSecurity {
        /** Has no filter that reads Authorization before we do. */
        @Bean
        @Order(0)
        SecurityFilterChain bare(HttpSecurity http) {
            return http.securityMatcher("/bare/*").build();
        }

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
        @Order(0)
        SecurityWebFilterChain bare(ServerHttpSecurity http) {
            return http.securityMatcher(ServerWebExchangeMatchers.pathMatchers("/bare/*"))
                    .build();
        }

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

    @BeforeParameterizedClassInvocation
    static void start(WebApplicationType stack) {
        application = Applications.startWithSecurity(
                stack,
                List.of(Api.class, ServletSecurity.class, ReactiveSecurity.class),
                "logging.level.org.springframework.security.web.firewall=debug",
                "logging.level.org.springframework.security.web.server.firewall=debug",
                "logging.level.dev.httputil.spring.web=debug");
    }

    @AfterParameterizedClassInvocation
    static void stop() {
        application.close();
    }

    private static Reply get(String path, String... headers) {
        return Reply.to(Applications.port(application), "GET " + path, headers);
    }

    @Test
    void springSecuritysAnswersAreUntouched() {
        Reply anonymous = get("/closed");
        List<Reply> denied = Stream.of("/denied", "/public/denied")
                .map(path -> get(path, USER))
                .toList();

        assertThat(anonymous.status()).isEqualTo(401);
        assertThat(anonymous.header("WWW-Authenticate"))
                .singleElement()
                .asString()
                .startsWith("Basic realm=\"Realm\"");
        assertThat(denied).allMatch(reply -> reply.status() == 403);
        assertThat(anonymous.toString() + denied).doesNotContain("problem+json");
        assertThat(get("/open", "Authorization: Bearer t0k").body()).isEqualTo("t0k");
        assertThat(get("/open").header("WWW-Authenticate")).containsExactly("Bearer realm=\"api\"");
    }

    @Test
    void theOuterOfSecuritysExceptionAndOursDecides() {
        assertThat(get("/public/denied-for-ours", USER).status()).isEqualTo(403);
        assertThat(get("/public/unknown-for-ours", USER).header("WWW-Authenticate"))
                .singleElement()
                .asString()
                .startsWith("Basic realm=\"Realm\"");
        assertThat(get("/public/ours-for-denied", USER).problem(404)).isEqualTo("Ours");
    }

    @Test
    void aCookieThatTheFirewallDislikesCostsNoCookie(CapturedOutput log) {
        Reply reply = get("/cookies", "Cookie: sid=s3cret; sign=" + EURO + "; ui=[1, 2]", "Cookie: last=" + EURO);

        assertThat(reply.body()).isEqualTo("[\"s3cret\",\"€\",\"[1, 2]\",\"€\"]");
        assertThat(log).doesNotContain("s3cret");
    }

    @Test
    void headersLeaveOutWhatTheFirewallRefuses(CapturedOutput log) {
        Reply reply =
                get("/headers", "X-City: a", "X-City: s3cret" + EURO, "X-Plain: 1", "Cookie: sid=s3cret; sign=" + EURO);

        assertThat(reply.body()).isEqualTo("[] [1] true");
        assertThat(log).contains("X-City").doesNotContain("s3cret");
    }

    @Test
    void credentialsThatTheFirewallRefusesAreA400AndNotLogged(CapturedOutput log) {
        String refused = "Authorization: Bearer s3cret" + EURO;

        assertThat(get("/bare/token", refused).problem(400)).contains("Authorization");
        assertThat(get("/bare/challenge", refused).problem(401)).isEqualTo("Who?");
        assertThat(log).doesNotContain("s3cret");
    }
}
