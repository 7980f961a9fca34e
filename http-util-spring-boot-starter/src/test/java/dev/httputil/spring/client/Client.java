package dev.httputil.spring.client;

import dev.httputil.spring.autoconfigure.HttpUtilClientAutoConfiguration;
import dev.httputil.spring.autoconfigure.HttpUtilTimeoutAutoConfiguration;
import dev.httputil.spring.testing.Tls;
import dev.httputil.spring.web.errors.Server;
import java.util.Arrays;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.http.client.ClientHttpRequestFactoryBuilder;
import org.springframework.boot.http.client.reactive.ClientHttpConnectorBuilder;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.boot.test.context.runner.ContextConsumer;
import org.springframework.context.ApplicationContext;
import org.springframework.http.client.ReactorResourceFactory;
import org.springframework.web.client.RestClient;
import org.springframework.web.reactive.function.client.WebClient;
import reactor.netty.http.Http2SslContextSpec;
import reactor.netty.http.HttpProtocol;
import reactor.netty.http.client.HttpClient;
import reactor.netty.resources.ConnectionProvider;
import reactor.netty.tcp.SslProvider;

/** Each client and transport that the starter supports, as Boot configures it. */
enum Client {
    JDK,
    HTTP_COMPONENTS,
    JETTY,
    REACTOR,
    WEB_CLIENT,
    WEB_CLIENT_JDK,
    WEB_CLIENT_HTTP_COMPONENTS,
    WEB_CLIENT_JETTY;

    /** In one list, since the runner would merge and sort two for each context. */
    private static final Class<?>[] CONFIGURATIONS = Stream.concat(
                    Stream.of(RunningBoot.clientAutoConfigurations()),
                    Stream.of(HttpUtilTimeoutAutoConfiguration.class, HttpUtilClientAutoConfiguration.class))
            .toArray(Class<?>[]::new);

    static final ApplicationContextRunner BOOT = new ApplicationContextRunner()
            .withConfiguration(AutoConfigurations.of(CONFIGURATIONS))
            .withInitializer(context -> RunningBoot.translate(context.getEnvironment()))
            .withBean(ReactorResourceFactory.class, Server::ownResources);

    interface Scenario {
        void run(Caller caller) throws Exception;
    }

    boolean isReactive() {
        return name().startsWith("WEB_CLIENT");
    }

    /** Returns the blocking client on the same transport. */
    Client transport() {
        return this == WEB_CLIENT ? REACTOR : valueOf(name().replace("WEB_CLIENT_", ""));
    }

    /** Takes limits as {@code total=2s}. */
    ApplicationContextRunner with(String... limits) {
        return BOOT.withPropertyValues(
                        "spring.http.clients.imperative.factory=" + (isReactive() ? JDK : this),
                        "spring.http.clients.reactive.connector=" + (isReactive() ? transport() : REACTOR))
                .withPropertyValues(Arrays.stream(limits)
                        .map(limit -> "http-util.timeout." + limit)
                        .toArray(String[]::new));
    }

    ApplicationContextRunner withPool(int size, String... limits) {
        Supplier<HttpClient> pooled = () -> HttpClient.create(ConnectionProvider.builder("test")
                .maxConnections(size)
                .pendingAcquireMaxCount(-1)
                .build());
        return withBuilder(
                switch (this) {
                    case JDK -> ClientHttpRequestFactoryBuilder.jdk();
                    case HTTP_COMPONENTS ->
                        ClientHttpRequestFactoryBuilder.httpComponents()
                                .withConnectionManagerCustomizer(
                                        pool -> pool.setMaxConnPerRoute(size).setMaxConnTotal(size));
                    case JETTY ->
                        ClientHttpRequestFactoryBuilder.jetty()
                                .withHttpClientCustomizer(client -> client.setMaxConnectionsPerDestination(size));
                    case REACTOR -> ClientHttpRequestFactoryBuilder.reactor().withHttpClientFactory(pooled);
                    case WEB_CLIENT -> ClientHttpConnectorBuilder.reactor().withHttpClientFactory(pooled);
                    case WEB_CLIENT_JDK -> ClientHttpConnectorBuilder.jdk();
                    case WEB_CLIENT_HTTP_COMPONENTS ->
                        ClientHttpConnectorBuilder.httpComponents()
                                .withConnectionManagerCustomizer(
                                        pool -> pool.setMaxConnPerRoute(size).setMaxConnTotal(size));
                    case WEB_CLIENT_JETTY ->
                        ClientHttpConnectorBuilder.jetty()
                                .withHttpClientCustomizer(client -> client.setMaxConnectionsPerDestination(size));
                },
                limits);
    }

    /** Apache's blocking client has no HTTP/2. Its asynchronous one has, and still gives each call a connection. */
    ApplicationContextRunner withHttp2(String... limits) {
        // With Boot's SSL bundle, Reactor would not tell the server that it speaks HTTP/2.
        SslProvider.GenericSslContextSpec<?> tls = Http2SslContextSpec.forClient()
                .configure(context ->
                        context.trustManager(Tls.bundle().getManagers().getTrustManagerFactory()));
        UnaryOperator<HttpClient> http2 =
                client -> client.protocol(HttpProtocol.H2).secure(spec -> spec.sslContext(tls));
        return withBuilder(
                switch (this) {
                    case JDK -> ClientHttpRequestFactoryBuilder.jdk();
                    case HTTP_COMPONENTS -> ClientHttpRequestFactoryBuilder.httpComponents();
                    case WEB_CLIENT_HTTP_COMPONENTS -> ClientHttpConnectorBuilder.httpComponents();
                    case JETTY -> RunningBoot.onJettysHttp2(ClientHttpRequestFactoryBuilder.jetty());
                    case REACTOR -> ClientHttpRequestFactoryBuilder.reactor().withHttpClientCustomizer(http2);
                    case WEB_CLIENT -> ClientHttpConnectorBuilder.reactor().withHttpClientCustomizer(http2);
                    case WEB_CLIENT_JDK -> ClientHttpConnectorBuilder.jdk();
                    case WEB_CLIENT_JETTY -> RunningBoot.onJettysHttp2(ClientHttpConnectorBuilder.jetty());
                },
                limits);
    }

    ContextConsumer<ApplicationContext> calls(Scenario scenario) {
        return context -> scenario.run(callerOf(context));
    }

    Caller callerOf(ApplicationContext context) {
        return isReactive()
                ? new Caller.Reactive(context.getBean(WebClient.Builder.class).build())
                : new Caller.Blocking(context.getBean(RestClient.Builder.class).build());
    }

    ApplicationContextRunner withBuilder(Object builder, String... limits) {
        return builder instanceof ClientHttpConnectorBuilder<?> connector
                ? with(limits).withBean(ClientHttpConnectorBuilder.class, () -> connector)
                : with(limits).withBean(ClientHttpRequestFactoryBuilder.class, () ->
                        (ClientHttpRequestFactoryBuilder<?>) builder);
    }
}
