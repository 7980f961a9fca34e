package dev.httputil.spring.client.audit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.springframework.context.ApplicationContext;
import org.springframework.util.ClassUtils;

/**
 * Knows the libraries that make HTTP clients of their own. One counts when it has beans, not for being on the class path,
 * and no longer once its own timeout is set.
 */
final class Libraries {
    /** Spring AI 1 used Boot's builders. With this class came OpenAI's own client. */
    private static final String OPEN_AI_SETUP = "org.springframework.ai.openai.setup.OpenAiSetup";

    private final ApplicationContext context;

    private final BeanTypes beans;

    private final List<String> warnings = new ArrayList<>();

    private Libraries(ApplicationContext context) {
        this.context = context;
        this.beans = new BeanTypes(context);
    }

    static List<String> warnings(ApplicationContext context) {
        Libraries libraries = new Libraries(context);
        libraries.checkSpringCloud();
        libraries.checkSpringAi();
        libraries.checkSpringSecurity();
        return libraries.warnings;
    }

    /** Boot 4.2 makes a JWT decoder for each stack on the class path, and only that of the running one is used. */
    static boolean isForTheOtherStack(ApplicationContext context, String bean) {
        return bean.matches("(reactiveJ|j)wtDecoderBy.*")
                && context.containsBean(isReactive(context, bean) ? "servletContext" : "webHandler");
    }

    private static boolean isReactive(ApplicationContext context, String decoder) {
        return String.valueOf(context.getType(decoder, false)).endsWith("ReactiveJwtDecoder");
    }

    private void checkSpringCloud() {
        if (hasBean("FeignClientSpecification")) {
            askFor("OpenFeign's clients", "spring.cloud.openfeign.client.config.default.read-timeout");
        }
        if (hasBean("EurekaClientHttpRequestFactorySupplier") && hasBean("EurekaClient")) {
            String section = Versions.bootIsAtLeast(4, 0)
                    ? "timeout"
                    : hasBean("RestTemplateTransportClientFactories") ? "rest-template-timeout" : "restclient.timeout";
            askFor("Eureka's client", "eureka.client." + section + ".socket-timeout");
        }
        if (hasBean("NettyRoutingFilter")) {
            askFor(
                    "the routes of Spring Cloud Gateway",
                    "spring.cloud.gateway.server.webflux.httpclient.response-timeout",
                    "spring.cloud.gateway.httpclient.response-timeout");
        }
    }

    private void checkSpringAi() {
        if ((hasBean("OpenAiChatModel") || hasBean("OpenAiEmbeddingModel"))
                && ClassUtils.isPresent(OPEN_AI_SETUP, context.getClassLoader())) {
            askFor("Spring AI's OpenAI client", "spring.ai.openai.timeout", "spring.ai.openai.chat.timeout");
        }
    }

    /** These clients are made on first use or are no beans, so {@link ClientFinder} cannot see them. */
    private void checkSpringSecurity() {
        if (isUncustomized("jwtDecoderByIssuerUri") || isUncustomized("reactiveJwtDecoderByIssuerUri")) {
            warnings.add(Bypasses.warning("Spring Security's requests for the issuer's keys", Bypasses.JWKS_FIX));
        }
        if ((hasBean("ClientRegistrationRepository") && !hasBean("OAuth2AccessTokenResponseClient"))
                || (hasBean("ReactiveClientRegistrationRepository")
                        && !hasBean("ReactiveOAuth2AccessTokenResponseClient"))) {
            warnings.add(Bypasses.warning("Spring Security's default token clients", Bypasses.TOKENS_FIX));
        }
    }

    private boolean isUncustomized(String decoder) {
        return context.containsBean(decoder)
                && !isForTheOtherStack(context, decoder)
                && !hasBean(
                        isReactive(context, decoder)
                                ? "JwkSetUriReactiveJwtDecoderBuilderCustomizer"
                                : "JwkSetUriJwtDecoderBuilderCustomizer");
    }

    private void askFor(String library, String property, String... alternatives) {
        if (!isSet(property) && Arrays.stream(alternatives).noneMatch(this::isSet)) {
            warnings.add(Bypasses.warning(library, "Set " + property + " as well."));
        }
    }

    private boolean isSet(String property) {
        return context.getEnvironment().containsProperty(property);
    }

    private boolean hasBean(String simpleName) {
        return beans.has(simpleName);
    }
}
