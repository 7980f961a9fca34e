package dev.httputil.spring.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.httputil.spring.client.blocking.EnforcingRequestFactory;
import dev.httputil.spring.client.call.Enforcing;
import dev.httputil.spring.client.settings.CallAttributes;
import dev.httputil.spring.testing.Applications;
import dev.httputil.timeout.CallTimeoutException;
import dev.httputil.timeout.Timeout;
import dev.httputil.timeout.Timeout.Limit;
import io.micrometer.core.instrument.MeterRegistry;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.http.client.ClientHttpRequestFactoryBuilder;
import org.springframework.boot.restclient.RestTemplateBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.http.HttpRequest;
import org.springframework.http.client.ClientHttpRequestExecution;
import org.springframework.http.client.ClientHttpRequestFactory;
import org.springframework.http.client.ClientHttpResponse;
import org.springframework.http.client.support.HttpRequestWrapper;
import org.springframework.web.client.RestClient;
import org.springframework.web.client.RestTemplate;
import org.springframework.web.reactive.function.client.ClientRequest;
import org.springframework.web.reactive.function.client.WebClient;
import org.springframework.web.service.registry.HttpServiceGroup;
import org.springframework.web.service.registry.HttpServiceProxyRegistry;
import org.springframework.web.service.registry.ImportHttpServices;
import org.springframework.web.util.UriComponentsBuilder;

/** The order of the levels, in one application that has them all. Each level has a value of its own. */
@SuppressWarnings("removal") // RestTemplate is on its way out, and still in use
class WhichLimitTest extends CallFixture {

    @Configuration(proxyBeanMethods = false)
    @ImportHttpServices(group = "ours", types = BootClientsTest.Blocking.class)
    @ImportHttpServices(group = "boots", types = BootClientsTest.Blocking.class)
    @ImportHttpServices(group = "plain", types = BootClientsTest.Blocking.class)
    @ImportHttpServices(
            group = "ours-reactive",
            types = BootClientsTest.Reactive.class,
            clientType = HttpServiceGroup.ClientType.WEB_CLIENT)
    @ImportHttpServices(
            group = "boots-reactive",
            types = BootClientsTest.Reactive.class,
            clientType = HttpServiceGroup.ClientType.WEB_CLIENT)
    static class Groups {
        @Bean
        RestTemplate template(RestTemplateBuilder builder) {
            return builder.interceptors(WhichLimitTest::balance).build();
        }
    }

    @AutoClose
    private static final ConfigurableApplicationContext APPLICATION = Applications.start(
            WebApplicationType.NONE,
            List.of(Groups.class),
            "spring.http.clients.read-timeout=190ms",
            "spring.http.serviceclient.ours.read-timeout=170ms",
            "spring.http.serviceclient.boots.read-timeout=170ms",
            "spring.http.serviceclient.boots-reactive.read-timeout=190ms",
            "http-util.timeout.sock-read=110ms",
            "http-util.hosts[localhost].timeout.sock-read=160ms",
            "http-util.hosts[orders].timeout.sock-read=150ms",
            "http-util.hosts[billing].timeout.connect=60s",
            "http-util.groups.ours.timeout.sock-read=140ms",
            "http-util.groups.ours-reactive.timeout.sock-read=140ms");

    private final URI byName = at("localhost");

    private URI at(String host) {
        return URI.create("http://" + host + ':' + silent.getPort() + silent.getPath());
    }

    /** Does what a load balancer does. */
    private static ClientHttpResponse balance(HttpRequest request, byte[] body, ClientHttpRequestExecution execution)
            throws IOException {
        return execution.execute(
                new HttpRequestWrapper(request) {
                    @Override
                    public URI getURI() {
                        return toLocalhost(request.getURI());
                    }
                },
                body);
    }

    private static URI toLocalhost(URI uri) {
        return UriComponentsBuilder.fromUri(uri).host("localhost").build().toUri();
    }

    private static String endOf(ThrowingCallable call) {
        Throwable thrown = catchThrowable(call);
        CallTimeoutException timeout =
                CallTimeoutException.find(thrown).orElseThrow(() -> new AssertionError("No timeout", thrown));
        return timeout.value().toMillis() + " " + timeout.source().orElseThrow();
    }

    private static <T> T group(String name, Class<T> type) {
        return APPLICATION.getBean(HttpServiceProxyRegistry.class).getClient(name, type);
    }

    @Test
    void aCallsArgumentBeatsItsAnnotationWhichBeatsItsClientsAttribute() {
        Caller caller = Client.JDK.callerOf(APPLICATION);
        Function<Integer, Timeout> read = millis -> Timeout.unset().withSockRead(Duration.ofMillis(millis));
        Consumer<Map<String, Object>> attribute = limit(Limit.SOCK_READ, 200);
        Consumer<Map<String, Object>> annotated =
                attribute.andThen(all -> CallAttributes.putAnnotated(all, read.apply(210), null));
        Consumer<Map<String, Object>> argument =
                annotated.andThen(all -> CallAttributes.putArgumentTimeout(all, read.apply(220)));

        assertThat(endOf(() -> caller.get(byName, attribute))).isEqualTo("200 HttpCalls.timeout");
        assertThat(endOf(() -> caller.get(byName, annotated))).isEqualTo("210 @CallTimeout");
        assertThat(endOf(() -> caller.get(byName, argument))).isEqualTo("220 Timeout argument");
    }

    @Test
    void aGroupBeatsAHostWhichBeatsTheClientsOwnWhichBeatsTheGlobalLimit() {
        var blocking = BootClientsTest.Blocking.class;
        var reactive = BootClientsTest.Reactive.class;

        assertThat(endOf(() -> group("ours", blocking).get(byName)))
                .isEqualTo("140 http-util.groups.ours.timeout.sock-read");
        assertThat(endOf(() -> group("ours-reactive", reactive).get(byName).block()))
                .isEqualTo("140 http-util.groups.ours-reactive.timeout.sock-read");
        assertThat(endOf(() -> group("boots", blocking).get(byName)))
                .isEqualTo("160 http-util.hosts[localhost].timeout.sock-read");
        assertThat(endOf(() -> group("boots", blocking).get(silent))).isEqualTo("170 client's read timeout");
        assertThat(endOf(() -> group("plain", blocking).get(silent))).isEqualTo("110 http-util.timeout.sock-read");
    }

    @Test
    void aClientsOwnReadTimeoutCountsEvenIfItEqualsBootsGlobalOne() {
        RestTemplate template = APPLICATION
                .getBean(RestTemplateBuilder.class)
                .readTimeout(Duration.ofMillis(190))
                .build();

        assertThat(endOf(() -> template.getForObject(silent, String.class))).isEqualTo("190 client's read timeout");
        assertThat(endOf(() -> group("boots-reactive", BootClientsTest.Reactive.class)
                        .get(silent)
                        .block()))
                .isEqualTo("190 client's read timeout");
    }

    @Test
    void aServicesNameBeatsTheHostThatItBecame() {
        Caller rest = new Caller.Blocking(APPLICATION
                .getBean(RestClient.Builder.class)
                .requestInterceptor(WhichLimitTest::balance)
                .build());
        Caller web = new Caller.Reactive(APPLICATION
                .getBean(WebClient.Builder.class)
                .filter((request, next) -> next.exchange(ClientRequest.from(request)
                        .url(toLocalhost(request.url()))
                        .build()))
                .build());
        RestTemplate template = APPLICATION.getBean(RestTemplate.class);

        assertThat(List.<Consumer<URI>>of(rest::get, web::get, uri -> template.getForObject(uri, String.class)))
                .allSatisfy(get -> {
                    assertThat(endOf(() -> get.accept(at("orders"))))
                            .isEqualTo("150 http-util.hosts[orders].timeout.sock-read");
                    assertThat(endOf(() -> get.accept(at("billing"))))
                            .isEqualTo("160 http-util.hosts[localhost].timeout.sock-read");
                });
    }

    @Test
    void theCounterTellsTheLimitAndItsSource() {
        Caller caller = Client.JDK.callerOf(APPLICATION);

        for (int i = 0; i < 2; i++) {
            assertEndsBy(Limit.TOTAL, 50, () -> caller.get(silent, limit(Limit.TOTAL, 50)));
        }
        assertThat(caller.get(healthy, PATIENT)).isEqualTo("ok");
        assertThat(APPLICATION
                        .getBean(MeterRegistry.class)
                        .get("http.client.timeouts")
                        .tags("limit", "total", "source", "HttpCalls.timeout")
                        .counter()
                        .count())
                .isEqualTo(2);
    }

    @Test
    void jettysDefaultReadTimeoutIsTheClientsOwnOnlyWhereACustomizerSetsIt() {
        var untouched = ClientHttpRequestFactoryBuilder.jetty();
        Function<ClientHttpRequestFactoryBuilder<?>, ClientHttpRequestFactory> enforced =
                builder -> EnforcingClients.requestFactoryBuilder(builder, Timeout.normalize(60))
                        .build();
        var factory = (EnforcingRequestFactory) enforced.apply(untouched);

        assertThat(factory.ownReadTimeout()).isEmpty();
        assertThat(factory.getDelegate()).hasFieldOrPropertyWithValue("readTimeout", 10_000L);
        assertThat(((Enforcing) enforced.apply(untouched.withCustomizer(own -> own.setReadTimeout(10_000))))
                        .ownReadTimeout())
                .hasValue(Duration.ofSeconds(10));
    }
}
