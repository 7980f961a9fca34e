package dev.httputil.spring.client.audit;

import dev.httputil.spring.client.audit.Client.Kind;
import dev.httputil.spring.client.settings.ClientSettings;
import java.util.Optional;
import java.util.stream.Stream;
import org.springframework.context.ApplicationContext;
import org.springframework.util.StringUtils;

/** Says how to make a client obey, with only such beans as this application has. */
record Advice(BeanTypes beans, ApplicationContext context, ClientSettings settings) {

    static final String SCOPE = "Set http-util.client.scope=all.";

    private static final String FACTORIES = ", where factories is Boot's ClientHttpRequestFactoryBuilder bean.";
    private static final String TEMPLATE = "new RestTemplate(factories.build())";
    private static final String WEB_CLIENT = "WebClient.builder().clientConnector(connector).build()";
    private static final String CONNECTOR = ", where connector is Boot's ClientHttpConnector bean.";

    static String warning(String what, String fix) {
        return "http-util's limits do not apply to " + what + ". " + fix;
    }

    static String scopeOr(String fix) {
        return SCOPE + " Or " + StringUtils.uncapitalize(fix);
    }

    String on(Client client) {
        boolean reactive = client.kind() == Kind.WEB_CLIENT;
        return switch (client.use()) {
            case APPLICATION, HTTP_INTERFACE -> on(client.kind());
            case JWKS -> onKeys();
            case INTROSPECTION ->
                reactive
                        ? "Construct the introspector with " + WEB_CLIENT + CONNECTOR
                        : "Construct the introspector with " + TEMPLATE + FACTORIES;
            case TOKENS -> onTokens(reactive);
            case USER_INFO -> onUserInfo(reactive);
        };
    }

    /** Such a client replaces one that has timeouts of its own. */
    String onKeys() {
        boolean isBounded = Stream.of(
                        settings.global().total(), settings.global().sockRead())
                .flatMap(Optional::stream)
                .anyMatch(limit -> !limit.isZero());
        return "Give the decoder's builder restOperations(" + TEMPLATE + ")" + FACTORIES
                + " If it is reactive, give it webClient(" + WEB_CLIENT + ")" + CONNECTOR
                + (isBounded
                        ? ""
                        : " Set http-util.hosts[<the issuer>].timeout.total too, since Security's own timeout is then gone.");
    }

    String onTokens(boolean reactive) {
        return "Declare the grant's token response client as a bean, and call its "
                + (reactive
                        ? "setWebClient(" + WEB_CLIENT + ")" + CONNECTOR
                        : "setRestClient(RestClient.builder().requestFactory(factories.build())"
                                + ".messageConverters(List.of(new FormHttpMessageConverter(), new OAuth2AccessTokenResponseHttpMessageConverter()))"
                                + ".defaultStatusHandler(new OAuth2ErrorResponseErrorHandler()).build())" + FACTORIES);
    }

    String onUserInfo(boolean reactive) {
        return reactive
                ? "Declare a DefaultReactiveOAuth2UserService bean with setWebClient(" + WEB_CLIENT + ")" + CONNECTOR
                        + " Declare an OidcReactiveOAuth2UserService bean too, and give it the first by setOauth2UserService."
                : "Declare a DefaultOAuth2UserService bean with setRestOperations(" + TEMPLATE + ")" + FACTORIES
                        + " Declare an OidcUserService bean too, and give it the first by setOauth2UserService.";
    }

    private String on(Kind kind) {
        String anyStack = "Give it the request factory factories.build()" + FACTORIES;
        String starter = context.containsBean("webClientBuilder") ? "" : "Add spring-boot-starter-webclient. ";
        return switch (kind) {
            case REST_CLIENT ->
                context.containsBean("restClientBuilder") && beans.has("RestClientBuilderConfigurer")
                        ? "Build a RestClient from Boot's RestClient.Builder bean, and keep its request factory."
                        : anyStack;
            case REST_CLIENT_BUILDER ->
                beans.has("RestClientBuilderConfigurer")
                        ? "Inject Boot's RestClientBuilderConfigurer and use configurer.configure(RestClient.builder())."
                        : anyStack;
            case REST_TEMPLATE ->
                beans.has("RestTemplateBuilder")
                        ? "Build a RestTemplate from Boot's RestTemplateBuilder bean, and keep its request factory."
                        : anyStack;
            case WEB_CLIENT ->
                starter + "Build a WebClient from Boot's WebClient.Builder bean, and keep its connector.";
            case ADOPTING_BUILDER -> throw new IllegalArgumentException("Such a builder obeys");
            case WEB_CLIENT_BUILDER ->
                "Inject Boot's ClientHttpConnector and use WebClient.builder().clientConnector(connector).";
            case REQUEST_FACTORY -> "Build a request factory with Boot's ClientHttpRequestFactoryBuilder bean.";
            case CONNECTOR -> "Build a connector with Boot's ClientHttpConnectorBuilder bean.";
        };
    }
}
