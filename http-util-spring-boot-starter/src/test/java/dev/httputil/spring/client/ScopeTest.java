package dev.httputil.spring.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.springframework.test.web.client.match.MockRestRequestMatchers.requestTo;
import static org.springframework.test.web.client.response.MockRestResponseCreators.withSuccess;

import dev.httputil.cookie.CookieJar;
import dev.httputil.timeout.Timeout.Limit;
import java.io.IOException;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.hc.client5.http.impl.classic.HttpClients;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.boot.http.client.ClientHttpRequestFactoryBuilder;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.ApplicationContext;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.http.StreamingHttpOutputMessage;
import org.springframework.http.client.BufferingClientHttpRequestFactory;
import org.springframework.http.client.SimpleClientHttpRequestFactory;
import org.springframework.http.client.reactive.JdkClientHttpConnector;
import org.springframework.test.web.client.MockRestServiceServer;
import org.springframework.web.client.RestClient;
import org.springframework.web.client.RestTemplate;
import org.springframework.web.reactive.function.client.WebClient;

/** Which clients {@code scope: all} reaches. {@link HandBuiltTest} has what it does to each transport. */
@SuppressWarnings("removal")
class ScopeTest extends CallFixture {

    private final AtomicInteger requests = new AtomicInteger();

    private final URI busy = server.on(peer -> {
        requests.incrementAndGet();
        peer.respond(503, "busy");
    });

    private final ApplicationContextRunner all = Client.JDK
            .with()
            .withPropertyValues(
                    "http-util.client.scope=all", "http-util.retry.attempts=2", "http-util.retry.delay=1ms");

    static class OwnTemplate extends RestTemplate {}

    static Stream<Named<Function<ApplicationContext, Object>>> beans() {
        return Stream.of(
                bean("new RestTemplate()", context -> new RestTemplate()),
                bean("a subclass", context -> new OwnTemplate()),
                bean(
                        "a buffering template",
                        context -> new RestTemplate(
                                new BufferingClientHttpRequestFactory(new SimpleClientHttpRequestFactory()))),
                bean("RestClient.create()", context -> RestClient.create()),
                bean("RestClient.builder()", context -> RestClient.builder()),
                bean("WebClient.create()", context -> WebClient.create()),
                bean("WebClient.builder()", context -> WebClient.builder()),
                bean(
                        "Boot's RestClient",
                        context -> boots(context, RestClient.Builder.class).build()),
                bean(
                        "Boot's WebClient",
                        context -> boots(context, WebClient.Builder.class).build()),
                bean(
                        "a wrapper around Boot's factory",
                        context -> new RestTemplate(new BufferingClientHttpRequestFactory(
                                context.getBean(ClientHttpRequestFactoryBuilder.class)
                                        .build()))),
                bean(
                        "Boot's builder with a factory",
                        context -> new Caller.Blocking(boots(context, RestClient.Builder.class)
                                .clone()
                                .requestFactory(new SimpleClientHttpRequestFactory())
                                .build())),
                bean(
                        "Boot's builder with a connector",
                        context -> new Caller.Reactive(boots(context, WebClient.Builder.class)
                                .clientConnector(new JdkClientHttpConnector())
                                .build())),
                bean(
                        "Boot's template builder with a factory",
                        context -> new Caller.Blocking(RestClient.create(
                                RunningBoot.templateOn(context, SimpleClientHttpRequestFactory.class)))));
    }

    /** Twice enforced, a client would make four requests. */
    @ParameterizedTest
    @MethodSource("beans")
    void eachObeysAndOnlyOnce(Function<ApplicationContext, Object> bean) {
        with(all, bean).run(context -> {
            Caller caller = callerOf(context.getBean("own"));

            assertThatThrownBy(() -> caller.get(busy)).hasMessageContaining("503");
            assertThat(requests).hasValue(2);
            assertEndsBy(Limit.TOTAL, 100, () -> caller.get(silent, limit(Limit.TOTAL, 100)));
        });
    }

    @Test
    void byDefaultNoneIsTouched() {
        RestClient own = RestClient.create();

        with(Client.JDK.with("total=1s").withPropertyValues("http-util.retry.attempts=2"), context -> own)
                .withBean(RestTemplate.class)
                .run(context -> {
                    assertThat(context.getBean("own")).isSameAs(own);
                    assertThat(context.getBean(RestTemplate.class).getRequestFactory())
                            .isExactlyInstanceOf(SimpleClientHttpRequestFactory.class);
                });
    }

    @Test
    void aBeanKeepsItsTypeAndAProxyIsLeftAlone() {
        RestClient proxy = (RestClient) new ProxyFactory(RestClient.create()).getProxy();

        with(all, context -> proxy).withBean(OwnTemplate.class).run(context -> {
            assertThat(context.getBean("own")).isSameAs(proxy);
            assertThat(context.getBean(RestTemplate.class)).isExactlyInstanceOf(OwnTemplate.class);
        });
    }

    @Test
    void aTemplateKeepsItsOwnTimeout() {
        SimpleClientHttpRequestFactory factory = new SimpleClientHttpRequestFactory();
        factory.setReadTimeout(100);

        with(all.withPropertyValues("http-util.timeout.sock-read=60s"), context -> new RestTemplate(factory))
                .run(context -> assertThatThrownBy(
                                () -> callerOf(context.getBean("own")).get(silent))
                        .cause()
                        .isExactlyInstanceOf(SocketTimeoutException.class));
    }

    @Test
    void anUploadIsNotHeldBack() {
        CountDownLatch firstPartArrived = new CountDownLatch(1);
        URI uri = server.on(peer -> {
            firstPartArrived.countDown();
            peer.respond(200, "" + peer.readBody().length());
        });
        StreamingHttpOutputMessage.Body body = out -> {
            out.write(new byte[10_000]);
            out.flush();
            await().atMost(MARGIN).until(() -> firstPartArrived.getCount() == 0);
        };

        with(
                        all,
                        context -> RestClient.builder()
                                .requestFactory(new SimpleClientHttpRequestFactory())
                                .build())
                .run(context -> assertThat(context.getBean("own", RestClient.class)
                                .put()
                                .uri(uri)
                                .body(body)
                                .retrieve()
                                .body(String.class))
                        .isEqualTo("10000"));
    }

    @Test
    void aMockServerWorksAsBefore() {
        all.withBean(RestTemplate.class).run(context -> {
            RestTemplate template = context.getBean(RestTemplate.class);
            RestClient.Builder builder = context.getBean(RestClient.Builder.class);
            for (MockRestServiceServer mock : List.of(
                    MockRestServiceServer.bindTo(template).build(),
                    MockRestServiceServer.bindTo(builder).build())) {
                mock.expect(requestTo(healthy)).andRespond(withSuccess("mocked", null));
            }

            assertThat(template.getForObject(healthy, String.class)).isEqualTo("mocked");
            assertThat(new Caller.Blocking(builder.build()).get(healthy)).isEqualTo("mocked");
        });
    }

    @Test
    void aBuilderForHttpUrlConnectionIsNoLongerRefused() {
        Client.JDK
                .withBuilder(ClientHttpRequestFactoryBuilder.simple(), "total=100ms")
                .withPropertyValues("http-util.client.scope=all")
                .run(Client.JDK.calls(caller -> assertEndsBy(Limit.TOTAL, 100, () -> caller.get(silent))));
    }

    /** In either scope, since it is one of Boot's clients. */
    @Test
    void aCustomizerMayReplaceApachesClient() throws IOException {
        try (var own = HttpClients.createDefault()) {
            Client.HTTP_COMPONENTS
                    .withBuilder(
                            ClientHttpRequestFactoryBuilder.httpComponents()
                                    .withCustomizer(factory -> factory.setHttpClient(own)),
                            "total=200ms")
                    .run(Client.HTTP_COMPONENTS.calls(caller -> {
                        assertEndsBy(Limit.TOTAL, 200, () -> caller.get(silent));
                        assertServerSeesClose();
                    }));
        }
    }

    @Test
    void aJarWorksOrIsRefusedAloud() {
        URI login = server.on(peer -> peer.respond(200, peer.values("Cookie").toString(), "Set-Cookie: a=1"));
        CookieJar jar = CookieJar.create();

        HandBuilt.URL_CONNECTION.with().run(HandBuilt.URL_CONNECTION.calls(caller -> {
            caller.get(login, HttpCalls.cookies(jar));
            assertThat(caller.get(login, HttpCalls.cookies(jar))).isEqualTo("[a=1]");
        }));
        HandBuilt.UNKNOWN
                .with()
                .run(HandBuilt.UNKNOWN.calls(
                        caller -> assertThatThrownBy(() -> caller.get(login, HttpCalls.cookies(jar)))
                                .hasMessageContaining("cannot take a cookie jar")));
    }

    @Test
    void anUnknownScopeStopsStartUp() {
        Client.JDK
                .with()
                .withPropertyValues("http-util.client.scope=every")
                .run(context -> assertThat(context)
                        .getFailure()
                        .hasStackTraceContaining("http-util.client.scope")
                        .hasStackTraceContaining("Write boot or all."));
    }

    private static Named<Function<ApplicationContext, Object>> bean(
            String name, Function<ApplicationContext, Object> bean) {
        return Named.of(name, bean);
    }

    private static <T> T boots(ApplicationContext context, Class<T> builder) {
        return context.getBean(
                builder.equals(RestClient.Builder.class) ? "restClientBuilder" : "webClientBuilder", builder);
    }

    private static ApplicationContextRunner with(
            ApplicationContextRunner runner, Function<ApplicationContext, Object> bean) {
        return runner.withInitializer(context ->
                ((GenericApplicationContext) context).registerBean("own", Object.class, () -> bean.apply(context)));
    }

    private static Caller callerOf(Object bean) {
        if (bean instanceof RestTemplate template) {
            return callerOf(RestClient.create(template));
        } else if (bean instanceof RestClient.Builder builder) {
            return callerOf(builder.build());
        } else if (bean instanceof WebClient.Builder builder) {
            return callerOf(builder.build());
        }
        return bean instanceof RestClient blocking
                ? new Caller.Blocking(blocking)
                : bean instanceof WebClient reactive ? new Caller.Reactive(reactive) : (Caller) bean;
    }
}
