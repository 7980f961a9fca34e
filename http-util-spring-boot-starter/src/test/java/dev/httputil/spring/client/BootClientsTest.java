package dev.httputil.spring.client;

import static dev.httputil.spring.client.CallFixture.assertEndsBy;
import static dev.httputil.spring.client.CallFixture.limit;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.httputil.spring.testing.Applications;
import dev.httputil.spring.testing.OwnThread;
import dev.httputil.spring.testing.Peer;
import dev.httputil.spring.testing.Upstream;
import dev.httputil.timeout.Timeout;
import dev.httputil.timeout.Timeout.Limit;
import io.micrometer.core.instrument.MeterRegistry;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.http.client.ClientHttpRequestFactoryBuilder;
import org.springframework.boot.http.client.reactive.ClientHttpConnectorBuilder;
import org.springframework.boot.restclient.RestTemplateBuilder;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.annotation.Configuration;
import org.springframework.http.HttpMethod;
import org.springframework.http.client.reactive.ClientHttpConnector;
import org.springframework.http.client.reactive.ReactorClientHttpConnector;
import org.springframework.web.client.RestClient;
import org.springframework.web.reactive.function.client.WebClient;
import org.springframework.web.service.annotation.GetExchange;
import org.springframework.web.service.registry.HttpServiceGroup;
import org.springframework.web.service.registry.ImportHttpServices;
import reactor.core.publisher.Mono;

/** Every way to get a client leads to an enforcing one, or to a clear refusal. */
@ExtendWith(OutputCaptureExtension.class)
class BootClientsTest {
    @AutoClose
    private final Upstream server = Upstream.plain();

    private final URI silent = server.on(Peer::fallSilent);
    private final URI echo = server.on(peer -> peer.respond(200, peer.head().toString()));

    interface Blocking {
        @GetExchange
        String get(URI uri);
    }

    interface Reactive {
        @GetExchange
        Mono<String> get(URI uri);
    }

    @Configuration(proxyBeanMethods = false)
    @ImportHttpServices(group = "blocking", types = Blocking.class)
    @ImportHttpServices(group = "reactive", types = Reactive.class, clientType = HttpServiceGroup.ClientType.WEB_CLIENT)
    static class Groups {}

    @ParameterizedTest
    @EnumSource
    @SuppressWarnings("removal") // RestTemplate is on its way out, and still in use
    void everyClientOfEveryKindOfApplicationObeys(WebApplicationType kind, CapturedOutput log) {
        try (var application = Applications.start(kind, List.of(Groups.class), "http-util.timeout.total=300ms")) {

            Caller rest = new Caller.Blocking(
                    application.getBean(RestClient.Builder.class).build());
            Caller web = new Caller.Reactive(
                    application.getBean(WebClient.Builder.class).build());
            List<ThrowingCallable> calls = new ArrayList<>(List.of(
                    () -> rest.get(silent),
                    () -> web.get(silent),
                    () -> application.getBean(Blocking.class).get(silent),
                    () -> application.getBean(Reactive.class).get(silent).block()));
            if (kind != WebApplicationType.REACTIVE) { // where Boot has no such builder
                var template = application.getBean(RestTemplateBuilder.class).build();
                calls.add(() -> template.getForObject(silent, String.class));
            }

            calls.stream()
                    .map(call -> OwnThread.start(() -> assertEndsBy(Limit.TOTAL, 300, call)))
                    .toList()
                    .forEach(CompletableFuture::join);
            assertThat(application
                            .getBean(MeterRegistry.class)
                            .find("http.client.requests")
                            .timers())
                    .isNotEmpty();
            assertThat(log.getOut())
                    .containsOnlyOnce(
                            "HTTP clients on http-components and reactor for WebClient enforce Timeout[total=300ms]");
        }
    }

    @Test
    void aCallRefinesItsClientsTimeoutThroughInterceptors() {
        Client.JDK.with().withBean(Timeout.class, () -> Timeout.normalize(0.3)).run(context -> {
            Caller caller = new Caller.Blocking(context.getBean(RestClient.Builder.class)
                    .requestInterceptor((request, body, execution) -> execution.execute(request, body))
                    .defaultRequest(request -> request.attributes(limit(Limit.SOCK_READ, 500)))
                    .build());

            assertThat(CallFixture.sourceOf(assertEndsBy(Limit.TOTAL, 300, () -> caller.get(silent))))
                    .isEqualTo("Timeout bean");
            assertEndsBy(Limit.SOCK_READ, 500, () -> caller.get(silent, limit(Limit.TOTAL, 0)));
        });
    }

    @Test
    void attributesPassThroughBuffering() {
        Client.HTTP_COMPONENTS.with().run(context -> {
            Caller caller = new Caller.Blocking(context.getBean(RestClient.Builder.class)
                    .bufferContent((uri, method) -> true)
                    .build());

            assertEndsBy(Limit.TOTAL, 200, () -> caller.get(silent, limit(Limit.TOTAL, 200)));
        });
    }

    @Test
    void aTimeoutBeanOverridesThePropertiesLimitByLimit() {
        Client.JDK
                .with("total=200ms")
                .withBean(Timeout.class, () -> Timeout.unset().withConnect(Duration.ofSeconds(5)))
                .run(Client.JDK.calls(caller -> assertThat(
                                CallFixture.sourceOf(assertEndsBy(Limit.TOTAL, 200, () -> caller.get(silent))))
                        .isEqualTo("http-util.timeout.total")));
    }

    @Test
    void aConnectorBeanThatEscapesEnforcementIsNotCalledEnforced(CapturedOutput log) {
        Client.WEB_CLIENT
                .with("total=1s")
                .withBean(ClientHttpConnector.class, ReactorClientHttpConnector::new)
                .run(context -> assertThat(log)
                        .contains("HTTP clients on jdk enforce")
                        .doesNotContain("reactor for WebClient"));
    }

    @Test
    void aTransportsOwnSilenceLimitEndsACallAsSockRead() {
        // Jetty's also runs while a connection is being set up, which is slow in a JVM that is cold and busy.
        Caller jetty = enforcing(ClientHttpRequestFactoryBuilder.jetty()
                .withHttpClientCustomizer(client -> client.setIdleTimeout(2000)));
        Caller apache = enforcing(ClientHttpRequestFactoryBuilder.httpComponents()
                .withCustomizer(factory -> factory.setReadTimeout(300)));
        Caller reactor = enforcing(ClientHttpRequestFactoryBuilder.reactor()
                .withHttpClientCustomizer(client -> client.responseTimeout(Duration.ofMillis(300))));

        assertEndsBy(Limit.SOCK_READ, 2000, () -> jetty.get(silent));
        assertEndsBy(Limit.SOCK_READ, 300, () -> apache.get(silent));
        assertEndsBy(Limit.SOCK_READ, 300, () -> reactor.get(silent));
    }

    @Test
    void reactorsDefaultsAndBaseUrlKeepTheirMeaningForCredentials() {
        Caller caller = enforcing(ClientHttpRequestFactoryBuilder.reactor()
                .withHttpClientCustomizer(
                        client -> client.baseUrl(echo.resolve("/").toString())
                                .headers(headers -> headers.set("Authorization", "Bearer service"))));
        var get = HttpMethod.GET;

        assertThat(caller.get(echo)).contains("Bearer service");
        assertThat(caller.send(
                                get,
                                URI.create("/1"),
                                Map.of("Authorization", "Bearer user"),
                                null,
                                Caller.NO_ATTRIBUTES)
                        .getBody())
                .containsOnlyOnce("Bearer ")
                .contains("Bearer user");
    }

    @Test
    void aStreamedBodyIsWrittenAgainForARedirect() {
        URI target =
                server.on(peer -> peer.respond(200, "got " + peer.readBody().length()));
        URI moved = server.on(peer -> peer.respond(307, peer.readBody(), "Location: " + target));

        assertThat(enforcing(ClientHttpRequestFactoryBuilder.jdk()).upload(moved, 2, 3, Duration.ZERO))
                .isEqualTo("got 6");
    }

    private static Caller enforcing(ClientHttpRequestFactoryBuilder<?> builder) {
        return new Caller.Blocking(RestClient.builder()
                .requestFactory(EnforcingClients.requestFactoryBuilder(builder, Timeout.normalize(60))
                        .build())
                .build());
    }

    @Test
    void aClientBuiltByHandKeepsItsCustomizers() {
        var builder = EnforcingClients.requestFactoryBuilder(
                ClientHttpRequestFactoryBuilder.jdk().withCustomizer(factory -> {
                    factory.enableCompression(false);
                    factory.setReadTimeout(500);
                }),
                Timeout.unset().withConnect(Duration.ofSeconds(5)));
        Caller customized = new Caller.Blocking(
                RestClient.builder().requestFactory(builder.build()).build());
        Caller detected = new Caller.Blocking(RestClient.builder()
                .requestFactory(EnforcingClients.requestFactory(Timeout.normalize(0.2)))
                .build());
        Caller reactive = new Caller.Reactive(WebClient.builder()
                .clientConnector(
                        EnforcingClients.connectorBuilder(ClientHttpConnectorBuilder.reactor(), Timeout.normalize(0.2))
                                .build())
                .build());

        assertEndsBy(Limit.TOTAL, 500, () -> customized.get(silent));
        assertThat(customized.get(echo, CallFixture.PATIENT)).doesNotContain("gzip");
        assertEndsBy(Limit.TOTAL, 200, () -> detected.get(silent));
        assertEndsBy(Limit.TOTAL, 200, () -> reactive.get(silent));
    }

    @Test
    void webClientRunsTheApplicationsCallbackOnce() {
        AtomicInteger runs = new AtomicInteger();

        Client.WEB_CLIENT
                .with("total=60s")
                .run(context -> assertThat(context.getBean(WebClient.Builder.class)
                                .build()
                                .get()
                                .uri(echo)
                                .cookie("a", "1")
                                .cookie("b", "2")
                                .httpRequest(request -> runs.incrementAndGet())
                                .retrieve()
                                .bodyToMono(String.class)
                                .block())
                        .contains("Cookie: a=1; b=2"));
        assertThat(runs).hasValue(1);
    }

    @ParameterizedTest
    @CsvSource({"JDK, jetty or reactor", "WEB_CLIENT, one of Boot's reactor()"})
    void anUnsupportedTransportNeverRunsUnenforced(Client client, String fix) {
        ClientHttpConnectorBuilder<ClientHttpConnector> ownBuilder = settings -> new ReactorClientHttpConnector();
        ApplicationContextRunner runner = client.isReactive()
                ? client.withBuilder(ownBuilder)
                : Client.BOOT.withPropertyValues("spring.http.clients.imperative.factory=simple");

        for (String limit : List.of("hosts[a.com].timeout.total=1s", "deadline.request=1s", "deadline.accept=envoy")) {
            runner.withPropertyValues("http-util." + limit)
                    .run(context -> assertThat(context).getFailure().hasStackTraceContaining(fix));
        }
        runner.withPropertyValues("http-util.timeout.total=1s", "http-util.client.enabled=false")
                .run(context -> assertThat(context).hasNotFailed());
        runner.withPropertyValues("http-util.timeout.total=0", "http-util.deadline.request=0")
                .run(client.calls(caller -> assertThat(caller.get(echo)).contains("GET")));
        runner.run(client.calls(caller -> {
            assertThat(caller.get(echo)).contains("GET");
            assertThatThrownBy(() -> caller.get(echo, limit(Limit.TOTAL, 100))).hasStackTraceContaining(fix);
        }));
    }

    @ParameterizedTest
    @CsvSource({"302, ?q=a b, /2?q=a%20b", "301, 1, /1", "308, /1#top, /1 "})
    void ourRedirectsResolveALocationAsBrowsersDo(int status, String location, String expected) {
        URI start = server.on(peer -> peer.respond(
                peer.head().get(0).contains("?") ? 200 : status, peer.head().get(0), "Location: " + location));

        Client.JDK
                .with("total=60s")
                .run(Client.JDK.calls(caller -> assertThat(caller.get(start)).contains("GET " + expected)));
    }

    @Test
    void ourRedirectToABareQueryKeepsAPathBeyondAscii() {
        URI start = server.on(peer -> peer.respond(
                peer.head().get(0).contains("?") ? 200 : 302, peer.head().get(0), "Location: ?page=2"));

        Client.JDK
                .with("total=60s")
                .run(Client.JDK.calls(caller ->
                        assertThat(caller.get(URI.create(start + "/é日"))).contains("/%C3%A9%E6%97%A5?page=2")));
    }

    @Test
    void ourRedirectsEndAtALoopAndAtAnotherScheme() {
        URI loop = server.on(peer -> peer.respond(302, "", "Location: /2"));
        URI file = server.on(peer -> peer.respond(302, "stay", "Location: file:///notes"));

        Client.JDK.with("total=60s").run(Client.JDK.calls(caller -> {
            assertThatThrownBy(() -> caller.get(loop)).hasMessageContaining("more than 20 times");
            assertThat(caller.get(file)).isEqualTo("stay");
        }));
    }
}
