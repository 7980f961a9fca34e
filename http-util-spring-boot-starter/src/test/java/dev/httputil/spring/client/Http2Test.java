package dev.httputil.spring.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.params.provider.EnumSource.Mode.EXCLUDE;

import dev.httputil.spring.testing.HangUpAfterGoAway;
import dev.httputil.spring.testing.OwnThread;
import dev.httputil.spring.testing.Tls;
import dev.httputil.timeout.Timeout.Limit;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.eclipse.jetty.client.transport.HttpClientConnectionFactory;
import org.eclipse.jetty.client.transport.HttpClientTransportDynamic;
import org.eclipse.jetty.http2.client.HTTP2Client;
import org.eclipse.jetty.http2.client.transport.ClientConnectionFactoryOverHTTP2;
import org.eclipse.jetty.http2.client.transport.HttpClientTransportOverHTTP2;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.http.client.ClientHttpRequestFactoryBuilder;
import org.springframework.boot.http.client.reactive.ClientHttpConnectorBuilder;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.web.client.RestClient;
import org.springframework.web.reactive.function.client.WebClient;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;
import reactor.netty.DisposableServer;
import reactor.netty.http.Http2SslContextSpec;
import reactor.netty.http.HttpProtocol;
import reactor.netty.http.client.HttpClient;
import reactor.netty.http.server.HttpServer;
import reactor.netty.resources.ConnectionProvider;
import reactor.netty.resources.LoopResources;
import reactor.netty.tcp.SslProvider;

/** Calls that share one connection. Apache's blocking client has no HTTP/2. */
class Http2Test extends CallFixture {
    private static final int WINDOW = 64 * 1024;

    /** The server's own, so that it does not compete with the client for Reactor's global loops. */
    @AutoClose("dispose")
    private static final LoopResources LOOPS = LoopResources.create("http2-server", 1, true);

    private final Set<Object> connections = ConcurrentHashMap.newKeySet();
    private final AtomicInteger openConnections = new AtomicInteger();
    private final CountDownLatch waiting = new CountDownLatch(1);
    private final CountDownLatch reset = new CountDownLatch(2);
    private final CompletableFuture<String> uploaded = new CompletableFuture<>();
    private final Sinks.Empty<Void> finish = Sinks.empty();

    @AutoClose("disposeNow")
    private final DisposableServer http2 = startServer();

    private final URI base = URI.create("https://127.0.0.1:" + http2.port() + "/");

    private DisposableServer startServer() {
        SslProvider.GenericSslContextSpec<?> tls =
                Http2SslContextSpec.forServer(Tls.bundle().getManagers().getKeyManagerFactory());
        return HttpServer.create()
                .runOn(LOOPS)
                .host("127.0.0.1")
                .protocol(HttpProtocol.H2)
                .doOnChannelInit((observer, channel, address) -> {
                    openConnections.incrementAndGet();
                    channel.closeFuture().addListener(closed -> openConnections.decrementAndGet());
                })
                .secure(spec -> spec.sslContext(tls))
                .handle((request, response) -> {
                    HangUpAfterGoAway.addForApache(request);
                    connections.add(request.remoteAddress());
                    return switch (request.path()) {
                        case "silent" -> Mono.<Void>never().doOnCancel(reset::countDown);
                        case "stall" ->
                            response.sendString(Flux.just("a")
                                    .concatWith(Flux.<String>never().doOnCancel(reset::countDown)));
                        case "slow" ->
                            response.sendString(finish.asMono()
                                    .doOnSubscribe(begun -> waiting.countDown())
                                    .thenReturn("slow"));
                        case "large" -> response.sendByteArray(Mono.just(new byte[4 * WINDOW]));
                        case "overlong" ->
                            response.sendString(
                                    Flux.just("x".repeat(100)).repeat(10).concatWith(Flux.never()));
                        case "moved" ->
                            response.status(302)
                                    .header("Location", "/")
                                    .sendHeaders()
                                    .then(Mono.fromRunnable(finish::tryEmitEmpty))
                                    .then(request.receive()
                                            .aggregate()
                                            .asString()
                                            .doOnNext(uploaded::complete)
                                            .then());
                        case "busy" ->
                            response.status(503).header("Retry-After", "30").send();
                        case "echo" ->
                            response.sendString(request.receive().aggregate().asString());
                        default -> response.sendString(Mono.just("ok"));
                    };
                })
                .bindNow();
    }

    private static ApplicationContextRunner trusting(ApplicationContextRunner application) {
        return application.withPropertyValues(Tls.clientProperties());
    }

    @ParameterizedTest
    @EnumSource(
            mode = EXCLUDE,
            names = {"HTTP_COMPONENTS", "WEB_CLIENT_HTTP_COMPONENTS"})
    void aTimeoutOnOneStreamLeavesTheOthersAlone(Client client) {
        trusting(client.withHttp2("total=60s")).run(client.calls(caller -> {
            assertThat(caller.get(base)).isEqualTo("ok");
            CompletableFuture<String> neighbour = OwnThread.start(() -> caller.get(base.resolve("slow")));
            waiting.await();
            assertEndsBy(Limit.TOTAL, 800, () -> caller.get(base.resolve("silent"), limit(Limit.TOTAL, 800)));
            assertEndsBy(Limit.SOCK_READ, 800, () -> caller.get(base.resolve("stall"), limit(Limit.SOCK_READ, 800)));
            assertThat(reset.await(MARGIN.toSeconds(), TimeUnit.SECONDS)).isTrue();
            finish.tryEmitEmpty();
            assertThat(neighbour.get()).isEqualTo("slow");
            assertThat(connections).hasSize(1);
        }));
    }

    @ParameterizedTest
    @EnumSource(mode = EXCLUDE, names = "HTTP_COMPONENTS")
    void aBodyIsRefusedAsSoonAsItPassesTheLimit(Client client) {
        trusting(client.withHttp2("total=20s"))
                .withPropertyValues("http-util.max-response-size=1KB")
                .run(client.calls(caller -> {
                    assertRefused(1024, () -> caller.get(base.resolve("overlong")));
                    assertThat(caller.get(base)).isEqualTo("ok");
                }));
    }

    @Test
    void aHandBuiltApacheWaitsNeitherForARefusedBodyNorForALongRetryAfter() {
        HandBuilt client = HandBuilt.WEB_CLIENT_HTTP_COMPONENTS;

        client.with("timeout.total=20s", "max-response-size=1KB").run(client.calls(caller -> {
            assertRefused(1024, () -> caller.get(base.resolve("overlong")));
            assertThatThrownBy(() -> caller.get(base.resolve("busy"))).hasMessageContaining("503 ");
            assertThat(caller.get(base)).isEqualTo("ok");
        }));
    }

    @Test
    void anUpgradingCallDoesNotHearTheOtherStreamsOfItsConnection() {
        AtomicInteger sockets = new AtomicInteger();
        DisposableServer cleartext = HttpServer.create()
                .runOn(LOOPS)
                .host("127.0.0.1")
                .protocol(HttpProtocol.HTTP11, HttpProtocol.H2C)
                .doOnChannelInit((observer, channel, address) -> sockets.incrementAndGet())
                .handle((request, response) -> request.path().equals("busy")
                        ? response.sendString(Flux.interval(Duration.ofMillis(20))
                                .onBackpressureDrop()
                                .map(tick -> "x")
                                .takeUntilOther(finish.asMono())
                                .concatWithValues("end"))
                        : Mono.<Void>never().doOnSubscribe(begun -> waiting.countDown()))
                .bindNow();
        URI uri = URI.create("http://127.0.0.1:" + cleartext.port() + "/");
        var builder = ClientHttpConnectorBuilder.reactor()
                .withHttpClientFactory(() -> HttpClient.create(ConnectionProvider.create("one", 1)))
                .withHttpClientCustomizer(client -> client.protocol(HttpProtocol.HTTP11, HttpProtocol.H2C));

        try {
            Client.WEB_CLIENT.withBuilder(builder, "total=60s").run(Client.WEB_CLIENT.calls(caller -> {
                CompletableFuture<String> neighbour = OwnThread.start(() -> {
                    await().until(() -> waiting.getCount() == 0);
                    return caller.get(uri.resolve("busy"));
                });
                assertEndsBy(Limit.SOCK_READ, 1500, () -> caller.get(uri, limit(Limit.SOCK_READ, 1500)));
                await().during(Duration.ofMillis(200)).until(() -> !neighbour.isDone());
                finish.tryEmitEmpty();
                assertThat(neighbour.get()).endsWith("end");
                assertThat(sockets).hasValue(1);
            }));
        } finally {
            cleartext.disposeNow();
        }
    }

    @Test
    void abortedBodiesGiveTheJdksWindowBack() {
        trusting(Client.JDK.withHttp2("total=60s"))
                .withSystemProperties(
                        "jdk.httpclient.windowsize=" + WINDOW, "jdk.httpclient.connectionWindowSize=" + 2 * WINDOW)
                .run(context -> {
                    RestClient client =
                            context.getBean(RestClient.Builder.class).build();
                    Caller patient = new Caller.Blocking(client);
                    Caller hasty = new Caller.Blocking(client.mutate()
                            .defaultRequest(request -> request.attributes(limit(Limit.TOTAL, 100)))
                            .build());

                    assertThat(patient.get(base)).isEqualTo("ok");
                    for (int i = 0; i < 5; i++) {
                        assertEndsBy(
                                Limit.TOTAL, 100, () -> hasty.download(base.resolve("large"), Duration.ofMillis(130)));
                    }
                    assertThat(patient.download(base.resolve("large"), Duration.ZERO))
                            .isEqualTo(4 * WINDOW);
                    assertThat(connections).hasSize(1);
                });
    }

    @Test
    void anAbortedUploadEndsTheJdksWriter() {
        trusting(Client.JDK.withHttp2("sock-read=400ms")).run(Client.JDK.calls(caller -> {
            assertThat(caller.get(base, PATIENT)).isEqualTo("ok");
            assertEndsBy(
                    Limit.SOCK_READ, 400, () -> caller.upload(base.resolve("silent"), 100_000, WINDOW, Duration.ZERO));
            assertNoUploadIsLeft(base.resolve("silent"));
        }));
    }

    @Test
    void apachesUploadIsNotWholeUntilItsSourceHasEnded() {
        Client client = Client.WEB_CLIENT_HTTP_COMPONENTS;
        trusting(client.withHttp2("total=60s")).run(client.calls(caller -> {
            WebClient web = ((Caller.Reactive) caller).client();
            Function<Mono<String>, Mono<String>> upload = end -> web.post()
                    .uri(base.resolve("echo"))
                    .contentLength(4)
                    .body(Flux.just("text").concatWith(end), String.class)
                    .retrieve()
                    .bodyToMono(String.class);
            Mono<String> fails = Mono.delay(Duration.ofMillis(300)).then(Mono.error(new IOException("Bad checksum")));

            assertThat(upload.apply(Mono.empty()).block()).isEqualTo("text");
            assertThatThrownBy(upload.apply(fails)::block).hasStackTraceContaining("Bad checksum");
        }));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void apachesUploadStaysWholeWhenARedirectOvertakesIt(boolean builtByHand) {
        Client boots = Client.WEB_CLIENT_HTTP_COMPONENTS;
        HandBuilt own = HandBuilt.WEB_CLIENT_HTTP_COMPONENTS;
        Mono<Long> afterTheRedirect = finish.asMono().then(Mono.delay(Duration.ofMillis(300)));
        Flux<String> slow = Flux.just("half").concatWith(afterTheRedirect.thenReturn("half"));

        Client.Scenario upload = caller -> {
            var request = ((Caller.Reactive) caller).client().post().uri(base.resolve("moved"));
            assertThat(request.body(slow, String.class)
                            .retrieve()
                            .bodyToMono(String.class)
                            .block())
                    .isEqualTo("ok");
            assertThat(uploaded).isCompletedWithValue("halfhalf");
        };
        if (builtByHand) {
            own.with("timeout.total=20s").run(own.calls(upload));
        } else {
            trusting(boots.withHttp2("total=20s")).run(boots.calls(upload));
        }
    }

    @Test
    void jettysIdleTimeoutEndsOnlyAConnectionWithoutCalls() {
        var builder = RunningBoot.onJettysHttp2(ClientHttpRequestFactoryBuilder.jetty()
                .withHttpClientCustomizer(client -> client.setIdleTimeout(2000)));

        trusting(Client.JETTY.withBuilder(builder, "sock-read=2400ms")).run(Client.JETTY.calls(caller -> {
            assertEndsBy(Limit.SOCK_READ, 2400, () -> caller.get(base.resolve("silent")));
            await().atMost(MARGIN).until(() -> openConnections.get() == 0);
            assertThat(caller.get(base)).isEqualTo("ok");
            assertThat(connections).hasSize(2);
        }));
    }

    @Test
    void jettysIdleTimeoutForStreamsDoesNotEndACallWithLongerLimits() {
        var builder = RunningBoot.withJettysTransport(ClientHttpRequestFactoryBuilder.jetty(), connector -> {
            HTTP2Client client = new HTTP2Client(connector);
            client.setStreamIdleTimeout(300);
            return new HttpClientTransportOverHTTP2(client);
        });

        trusting(Client.JETTY.withBuilder(builder, "total=60s", "sock-read=60s"))
                .run(Client.JETTY.calls(caller -> {
                    caller.get(base);
                    assertEndsBy(Limit.TOTAL, 1000, () -> caller.get(base.resolve("silent"), limit(Limit.TOTAL, 1000)));
                }));
    }

    @Test
    void jettyDoesNotHearTheConnectionOfAnEarlierHop() {
        var builder = RunningBoot.withJettysTransport(
                ClientHttpRequestFactoryBuilder.jetty(),
                connector -> new HttpClientTransportDynamic(
                        connector,
                        HttpClientConnectionFactory.HTTP11,
                        new ClientConnectionFactoryOverHTTP2.HTTP2(new HTTP2Client(connector))));
        URI moved = server.on(peer -> peer.respond(302, "", "Location: " + base.resolve("slow")));

        trusting(Client.JETTY.withBuilder(builder, "total=60s")).run(Client.JETTY.calls(caller -> {
            warmUp(caller);
            caller.get(base);
            CompletableFuture<Throwable> call = OwnThread.start(() ->
                    assertEndsBy(Limit.SOCK_READ, 1000, () -> caller.get(moved, limit(Limit.SOCK_READ, 1000))));
            waiting.await();
            while (!call.isDone()) {
                assertThat(caller.get(dripping(2, 20))).isEqualTo("xx");
            }
            call.get();
        }));
    }

    @Test
    void jettysSockConnectIncludesTheHandshake() throws IOException {
        try (ServerSocket listener = new ServerSocket(0, 5, InetAddress.getLoopbackAddress())) {
            URI uri = URI.create("https://127.0.0.1:" + listener.getLocalPort());

            trusting(Client.JETTY.withHttp2("sock-connect=400ms", "sock-read=100ms"))
                    .run(Client.JETTY.calls(caller -> assertEndsBy(Limit.SOCK_CONNECT, 400, () -> caller.get(uri))));
        }
    }
}
