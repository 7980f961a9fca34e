package dev.httputil.spring.client;

import dev.httputil.timeout.Timeout;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.springframework.boot.http.client.ClientHttpRequestFactoryBuilder;
import org.springframework.boot.http.client.HttpClientSettings;
import org.springframework.boot.http.client.reactive.ClientHttpConnectorBuilder;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.boot.test.context.runner.ContextConsumer;
import org.springframework.context.ApplicationContext;
import org.springframework.http.client.ClientHttpRequestFactory;
import org.springframework.http.client.reactive.ClientHttpConnector;
import org.springframework.web.client.RestClient;
import org.springframework.web.reactive.function.client.WebClient;

/** Builds the clients for the benchmarks. */
final class Callers {
    private Callers() {}

    /** Starts an application that runs until the JVM ends. */
    static Caller in(
            ApplicationContextRunner application,
            Function<Client.Scenario, ContextConsumer<ApplicationContext>> calls) {
        CompletableFuture<Caller> caller = new CompletableFuture<>();
        Thread keeper = new Thread(() -> application.run(calls.apply(made -> {
            caller.complete(made);
            Thread.sleep(Long.MAX_VALUE);
        })));
        keeper.setDaemon(true);
        keeper.setUncaughtExceptionHandler((thread, failure) -> caller.completeExceptionally(failure));
        keeper.start();
        return caller.join();
    }

    static Caller stock(Client client, HttpClientSettings settings) {
        return client.isReactive()
                ? reactive(connectors(client).build(settings))
                : blocking(factories(client).build(settings));
    }

    static Caller enforcing(Client client, Timeout timeout) {
        return client.isReactive()
                ? reactive(EnforcingClients.connectorBuilder(connectors(client), timeout)
                        .build())
                : blocking(EnforcingClients.requestFactoryBuilder(factories(client), timeout)
                        .build());
    }

    private static ClientHttpRequestFactoryBuilder<?> factories(Client client) {
        return switch (client) {
            case JDK -> ClientHttpRequestFactoryBuilder.jdk();
            case HTTP_COMPONENTS -> ClientHttpRequestFactoryBuilder.httpComponents();
            case JETTY -> ClientHttpRequestFactoryBuilder.jetty();
            default -> ClientHttpRequestFactoryBuilder.reactor();
        };
    }

    private static ClientHttpConnectorBuilder<?> connectors(Client client) {
        return switch (client.transport()) {
            case JDK -> ClientHttpConnectorBuilder.jdk();
            case HTTP_COMPONENTS -> ClientHttpConnectorBuilder.httpComponents();
            case JETTY -> ClientHttpConnectorBuilder.jetty();
            default -> ClientHttpConnectorBuilder.reactor();
        };
    }

    private static Caller blocking(ClientHttpRequestFactory factory) {
        return new Caller.Blocking(RestClient.builder().requestFactory(factory).build());
    }

    private static Caller reactive(ClientHttpConnector connector) {
        return new Caller.Reactive(
                WebClient.builder().clientConnector(connector).build());
    }
}
