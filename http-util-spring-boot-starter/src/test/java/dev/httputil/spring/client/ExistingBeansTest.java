package dev.httputil.spring.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.httputil.timeout.Timeout.Limit;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ProxySelector;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.apache.hc.core5.http.HttpHost;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.springframework.aop.scope.ScopedObject;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.http.client.ClientHttpRequestFactoryBuilder;
import org.springframework.boot.http.client.JdkClientHttpRequestFactoryBuilder;
import org.springframework.boot.http.client.reactive.ClientHttpConnectorBuilder;
import org.springframework.boot.http.client.reactive.JdkClientHttpConnectorBuilder;
import org.springframework.boot.restclient.RestTemplateBuilder;
import org.springframework.boot.restclient.autoconfigure.RestTemplateAutoConfiguration;
import org.springframework.boot.resttestclient.TestRestTemplate;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Primary;
import org.springframework.context.support.SimpleThreadScope;
import org.springframework.core.io.buffer.DataBuffer;
import org.springframework.core.io.buffer.DefaultDataBufferFactory;
import org.springframework.http.HttpMethod;
import org.springframework.http.ResponseCookie;
import org.springframework.http.client.ClientHttpResponse;
import org.springframework.http.client.HttpComponentsClientHttpRequestFactory;
import org.springframework.web.client.RestClient;
import org.springframework.web.client.RestTemplate;
import org.springframework.web.context.annotation.RequestScope;
import org.springframework.web.reactive.function.client.WebClient;
import reactor.netty.http.client.HttpClient;

/** Beans and code that an application had before the starter. */
@SuppressWarnings("removal") // RestTemplate is on its way out, and still in use
class ExistingBeansTest extends CallFixture {

    @Configuration(proxyBeanMethods = false)
    static class BuildersByClass {
        @Bean
        @Primary
        JdkClientHttpRequestFactoryBuilder factories() {
            return ClientHttpRequestFactoryBuilder.jdk();
        }

        @Bean
        JdkClientHttpRequestFactoryBuilder otherFactories() {
            return ClientHttpRequestFactoryBuilder.jdk();
        }

        @Bean
        JdkClientHttpConnectorBuilder connectors() {
            return ClientHttpConnectorBuilder.jdk();
        }

        @Bean
        List<Object> injected(JdkClientHttpRequestFactoryBuilder first, JdkClientHttpConnectorBuilder second) {
            return List.of(first, second);
        }

        @Bean
        RestClient qualified(@Qualifier("factories") ClientHttpRequestFactoryBuilder<?> builder) {
            return RestClient.builder().requestFactory(builder.build()).build();
        }

        @Bean
        RestClient otherQualified(@Qualifier("otherFactories") ClientHttpRequestFactoryBuilder<?> builder) {
            return RestClient.builder().requestFactory(builder.build()).build();
        }

        @Bean
        Optional<Object> otherInjected(@Qualifier("otherFactories") JdkClientHttpRequestFactoryBuilder builder) {
            return Optional.of(builder);
        }
    }

    @Configuration(proxyBeanMethods = false)
    static class Templates {
        @Bean
        RestTemplate before(RestTemplateBuilder builder) {
            return builder.build();
        }

        @Bean
        TestRestTemplate user(RestTemplateBuilder builder) {
            return new TestRestTemplate(builder);
        }

        @Bean
        RestTemplate after(RestTemplateBuilder builder) {
            return builder.build();
        }
    }

    @Configuration(proxyBeanMethods = false)
    static class ScopedClients {
        @Bean
        @RequestScope
        RestTemplate template() {
            return new RestTemplate();
        }

        @Bean
        @RequestScope
        RestClient.Builder restClients() {
            return RestClient.builder();
        }

        @Bean
        @RequestScope
        WebClient.Builder webClients() {
            return WebClient.builder();
        }
    }

    @Test
    void aScopedClientIsNotTouchedOutsideItsScope() {
        Client.JDK
                .with()
                .withPropertyValues("http-util.hosts[orders].timeout.total=1s")
                .withUserConfiguration(ScopedClients.class)
                .run(context -> {
                    assertThat(context.getBean("restClients")).isInstanceOf(ScopedObject.class);
                    assertThat(context.getBean("webClients")).isInstanceOf(ScopedObject.class);
                    RestTemplate template = context.getBean(RestTemplate.class);

                    context.getBeanFactory().registerScope("request", new SimpleThreadScope());
                    assertThat(template.getClientHttpRequestInitializers()).hasSize(1);
                });
    }

    @Test
    void aBuilderBeanIsInjectedByItsClassAndBootsClientsStillObey() {
        Client.JDK
                .with("total=200ms")
                .withUserConfiguration(BuildersByClass.class)
                .run(context -> {
                    assertThat(context.getBean("injected"))
                            .isEqualTo(List.of(context.getBean("factories"), context.getBean("connectors")));
                    assertEndsBy(
                            Limit.TOTAL, 200, () -> Client.JDK.callerOf(context).get(silent));
                    assertEndsBy(
                            Limit.TOTAL,
                            200,
                            () -> Client.WEB_CLIENT_JDK.callerOf(context).get(silent));
                });
    }

    @Test
    void aBuilderBeanOfADeclaredClassObeysWhenItsNameQualifiesTheInterface() {
        Client.JDK
                .with("total=200ms")
                .withUserConfiguration(BuildersByClass.class)
                .run(context -> {
                    assertThat(context.getBean("otherInjected"))
                            .isEqualTo(Optional.of(context.getBean("otherFactories")));
                    for (String name : List.of("qualified", "otherQualified")) {
                        Caller caller = new Caller.Blocking(context.getBean(name, RestClient.class));
                        assertEndsBy(Limit.TOTAL, 200, () -> caller.get(dripping(40, 50)));
                    }
                });
    }

    @Test
    void aTestRestTemplateHasTheStockClient() {
        Client.HTTP_COMPONENTS
                .with("total=200ms")
                .withConfiguration(AutoConfigurations.of(RestTemplateAutoConfiguration.class))
                .withUserConfiguration(Templates.class)
                .run(context -> {
                    TestRestTemplate user = context.getBean(TestRestTemplate.class);
                    assertThat(user.getRestTemplate().getRequestFactory())
                            .isInstanceOf(HttpComponentsClientHttpRequestFactory.class);
                    assertThat(user.withBasicAuth("a", "b").getForObject(dripping(8, 50), String.class))
                            .hasSize(8);
                    assertThat(context.getBeansOfType(RestTemplate.class).values())
                            .hasSize(2)
                            .allSatisfy(template ->
                                    assertEndsBy(Limit.TOTAL, 200, () -> template.getForObject(silent, String.class)));
                });
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.MATCH_NONE, names = "WEB_CLIENT.*")
    void aBodyThatAnInterceptorHasReadAndClosedIsAsOnStockBoot(Client client) {
        List<Object> outcomes = new ArrayList<>();
        for (String enabled : List.of("false", "true")) {
            client.with("total=60s")
                    .withPropertyValues("http-util.client.enabled=" + enabled)
                    .run(context -> {
                        Caller caller = new Caller.Blocking(context.getBean(RestClient.Builder.class)
                                .requestInterceptor((request, body, execution) -> {
                                    ClientHttpResponse response = execution.execute(request, body);
                                    try (InputStream logged = response.getBody()) {
                                        logged.readAllBytes();
                                    }
                                    return response;
                                })
                                .build());
                        Throwable thrown = catchThrowable(() -> outcomes.add("200 " + caller.get(healthy)));
                        if (thrown != null) {
                            outcomes.add(typesOf(thrown));
                        }
                    });
        }
        assertThat(outcomes.get(1)).isEqualTo(outcomes.get(0));
    }

    @Test
    void theJdksConnectorKeepsItsParserAndItsBuffers() {
        URI login = server.on(peer -> peer.respond(200, "in", "Set-Cookie: a=1"));
        DefaultDataBufferFactory buffers = new DefaultDataBufferFactory();
        var builder = ClientHttpConnectorBuilder.jdk().withCustomizer(connector -> {
            connector.setBufferFactory(buffers);
            connector.setCookieParser(
                    header -> List.of(ResponseCookie.from("parsed", "2").build()));
        });

        Client.WEB_CLIENT_JDK
                .withBuilder(builder, "total=60s")
                .run(context -> assertThat(context.getBean(WebClient.Builder.class)
                                .build()
                                .get()
                                .uri(login)
                                .exchangeToFlux(response -> response.bodyToFlux(DataBuffer.class)
                                        .map(buffer ->
                                                List.of(response.cookies().keySet(), buffer.factory())))
                                .blockLast())
                        .containsExactly(Set.of("parsed"), buffers));
    }

    @ParameterizedTest
    @EnumSource(names = {"JDK", "HTTP_COMPONENTS", "WEB_CLIENT_JDK", "WEB_CLIENT_HTTP_COMPONENTS"})
    void aProxysCredentialsFollowARedirectThroughThatProxy(Client client) {
        URI echo = server.on(
                peer -> peer.respond(200, peer.values("Proxy-Authorization") + " " + peer.values("Authorization")));
        URI moved = server.on(
                peer -> peer.respond(302, "", "Location: http://localhost:" + echo.getPort() + echo.getPath()));
        ProxySelector selector =
                ProxySelector.of(new InetSocketAddress(InetAddress.getLoopbackAddress(), echo.getPort()));
        Object builder = switch (client) {
            case JDK -> ClientHttpRequestFactoryBuilder.jdk().withProxySelector(selector);
            case WEB_CLIENT_JDK ->
                ClientHttpConnectorBuilder.jdk().withHttpClientCustomizer(http -> http.proxy(selector));
            case HTTP_COMPONENTS ->
                ClientHttpRequestFactoryBuilder.httpComponents()
                        .withHttpClientCustomizer(http -> http.setProxy(HttpHost.create(echo)));
            default ->
                ClientHttpConnectorBuilder.httpComponents()
                        .withHttpClientCustomizer(http -> http.setProxy(HttpHost.create(echo)));
        };
        Map<String, String> secrets = Map.of("Proxy-Authorization", "Basic cDpx", "Authorization", "Bearer a");

        client.withBuilder(builder, "total=60s")
                .run(client.calls(
                        caller -> assertThat(caller.send(HttpMethod.GET, moved, secrets, null, Caller.NO_ATTRIBUTES)
                                        .getBody())
                                .isEqualTo("[Basic cDpx] []")));
        client.with("total=60s")
                .run(client.calls(
                        caller -> assertThat(caller.send(HttpMethod.GET, moved, secrets, null, Caller.NO_ATTRIBUTES)
                                        .getBody())
                                .isEqualTo("[] []")));
    }

    @ParameterizedTest
    @EnumSource(names = {"REACTOR", "WEB_CLIENT"})
    void credentialsThatReactorsRedirectCallbackAddsAreSent(Client client) {
        URI echo = server.on(peer -> peer.respond(200, peer.values("Authorization") + " " + peer.values("Cookie")));
        URI moved = server.on(
                peer -> peer.respond(302, "", "Location: http://localhost:" + echo.getPort() + echo.getPath()));
        UnaryOperator<HttpClient> forward = http -> http.followRedirect(
                true, (previous, request) -> request.header("Authorization", previous.get("Authorization")));
        Object builder = client.isReactive()
                ? ClientHttpConnectorBuilder.reactor().withHttpClientCustomizer(forward)
                : ClientHttpRequestFactoryBuilder.reactor().withHttpClientCustomizer(forward);

        client.withBuilder(builder, "total=60s")
                .run(client.calls(caller -> assertThat(caller.send(
                                        HttpMethod.GET,
                                        moved,
                                        Map.of("Authorization", "Bearer a", "Cookie", "own=1"),
                                        null,
                                        Caller.NO_ATTRIBUTES)
                                .getBody())
                        .isEqualTo("[Bearer a] []")));
    }
}
