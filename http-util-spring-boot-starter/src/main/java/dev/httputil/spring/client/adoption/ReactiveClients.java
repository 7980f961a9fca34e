package dev.httputil.spring.client.adoption;

import dev.httputil.spring.client.boot.CalledRequests;
import dev.httputil.spring.client.boot.Enforcement;
import dev.httputil.spring.client.boot.ForeignTransports;
import dev.httputil.spring.client.call.TransportChain;
import dev.httputil.spring.internal.PrivateState;
import java.util.Optional;
import org.springframework.http.client.reactive.ClientHttpConnector;
import org.springframework.web.reactive.function.client.ExchangeFunctions;
import org.springframework.web.reactive.function.client.ExchangeStrategies;
import org.springframework.web.reactive.function.client.WebClient;

/** Gives a WebClient an enforcing connector around the one that it has. A class of its own, since WebFlux may be absent. */
public record ReactiveClients(Enforcement enforcement) {
    static boolean concerns(Object bean) {
        return bean instanceof WebClient || bean instanceof WebClient.Builder;
    }

    /** Returns the bean, or what is to take its place. */
    Object adoptBean(Object bean) {
        if (bean instanceof WebClient.Builder builder) {
            return AdoptingBuilder.around(WebClient.Builder.class, builder, client -> adopt((WebClient) client));
        }
        return adopt((WebClient) bean);
    }

    /** For a builder that something else is about to build from. */
    public void adoptTransportOf(WebClient.Builder builder) {
        enforcingConnectorOf(builder.build()).ifPresent(connector -> adopt(builder, connector));
    }

    private WebClient adopt(WebClient client) {
        return enforcingConnectorOf(client)
                .map(connector -> adopt(client.mutate(), connector).build())
                .orElse(client);
    }

    private Optional<ClientHttpConnector> enforcingConnectorOf(WebClient client) {
        return PrivateState.WEB_CLIENT_EXCHANGE
                .read(client, Object.class)
                .flatMap(exchange -> PrivateState.WEB_CLIENT_CONNECTOR.read(exchange, ClientHttpConnector.class))
                .filter(TransportChain::needsEnforcing)
                .map(connector -> enforcement.enforcing(ForeignTransports.of(connector)));
    }

    private static WebClient.Builder adopt(WebClient.Builder builder, ClientHttpConnector enforcing) {
        CalledRequests.Reactive.noteIn(builder);
        // A builder that was given an exchange function ignores its connector.
        PrivateState.WEB_CLIENT_GIVEN_EXCHANGE
                .read(builder, Object.class)
                .flatMap(exchange -> PrivateState.WEB_CLIENT_STRATEGIES.read(exchange, ExchangeStrategies.class))
                .ifPresent(strategies -> builder.exchangeFunction(ExchangeFunctions.create(enforcing, strategies)));
        return builder.clientConnector(enforcing);
    }
}
