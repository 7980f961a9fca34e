package dev.httputil.spring.client.interfaces;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.springframework.aot.hint.predicate.RuntimeHintsPredicates.reflection;

import dev.httputil.auth.BearerAuth;
import dev.httputil.spring.autoconfigure.HttpUtilInterfacesAutoConfiguration;
import dev.httputil.spring.client.CallTimeout;
import dev.httputil.spring.client.HttpInterfaces;
import dev.httputil.spring.internal.PrivateState;
import dev.httputil.spring.testing.Upstream;
import dev.httputil.timeout.Timeout;
import java.net.URI;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.springframework.aot.hint.RuntimeHints;
import org.springframework.beans.factory.FactoryBean;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.format.support.DefaultFormattingConversionService;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.client.RestClient;
import org.springframework.web.client.support.RestClientAdapter;
import org.springframework.web.service.annotation.GetExchange;
import org.springframework.web.service.invoker.HttpServiceProxyFactory;

/** What happens when an interface and its factory do not fit. */
class InterfaceSetUpTest {
    private static final BearerAuth TOKEN = BearerAuth.of("s3cret");

    @AutoClose
    private final Upstream server = Upstream.plain();

    private final URI echo =
            server.on(peer -> peer.respond(200, peer.values("Authorization").toString()));

    interface Plain {
        @GetExchange
        String annotated(URI uri, @RequestHeader("Authorization") BearerAuth auth);

        @GetExchange
        String typed(URI uri, BearerAuth auth, Timeout timeout);
    }

    interface Limited {
        @GetExchange
        @CallTimeout(total = "${orders.limit}")
        String get(URI uri);
    }

    interface Misplaced {
        @GetExchange
        String get(URI uri);

        @CallTimeout(total = "1s")
        default String twice(URI uri) {
            return get(uri) + get(uri);
        }
    }

    private static HttpServiceProxyFactory.Builder stock() {
        return HttpServiceProxyFactory.builderFor(RestClientAdapter.create(RestClient.create()));
    }

    private static HttpServiceProxyFactory.Builder configured() {
        return HttpInterfaces.configure(stock());
    }

    private static <T> ApplicationContextRunner withBean(Class<T> type, HttpServiceProxyFactory.Builder factory) {
        return new ApplicationContextRunner()
                .withConfiguration(AutoConfigurations.of(HttpUtilInterfacesAutoConfiguration.class))
                .withBean(type, () -> factory.build().createClient(type));
    }

    record Client<T>(Class<T> type) implements FactoryBean<T> {
        @Override
        public T getObject() {
            return stock().build().createClient(type);
        }

        @Override
        public Class<T> getObjectType() {
            return type;
        }
    }

    private static void failsWith(ApplicationContextRunner runner, String... parts) {
        runner.run(context -> assertThat(context).getFailure().rootCause().hasMessageContainingAll(parts));
    }

    @Test
    void aBeanFromAStockFactorySendsRealCredentials() {
        withBean(Plain.class, stock())
                .run(context -> assertThat(context.getBean(Plain.class).annotated(echo, TOKEN))
                        .isEqualTo("[Bearer s3cret]"));
    }

    @Test
    void whatAFactoryBeanMakesIsABeanLikeAnyOther() {
        new ApplicationContextRunner()
                .withConfiguration(AutoConfigurations.of(HttpUtilInterfacesAutoConfiguration.class))
                .withBean("plain", Client.class, () -> new Client<>(Plain.class))
                .withBean("limited", Client.class, () -> new Client<>(Limited.class))
                .run(context -> {
                    assertThat(context.getBean(Plain.class).annotated(echo, TOKEN))
                            .isEqualTo("[Bearer s3cret]");
                    assertThatThrownBy(() -> context.getBean(Limited.class))
                            .rootCause()
                            .hasMessageContaining("Limited would be ignored");
                });
    }

    @Test
    void theApplicationsOwnConverterStillDecides() {
        DefaultFormattingConversionService own = new DefaultFormattingConversionService();
        own.addConverter(BearerAuth.class, String.class, auth -> "Token " + auth.token());

        for (HttpServiceProxyFactory.Builder factory : List.of(stock(), configured())) {
            withBean(Plain.class, factory.conversionService(own))
                    .run(context -> assertThat(context.getBean(Plain.class).annotated(echo, TOKEN))
                            .isEqualTo("[Token s3cret]"));
        }
    }

    @Test
    void aBeanTakesItsPlaceholdersFromTheApplication() {
        withBean(Limited.class, configured())
                .withPropertyValues("orders.limit=9s")
                .run(context ->
                        assertThat(context.getBean(Limited.class).get(echo)).isEqualTo("[]"));
    }

    @Test
    void anAnnotationThatCannotBeObeyedEndsStartUp() {
        failsWith(withBean(Limited.class, stock()), "Limited would be ignored", "HttpInterfaces.configure");
        failsWith(
                withBean(Limited.class, configured()), "total = \"${orders.limit}\"", "Could not resolve placeholder");
        failsWith(
                withBean(Limited.class, configured()).withPropertyValues("orders.limit=500"),
                "Limited.get",
                "500ms or 500s");
        failsWith(withBean(Misplaced.class, configured()), "Misplaced.twice", "no @HttpExchange method");
    }

    @Test
    void aProxyThatIsNoBeanSaysHowToResolvePlaceholders() {
        Limited limited = configured().build().createClient(Limited.class);

        assertThatThrownBy(() -> limited.get(echo)).hasMessageContaining("embeddedValueResolver");
        assertThat(server.acceptedConnections()).isZero();
    }

    @Test
    @SuppressWarnings("removal") // applications will have RestTemplate for years
    void restTemplatesAdapterTakesHeadersButRefusesLimits() {
        HttpServiceProxyFactory.Builder factory = configured()
                .exchangeAdapter(org.springframework.web.client.support.RestTemplateAdapter.create(
                        new org.springframework.web.client.RestTemplate()));
        Plain plain = factory.build().createClient(Plain.class);

        assertThat(plain.typed(echo, TOKEN, null)).isEqualTo("[Bearer s3cret]");
        assertThatThrownBy(() -> plain.typed(echo, TOKEN, Timeout.normalize(1)))
                .hasMessageContainingAll("The Timeout of", "Plain.typed", "RestTemplateAdapter");
        failsWith(withBean(Limited.class, factory).withPropertyValues("orders.limit=1s"), "RestTemplateAdapter");
    }

    @Test
    void everyHintedFieldExists() {
        RuntimeHints hints = new RuntimeHints();
        new InterfaceHints().registerHints(hints, getClass().getClassLoader());
        PrivateState.all().stream()
                .filter(member -> member.toString().contains(".invoker."))
                .forEach(member -> member.registerHints(hints.reflection()));

        assertThat(reflection().onType(CallTimeout.class)).accepts(hints);
        assertThat(hints.reflection()
                        .typeHints()
                        .flatMap(type -> type.fields()
                                .map(field -> Map.entry(type.getType().getName(), field.getName()))))
                .hasSize(6)
                .allSatisfy(field -> assertThat(Class.forName(field.getKey())).hasDeclaredFields(field.getValue()));
    }
}
