package dev.httputil.spring.autoconfigure;

import static org.assertj.core.api.Assertions.assertThat;

import dev.httputil.spring.client.EnforcingClients;
import dev.httputil.spring.web.errors.Server;
import dev.httputil.timeout.Timeout;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.http.client.ClientHttpRequestFactoryBuilder;
import org.springframework.boot.http.client.autoconfigure.HttpClientAutoConfiguration;
import org.springframework.boot.http.client.autoconfigure.imperative.ImperativeHttpClientAutoConfiguration;
import org.springframework.boot.http.client.autoconfigure.reactive.ReactiveHttpClientAutoConfiguration;
import org.springframework.boot.http.client.autoconfigure.service.HttpServiceClientPropertiesAutoConfiguration;
import org.springframework.boot.restclient.RestTemplateBuilder;
import org.springframework.boot.restclient.autoconfigure.RestClientAutoConfiguration;
import org.springframework.boot.restclient.autoconfigure.RestTemplateAutoConfiguration;
import org.springframework.boot.restclient.autoconfigure.service.HttpServiceClientAutoConfiguration;
import org.springframework.boot.test.context.FilteredClassLoader;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.boot.webclient.autoconfigure.WebClientAutoConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Lazy;
import org.springframework.context.annotation.Scope;
import org.springframework.http.client.BufferingClientHttpRequestFactory;
import org.springframework.http.client.ClientHttpRequestFactory;
import org.springframework.http.client.ReactorResourceFactory;
import org.springframework.http.client.SimpleClientHttpRequestFactory;
import org.springframework.http.client.reactive.ClientHttpConnector;
import org.springframework.http.client.reactive.JdkClientHttpConnector;
import org.springframework.security.oauth2.client.endpoint.RestClientClientCredentialsTokenResponseClient;
import org.springframework.security.oauth2.jwt.JwtDecoder;
import org.springframework.security.oauth2.jwt.NimbusJwtDecoder;
import org.springframework.security.oauth2.jwt.NimbusReactiveJwtDecoder;
import org.springframework.security.oauth2.server.resource.introspection.SpringOpaqueTokenIntrospector;
import org.springframework.test.web.client.MockRestServiceServer;
import org.springframework.web.client.RestClient;
import org.springframework.web.client.RestTemplate;
import org.springframework.web.client.support.RestClientAdapter;
import org.springframework.web.reactive.function.client.WebClient;
import org.springframework.web.reactive.function.client.support.WebClientAdapter;
import org.springframework.web.service.annotation.GetExchange;
import org.springframework.web.service.invoker.HttpExchangeAdapter;
import org.springframework.web.service.invoker.HttpServiceProxyFactory;
import org.springframework.web.service.registry.ImportHttpServices;

/** No call is made here. Each kind of client is warned of once, so a test fails if Spring renames a field that we read. */
@ExtendWith(OutputCaptureExtension.class)
@SuppressWarnings("removal")
class ClientWarningsTest {
    private static final String TOTAL = "http-util.timeout.total=10s";
    private static final String UNCALLED = "http://127.0.0.1/uncalled";
    private static final String PREFIX = "http-util's limits do not apply to ";

    private final ApplicationContextRunner application = new ApplicationContextRunner()
            .withConfiguration(AutoConfigurations.of(
                    HttpUtilClientAuditAutoConfiguration.class,
                    HttpUtilClientAutoConfiguration.class,
                    HttpUtilTimeoutAutoConfiguration.class,
                    HttpClientAutoConfiguration.class,
                    ImperativeHttpClientAutoConfiguration.class,
                    ReactiveHttpClientAutoConfiguration.class,
                    HttpServiceClientPropertiesAutoConfiguration.class,
                    HttpServiceClientAutoConfiguration.class,
                    RestClientAutoConfiguration.class,
                    RestTemplateAutoConfiguration.class,
                    WebClientAutoConfiguration.class))
            .withPropertyValues("spring.http.clients.imperative.factory=jdk")
            .withBean(ReactorResourceFactory.class, Server::ownResources);

    private final CapturedOutput output;

    ClientWarningsTest(CapturedOutput output) {
        this.output = output;
    }

    private List<String> warningsOf(ApplicationContextRunner runner, String... properties) {
        int before = output.length();
        runner.withPropertyValues(properties).run(context -> assertThat(context).hasNotFailed());
        return warningsSince(before);
    }

    private List<String> warningsSince(int offset) {
        return warningsIn(output.getAll().substring(offset));
    }

    static List<String> warningsIn(String log) {
        return log.lines()
                .filter(line -> line.contains("WARN") && line.contains("ClientAuditAutoConfiguration"))
                .map(line -> line.replaceFirst(".*ClientAuditAutoConfiguration\\s*(--|:) ", ""))
                .toList();
    }

    interface Orders {
        @GetExchange("/orders")
        String list();
    }

    private static Orders orders(HttpExchangeAdapter adapter) {
        return HttpServiceProxyFactory.builderFor(adapter).build().createClient(Orders.class);
    }

    static class Service {
        final Object client;

        Service(Object client) {
            this.client = client;
        }
    }

    static class Bypassing {
        @Bean
        Service injected(RestClient created) {
            return new Service(created);
        }

        @Bean
        RestClient created() {
            return RestClient.create();
        }

        @Bean
        Object proxied() {
            return new ProxyFactory(new Service(RestClient.create())).getProxy();
        }

        @Bean
        RestTemplate constructed() {
            return new RestTemplate();
        }

        @Bean
        RestTemplate ownFactory(RestTemplateBuilder builder) {
            return builder.requestFactory(() -> new SimpleClientHttpRequestFactory())
                    .build();
        }

        @Bean
        RestTemplate ownFactoryBuilder(RestTemplateBuilder builder) {
            return builder.requestFactoryBuilder(ClientHttpRequestFactoryBuilder.jdk())
                    .build();
        }

        @Bean
        WebClient ownConnector(WebClient.Builder builder) {
            return builder.clientConnector(new JdkClientHttpConnector()).build();
        }

        @Bean
        Orders reactiveInterface() {
            return orders(WebClientAdapter.create(WebClient.create()));
        }

        @Bean
        Orders blockingInterface() {
            return orders(RestClientAdapter.create(RestClient.create()));
        }
    }

    @Test
    void namesEachClientThatBypassesTheLimitsWithItsFix() {
        assertThat(warningsOf(application.withUserConfiguration(Bypassing.class), TOTAL))
                .containsExactly(
                        PREFIX
                                + "bean 'created'. Set http-util.client.scope=all. Or build a RestClient from Boot's RestClient.Builder bean, and keep its request factory.",
                        PREFIX
                                + "bean 'constructed', bean 'ownFactory', bean 'ownFactoryBuilder'. Set http-util.client.scope=all."
                                + " Or build a RestTemplate from Boot's RestTemplateBuilder bean, and keep its request factory.",
                        PREFIX
                                + "bean 'ownConnector'. Set http-util.client.scope=all. Or build a WebClient from Boot's WebClient.Builder bean, and keep its connector.",
                        PREFIX
                                + "bean 'reactiveInterface'. Build a WebClient from Boot's WebClient.Builder bean, and keep its connector.",
                        PREFIX
                                + "bean 'blockingInterface', ClientWarningsTest.Service.client. Build a RestClient from Boot's RestClient.Builder bean, and keep its request factory.");
    }

    static class BuildersAndTransports {
        @Bean
        RestClient.Builder blocking() {
            return RestClient.builder();
        }

        @Bean
        @Scope("prototype")
        WebClient.Builder reactive() {
            return WebClient.builder();
        }

        @Bean
        ClientHttpConnector connector(WebClient.Builder used) {
            return new JdkClientHttpConnector();
        }

        @Bean
        ClientHttpRequestFactory factory() {
            return new SimpleClientHttpRequestFactory();
        }
    }

    @Test
    void namesBuildersAndTransportsToo() {
        assertThat(warningsOf(application.withUserConfiguration(BuildersAndTransports.class), TOTAL))
                .satisfiesExactlyInAnyOrder(
                        line -> assertThat(line).contains("'blocking'", "configurer.configure(RestClient.builder())"),
                        line -> assertThat(line).contains("'reactive'", "clientConnector(connector)"),
                        line -> assertThat(line).contains("'connector'", "ClientHttpConnectorBuilder"),
                        line -> assertThat(line).contains("'factory'", "ClientHttpRequestFactoryBuilder"));
    }

    static class Security {
        @Bean
        JwtDecoder keys() {
            return NimbusJwtDecoder.withJwkSetUri(UNCALLED).build();
        }

        @Bean
        NimbusReactiveJwtDecoder reactiveKeys() {
            return NimbusReactiveJwtDecoder.withJwkSetUri(UNCALLED).build();
        }

        @Bean
        RestClientClientCredentialsTokenResponseClient tokens() {
            return new RestClientClientCredentialsTokenResponseClient();
        }

        @Bean
        SpringOpaqueTokenIntrospector introspector() {
            return new SpringOpaqueTokenIntrospector(UNCALLED, new RestTemplate());
        }
    }

    @Test
    void findsTheClientsInsideSecuritysBeans() {
        assertThat(warningsOf(application.withUserConfiguration(Security.class), TOTAL))
                .satisfiesExactly(
                        line -> assertThat(line).contains("bean 'keys', bean 'reactiveKeys'.", "restOperations("),
                        line -> assertThat(line).contains("bean 'tokens'.", "setRestClient"),
                        line -> assertThat(line).contains("bean 'introspector'.", "Construct the introspector"));
    }

    static class Obeying {
        @Bean
        RestClient fromBoot(RestClient.Builder builder) {
            return builder.requestInterceptor((request, body, next) -> next.execute(request, body))
                    .build();
        }

        @Bean
        Service webClient(WebClient.Builder builder) {
            return new Service(
                    builder.filter((request, next) -> next.exchange(request)).build());
        }

        @Bean
        Service keptBuilder(WebClient.Builder builder) {
            return new Service(builder);
        }

        @Bean
        RestTemplate template(RestTemplateBuilder builder) {
            return builder.build();
        }

        @Bean
        RestClient wrapped() {
            ClientHttpRequestFactory enforcing = EnforcingClients.requestFactory(Timeout.normalize(1));
            ClientHttpRequestFactory own = (uri, method) -> enforcing.createRequest(uri.normalize(), method);
            return RestClient.builder()
                    .requestFactory(new BufferingClientHttpRequestFactory(own))
                    .build();
        }

        @Bean
        RestTemplate mendedLater() {
            return new RestTemplate();
        }

        @Bean
        Service mending(RestTemplate mendedLater, ClientHttpRequestFactoryBuilder<?> builder) {
            mendedLater.setRequestFactory(builder.build());
            return new Service(mendedLater);
        }

        @Bean
        RestTemplate mocked() {
            RestTemplate template = new RestTemplate();
            MockRestServiceServer.createServer(template);
            return template;
        }

        @Bean
        Orders byHand(RestClient fromBoot) {
            return orders(RestClientAdapter.create(fromBoot));
        }

        @Bean
        JwtDecoder keys(RestTemplate template) {
            return NimbusJwtDecoder.withJwkSetUri(UNCALLED)
                    .restOperations(template)
                    .build();
        }

        @Bean
        NimbusReactiveJwtDecoder reactiveKeys(WebClient.Builder builder) {
            return NimbusReactiveJwtDecoder.withJwkSetUri(UNCALLED)
                    .webClient(builder.build())
                    .build();
        }
    }

    @ImportHttpServices(group = "order-service", types = Orders.class)
    static class Grouped {}

    @ParameterizedTest
    @ValueSource(strings = {"jdk", "http-components", "jetty", "reactor"})
    void raisesNoFalseAlarm(String transport) {
        assertThat(warningsOf(
                        application.withUserConfiguration(Obeying.class, Grouped.class),
                        TOTAL,
                        "http-util.groups.orderService.timeout.total=5s",
                        "spring.http.clients.read-timeout=9s",
                        "spring.http.clients.imperative.factory=" + transport,
                        "spring.http.clients.reactive.connector=" + transport))
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "hosts[a.example].timeout.connect=1s, 1",
        "hosts[a.example].send-deadline=true, 1",
        "deadline.request=5s, 1",
        "deadline.accept=envoy, 1",
        "timeout.total=0, 0",
        "deadline.request=0, 0",
        "auth.realm=unrelated, 0"
    })
    void warnsOnlyWhenSomethingIsLimited(String property, int warnings) {
        assertThat(warningsOf(
                        application.withBean(RestClient.class, () -> RestClient.create()), "http-util." + property))
                .hasSize(warnings);
    }

    @Test
    void aTimeoutBeanIsALimitToo() {
        assertThat(warningsOf(application
                        .withBean(Timeout.class, () -> Timeout.normalize(1))
                        .withBean(RestClient.class, () -> RestClient.create())))
                .hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"http-util.client.warnings=off", "http-util.client.enabled=false"})
    void onePropertyTurnsTheWarningsOff(String off) {
        assertThat(warningsOf(
                        application.withUserConfiguration(Bypassing.class),
                        TOTAL,
                        "spring.http.clients.read-timeout=1m",
                        off))
                .isEmpty();
    }

    static class MadeOnFirstUse {
        @Bean
        @Lazy
        RestClient lazy() {
            return RestClient.create();
        }
    }

    @Test
    void aLazyBeanIsNamedWhenItIsMade() {
        int before = output.length();
        application
                .withUserConfiguration(MadeOnFirstUse.class)
                .withPropertyValues(TOTAL)
                .run(context -> {
                    assertThat(warningsSince(before)).isEmpty();
                    context.getBean("lazy");
                    assertThat(warningsSince(before)).singleElement().asString().contains("bean 'lazy'");
                });
    }

    @Test
    void boot4WithoutAClientStarterIsToldToAddOne() {
        ApplicationContextRunner bare = new ApplicationContextRunner()
                .withConfiguration(AutoConfigurations.of(HttpUtilClientAuditAutoConfiguration.class))
                .withClassLoader(new FilteredClassLoader(
                        "org.springframework.boot.restclient", "org.springframework.boot.webclient"));

        assertThat(warningsOf(bare, TOTAL)).singleElement().asString().contains("Add spring-boot-starter-restclient");
        assertThat(warningsOf(bare)).isEmpty();
    }

    @Test
    void aGroupThatDoesNotExistIsNamed() {
        assertThat(warningsOf(
                        application
                                .withUserConfiguration(Grouped.class)
                                .withBean(RestClient.class, () -> RestClient.create()),
                        "http-util.groups.orders.timeout.total=1s"))
                .containsExactly("http-util.groups.orders has no effect, since no HTTP interface group has that name."
                        + " Use one of [order-service].");
    }

    @Test
    void aTotalThatCutsBootsReadTimeoutShortIsNamed() {
        String read = "spring.http.clients.read-timeout=60000";

        assertThat(warningsOf(application.withUserConfiguration(Obeying.class), TOTAL, read))
                .containsExactly("A total of 10s ends calls before the read timeout of 60s of"
                        + " spring.http.clients.read-timeout is reached."
                        + " Set http-util.timeout.total above 60s, or lower that read timeout.");
        assertThat(warningsOf(application, TOTAL, read, "http-util.timeout.sock-read=1s"))
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "timeout.connect=1s, 1",
        "groups.order-service.timeout.total=20s, 1",
        "groups.order-service.timeout.total=2m, 0",
        "groups.order-service.timeout.total=0, 0",
        "groups.order-service.timeout.sock-read=1s, 0",
        "hosts[orders.example].timeout.total=2m, 0",
        "hosts[other.example].timeout.total=2m, 1"
    })
    void aGroupsReadTimeoutIsHeldAgainstTheTotalThatAppliesToIt(String property, int warnings) {
        assertThat(warningsOf(
                        application.withUserConfiguration(Grouped.class),
                        TOTAL,
                        "spring.http.serviceclient.order-service.base-url=https://orders.example",
                        "spring.http.serviceclient.order-service.read-timeout=1m",
                        "http-util." + property))
                .hasSize(warnings)
                .allSatisfy(
                        line -> assertThat(line).contains("Set http-util.groups.order-service.timeout.total above"));
    }

    static class Patient {
        @Bean
        RestTemplate reports(RestTemplateBuilder builder) {
            return builder.readTimeout(Duration.ofMinutes(1)).build();
        }

        @Bean
        Service hidden(RestTemplateBuilder builder) {
            return new Service(
                    List.of(builder.readTimeout(Duration.ofSeconds(30)).build()));
        }
    }

    @Test
    void aClientsOwnReadTimeoutIsHeldAgainstTheTotal() {
        ApplicationContextRunner patient = application.withUserConfiguration(Patient.class);

        assertThat(warningsOf(patient, TOTAL))
                .satisfiesExactly(
                        line -> assertThat(line).contains("total of 10s", "60s of bean 'reports'", "hosts[<its host>]"),
                        line -> assertThat(line).contains("30s of a client"));
        assertThat(warningsOf(patient, TOTAL, "http-util.hosts[reports.example].timeout.total=2m"))
                .isEmpty();
    }
}
