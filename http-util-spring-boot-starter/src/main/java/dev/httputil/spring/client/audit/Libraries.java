package dev.httputil.spring.client.audit;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.logging.Log;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.context.ApplicationContext;
import org.springframework.util.ClassUtils;

/** Knows the libraries that make HTTP clients of their own. One counts when it has beans, not for being on the class path. */
final class Libraries {

    /** Spring AI 1 used Boot's builders. With this class came OpenAI's own client. */
    private static final String OPEN_AI_SETUP = "org.springframework.ai.openai.setup.OpenAiSetup";

    private static final String SILENCE = "The library's own timeout ends a silence, and not a slow answer.";
    private static final String MILLISECONDS = " as well, in whole milliseconds.";

    /** A library's client that does not obey. Once its own timeout is set, that is a remark and no longer a warning. */
    record Finding(String text, boolean isWarning) {

        static Finding of(String library, boolean hasOwnTimeout, String fix, String remark) {
            return new Finding(Advice.warning(library, hasOwnTimeout ? remark : fix), !hasOwnTimeout);
        }

        void writeTo(Log log) {
            if (isWarning) {
                log.warn(text);
            } else {
                log.info(text);
            }
        }
    }

    private final ApplicationContext context;
    private final Advice advice;
    private final List<Finding> findings = new ArrayList<>();

    private Libraries(Advice advice) {
        this.context = advice.context();
        this.advice = advice;
    }

    static List<Finding> findings(Advice advice) {
        Libraries libraries = new Libraries(advice);

        libraries.checkSpringCloud();
        libraries.checkZipkin();
        libraries.checkSpringAi();
        libraries.checkSpringSecurity();
        return libraries.findings;
    }

    /** Boot 4.2 makes a JWT decoder for each stack on the class path, and only that of the running one is used. */
    static boolean isForTheOtherStack(ApplicationContext context, String bean) {
        return bean.matches("(reactiveJ|j)wtDecoderBy.*")
                && context.containsBean(isReactive(context, bean) ? "servletContext" : "webHandler");
    }

    private static boolean isReactive(ApplicationContext context, String decoder) {
        return String.valueOf(context.getType(decoder, false)).endsWith("ReactiveJwtDecoder");
    }

    /** For an application whose scope leaves Feign's clients out. */
    static Optional<Finding> ofFeign(Advice advice) {
        String property = "spring.cloud.openfeign.client.config.default.read-timeout";
        return Optional.of(Finding.of(
                        "OpenFeign's clients",
                        advice.context().getEnvironment().containsProperty(property),
                        Advice.scopeOr("Set " + property + MILLISECONDS),
                        Advice.SCOPE + " " + SILENCE))
                .filter(finding -> advice.beans().has("FeignClientSpecification"));
    }

    private void checkSpringCloud() {
        boolean onBoot4 = Versions.bootIsAtLeast(4, 0);
        if (hasBean("EurekaClientHttpRequestFactorySupplier") && hasBean("EurekaClient")) {
            String section = onBoot4
                    ? "timeout"
                    : hasBean("RestTemplateTransportClientFactories") ? "rest-template-timeout" : "restclient.timeout";
            askForMillis("Eureka's client", "eureka.client." + section + ".socket-timeout");
        }
        if (hasBean("NettyRoutingFilter")) {
            String property = "spring.cloud.gateway.server.webflux.httpclient.response-timeout";
            add(
                    "the routes of Spring Cloud Gateway",
                    isSet(property) || (!onBoot4 && isSet("spring.cloud.gateway.httpclient.response-timeout")),
                    "Set " + property + " as well.",
                    "Its response-timeout ends the wait for the headers, and not a slow body.");
        }
        if (ClassUtils.isPresent(
                        "org.springframework.cloud.config.client.ConfigClientProperties", context.getClassLoader())
                && importsFromConfigServer()) {
            askForMillis("Config Server's client", "spring.cloud.config.request-read-timeout");
        }
    }

    private boolean importsFromConfigServer() {
        return isSet("spring.cloud.bootstrap.enabled")
                || Binder.get(context.getEnvironment())
                        .bind("spring.config.import", Bindable.listOf(String.class))
                        .orElse(List.of())
                        .stream()
                        .anyMatch(location -> location.contains("configserver:"));
    }

    private void checkZipkin() {
        String property = Versions.bootIsAtLeast(4, 0)
                ? "management.tracing.export.zipkin.read-timeout"
                : "management.zipkin.tracing.read-timeout";
        if (hasBean("BytesMessageSender")) {
            findings.add(new Finding(
                    Advice.warning("Zipkin's client", "It sends spans in the background, under " + property + "."),
                    false));
        }
    }

    private void checkSpringAi() {
        if ((hasBean("OpenAiChatModel") || hasBean("OpenAiEmbeddingModel"))
                && ClassUtils.isPresent(OPEN_AI_SETUP, context.getClassLoader())) {
            add(
                    "Spring AI's OpenAI client",
                    isSet("spring.ai.openai.timeout") || isSet("spring.ai.openai.chat.timeout"),
                    "Set spring.ai.openai.timeout as well.",
                    "It has its own timeout.");
        }
    }

    /** These clients are made on first use or are no beans, so {@link ClientFinder} cannot see them. */
    private void checkSpringSecurity() {
        if (isUncustomized("jwtDecoderByIssuerUri") || isUncustomized("reactiveJwtDecoderByIssuerUri")) {
            warn("Spring Security's requests for the issuer's keys", advice.onKeys());
        }
        for (String stack : List.of("", "Reactive")) {
            if (hasBean(stack + "ClientRegistrationRepository")
                    && !hasBean(stack + "OAuth2AccessTokenResponseClient")) {
                warn("Spring Security's default token clients", advice.onTokens(!stack.isEmpty()));
            }
            if (hasBean(stack + "ClientRegistrationRepository")
                    && hasLogin()
                    && !hasBean(stack + "OAuth2UserService")) {
                warn("Spring Security's requests for user info", advice.onUserInfo(!stack.isEmpty()));
            }
        }
    }

    /** A registration for a well-known provider states no grant type, and is one for a login. */
    private boolean hasLogin() {
        String registrations = "spring.security.oauth2.client.registration";
        Map<String, String> keys = Binder.get(context.getEnvironment())
                .bind(registrations, Bindable.mapOf(String.class, String.class))
                .orElse(Map.of());
        long others = keys.entrySet().stream()
                .filter(key -> key.getKey().matches("(?i).*grant.?type")
                        && !key.getValue().equals("authorization_code"))
                .count();
        return keys.keySet().stream()
                        .map(key -> key.replaceFirst("\\..*", ""))
                        .distinct()
                        .count()
                > others;
    }

    private boolean isUncustomized(String decoder) {
        return context.containsBean(decoder)
                && !isForTheOtherStack(context, decoder)
                && !hasBean(
                        isReactive(context, decoder)
                                ? "JwkSetUriReactiveJwtDecoderBuilderCustomizer"
                                : "JwkSetUriJwtDecoderBuilderCustomizer");
    }

    private void askForMillis(String library, String property) {
        add(library, isSet(property), "Set " + property + MILLISECONDS, SILENCE);
    }

    private void add(String library, boolean hasOwnTimeout, String fix, String remark) {
        findings.add(Finding.of(library, hasOwnTimeout, fix, remark));
    }

    private void warn(String library, String fix) {
        findings.add(new Finding(Advice.warning(library, fix), true));
    }

    private boolean isSet(String property) {
        return context.getEnvironment().containsProperty(property);
    }

    private boolean hasBean(String simpleName) {
        return advice.beans().has(simpleName);
    }
}
