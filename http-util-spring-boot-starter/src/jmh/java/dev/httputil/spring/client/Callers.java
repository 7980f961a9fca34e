package dev.httputil.spring.client;

import dev.httputil.timeout.Timeout;
import org.springframework.boot.http.client.ClientHttpRequestFactoryBuilder;
import org.springframework.boot.http.client.reactive.ClientHttpConnectorBuilder;
import org.springframework.web.client.RestClient;
import org.springframework.web.reactive.function.client.WebClient;

/** Builds the clients for the benchmarks, with no application around them. */
final class Callers {
    private Callers() {}

    static Caller stock(Client client) {
        return client == Client.WEB_CLIENT ? reactive(ClientHttpConnectorBuilder.reactor()) : blocking(builder(client));
    }

    static Caller enforcing(Client client, Timeout timeout) {
        return client == Client.WEB_CLIENT
                ? reactive(EnforcingClients.connectorBuilder(ClientHttpConnectorBuilder.reactor(), timeout))
                : blocking(EnforcingClients.requestFactoryBuilder(builder(client), timeout));
    }

    private static ClientHttpRequestFactoryBuilder<?> builder(Client client) {
        return switch (client) {
            case JDK -> ClientHttpRequestFactoryBuilder.jdk();
            case HTTP_COMPONENTS -> ClientHttpRequestFactoryBuilder.httpComponents();
            case JETTY -> ClientHttpRequestFactoryBuilder.jetty();
            case REACTOR, WEB_CLIENT -> ClientHttpRequestFactoryBuilder.reactor();
        };
    }

    private static Caller blocking(ClientHttpRequestFactoryBuilder<?> builder) {
        return new Caller.Blocking(
                RestClient.builder().requestFactory(builder.build()).build());
    }

    private static Caller reactive(ClientHttpConnectorBuilder<?> builder) {
        return new Caller.Reactive(
                WebClient.builder().clientConnector(builder.build()).build());
    }
}
