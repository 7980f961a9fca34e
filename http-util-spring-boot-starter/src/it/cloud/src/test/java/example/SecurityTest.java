package example;

import static example.Services.limitThatEnds;
import static org.assertj.core.api.Assertions.assertThat;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.crypto.RSASSASigner;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.RSAKey;
import com.nimbusds.jose.jwk.gen.RSAKeyGenerator;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.SignedJWT;
import java.time.Duration;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.mock.http.server.reactive.MockServerHttpRequest;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.mock.web.MockHttpServletResponse;
import org.springframework.mock.web.server.MockServerWebExchange;
import org.springframework.security.oauth2.client.OAuth2AuthorizeRequest;
import org.springframework.security.oauth2.client.OAuth2AuthorizedClient;
import org.springframework.security.oauth2.client.OAuth2AuthorizedClientManager;
import org.springframework.security.oauth2.client.ReactiveOAuth2AuthorizedClientManager;
import org.springframework.security.oauth2.client.registration.ClientRegistration;
import org.springframework.security.oauth2.client.userinfo.DefaultOAuth2UserService;
import org.springframework.security.oauth2.client.userinfo.DefaultReactiveOAuth2UserService;
import org.springframework.security.oauth2.client.userinfo.OAuth2UserRequest;
import org.springframework.security.oauth2.core.AuthorizationGrantType;
import org.springframework.security.oauth2.core.OAuth2AccessToken;
import org.springframework.security.oauth2.core.user.OAuth2User;
import org.springframework.security.oauth2.jwt.Jwt;
import org.springframework.security.oauth2.jwt.JwtDecoder;
import org.springframework.security.oauth2.jwt.ReactiveJwtDecoder;
import org.springframework.web.server.ServerWebExchange;

/** The recipes for Security, used through the beans that Boot and Security make of them. */
@ExtendWith(OutputCaptureExtension.class)
class SecurityTest {
    private static final Duration LIMIT = Duration.ofMillis(700);

    enum Stack {
        SERVLET("SecurityClients") {
            @Override
            OAuth2User loadUser(ApplicationContext application, OAuth2UserRequest request) {
                return application.getBean(DefaultOAuth2UserService.class).loadUser(request);
            }

            @Override
            Jwt decode(ApplicationContext application, String token) {
                return application.getBean(JwtDecoder.class).decode(token);
            }

            @Override
            OAuth2AuthorizedClient authorize(ApplicationContext application, OAuth2AuthorizeRequest.Builder request) {
                request.attribute("jakarta.servlet.http.HttpServletRequest", new MockHttpServletRequest());
                request.attribute("jakarta.servlet.http.HttpServletResponse", new MockHttpServletResponse());
                return application.getBean(OAuth2AuthorizedClientManager.class).authorize(request.build());
            }
        },
        REACTIVE("ReactiveSecurityClients") {
            @Override
            OAuth2User loadUser(ApplicationContext application, OAuth2UserRequest request) {
                return application
                        .getBean(DefaultReactiveOAuth2UserService.class)
                        .loadUser(request)
                        .block();
            }

            @Override
            Jwt decode(ApplicationContext application, String token) {
                return application
                        .getBean(ReactiveJwtDecoder.class)
                        .decode(token)
                        .block();
            }

            @Override
            OAuth2AuthorizedClient authorize(ApplicationContext application, OAuth2AuthorizeRequest.Builder request) {
                request.attribute(
                        ServerWebExchange.class.getName(), MockServerWebExchange.from(MockServerHttpRequest.get("/")));
                return application
                        .getBean(ReactiveOAuth2AuthorizedClientManager.class)
                        .authorize(request.build())
                        .block();
            }
        };

        private final String recipe;

        Stack(String recipe) {
            this.recipe = recipe;
        }

        abstract OAuth2User loadUser(ApplicationContext application, OAuth2UserRequest request);

        abstract Jwt decode(ApplicationContext application, String token);

        abstract OAuth2AuthorizedClient authorize(
                ApplicationContext application, OAuth2AuthorizeRequest.Builder request);
    }

    @ParameterizedTest
    @EnumSource
    void withTheRecipeKeysAndTokensArriveAndNothingIsWarnedOf(Stack stack, CapturedOutput log) throws Exception {
        RSAKey key = new RSAKeyGenerator(2048).generate();
        try (Services issuer = new Services()
                        .answer("/me", "application/json", call -> "{\"sub\":\"kit\"}")
                        .answer("/keys", "application/json", call -> new JWKSet(key).toString())
                        .answer(
                                "/token",
                                "application/json",
                                call -> "{\"access_token\":\"t0k\",\"token_type\":\"Bearer\"}");
                var application = start(stack, issuer, "jwk-set-uri", "60s", Recipes.named(stack.recipe))) {
            assertThat(stack.decode(application, signed(key)).getSubject()).isEqualTo("kit");
            assertThat(stack.authorize(application, request()).getAccessToken().getTokenValue())
                    .isEqualTo("t0k");
            assertThat(stack.loadUser(application, userRequest(issuer)).getName())
                    .isEqualTo("kit");
        }
        assertThat(Applications.warnings(log)).isEmpty();
    }

    @ParameterizedTest
    @EnumSource
    void withTheRecipeASilentIssuerIsGivenUpOn(Stack stack, CapturedOutput log) throws Exception {
        String token = signed(new RSAKeyGenerator(2048).generate());
        try (Services issuer = new Services();
                var application = start(stack, issuer, "issuer-uri", LIMIT.toString(), Recipes.named(stack.recipe))) {
            assertThat(limitThatEnds(() -> stack.decode(application, token))).isEqualTo(LIMIT);
            assertThat(limitThatEnds(() -> stack.authorize(application, request())))
                    .isEqualTo(LIMIT);
            assertThat(limitThatEnds(() -> stack.loadUser(application, userRequest(issuer))))
                    .isEqualTo(LIMIT);
        }
        assertThat(Applications.warnings(log)).isEmpty();
    }

    @ParameterizedTest
    @EnumSource
    void withoutItStartUpWarns(Stack stack, CapturedOutput log) throws Exception {
        try (Services issuer = new Services()) {
            start(stack, issuer, "issuer-uri", "60s").close();
            start(stack, issuer, "jwk-set-uri", "60s").close();
        }
        assertThat(Applications.warnings(log))
                .satisfiesExactly(
                        line -> assertThat(line).contains("requests for the issuer's keys"),
                        line -> assertThat(line).contains("default token clients"),
                        line -> assertThat(line).contains("default token clients"),
                        line -> assertThat(line).contains("wtDecoder", "restOperations("));
    }

    /** The tests above follow the recipe, so the code in each warning must be the recipe's. */
    @ParameterizedTest
    @EnumSource
    void aLoginIsToldToDoWhatTheRecipeDoes(Stack stack, CapturedOutput log) throws Exception {
        try (Services issuer = new Services()) {
            String client = "spring.security.oauth2.client.";
            Applications.start(
                            WebApplicationType.valueOf(stack.name()),
                            List.of(),
                            "http-util.timeout.total=0",
                            "http-util.hosts[other.example].timeout.total=1s",
                            "spring.security.oauth2.resourceserver.jwt.issuer-uri=" + issuer.url(),
                            client + "registration.github.client-id=orders",
                            client + "registration.github.client-secret=secret")
                    .close();
        }

        List<String> warnings = Applications.warnings(log);
        assertThat(warnings)
                .satisfiesExactly(
                        line -> assertThat(line).contains("issuer's keys", "Security's own timeout is then gone"),
                        line -> assertThat(line).contains("token clients"),
                        line -> assertThat(line).contains("user info"));
        List<String> code = Pattern.compile("\\w+\\(.*?\\)(?=, where)")
                .matcher(String.join("\n", warnings))
                .results()
                .map(found -> found.group().replace(" ", ""))
                .toList();
        assertThat(Recipes.code()).contains(code);
        assertThat(code).hasSize(4);
    }

    private static OAuth2UserRequest userRequest(Services issuer) {
        ClientRegistration registration = ClientRegistration.withRegistrationId("login")
                .clientId("orders")
                .authorizationGrantType(AuthorizationGrantType.CLIENT_CREDENTIALS)
                .tokenUri(issuer.url() + "/token")
                .userInfoUri(issuer.url() + "/me")
                .userNameAttributeName("sub")
                .build();
        return new OAuth2UserRequest(
                registration, new OAuth2AccessToken(OAuth2AccessToken.TokenType.BEARER, "t0k", null, null));
    }

    private static ConfigurableApplicationContext start(
            Stack stack, Services issuer, String keysBy, String total, Class<?>... sources) {
        String client = "spring.security.oauth2.client.";
        return Applications.start(
                WebApplicationType.valueOf(stack.name()),
                List.of(sources),
                "http-util.timeout.total=" + total,
                "spring.security.oauth2.resourceserver.jwt." + keysBy + "=" + issuer.url() + "/keys",
                client + "registration.orders.client-id=orders",
                client + "registration.orders.client-secret=secret",
                client + "registration.orders.authorization-grant-type=client_credentials",
                client + "provider.orders.token-uri=" + issuer.url() + "/token");
    }

    private static OAuth2AuthorizeRequest.Builder request() {
        return OAuth2AuthorizeRequest.withClientRegistrationId("orders").principal("kit");
    }

    private static String signed(RSAKey key) throws JOSEException {
        SignedJWT token = new SignedJWT(
                new JWSHeader(JWSAlgorithm.RS256),
                new JWTClaimsSet.Builder().subject("kit").build());
        token.sign(new RSASSASigner(key));
        return token.serialize();
    }
}
