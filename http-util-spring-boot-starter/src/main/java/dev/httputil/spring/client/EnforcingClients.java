package dev.httputil.spring.client;

import dev.httputil.spring.client.boot.ConnectorBuilders;
import dev.httputil.spring.client.boot.Enforcement;
import dev.httputil.spring.client.boot.RequestFactoryBuilders;
import dev.httputil.timeout.Timeout;
import org.springframework.boot.http.client.ClientHttpRequestFactoryBuilder;
import org.springframework.boot.http.client.reactive.ClientHttpConnectorBuilder;
import org.springframework.http.client.ClientHttpRequestFactory;

/**
 * For clients that are built by hand: what these methods return enforces a timeout and obeys {@link HttpCalls}. Boot's
 * own builder beans do so already. All need Boot's HTTP client support, which its client starters bring.
 */
public final class EnforcingClients {
    private EnforcingClients() {}

    /** Uses the transport that Boot detects on the class path. */
    public static ClientHttpRequestFactory requestFactory(Timeout timeout) {
        return requestFactoryBuilder(ClientHttpRequestFactoryBuilder.detect(), timeout)
                .build();
    }

    /**
     * Wraps Boot's {@code jdk()}, {@code httpComponents()}, {@code jetty()} or {@code reactor()} builder, with its
     * customizers.
     *
     * @throws IllegalStateException for another transport, unless the timeout states no limit
     */
    public static ClientHttpRequestFactoryBuilder<?> requestFactoryBuilder(
            ClientHttpRequestFactoryBuilder<?> builder, Timeout timeout) {
        return RequestFactoryBuilders.enforcing(builder, Enforcement.ofClient(timeout));
    }

    /**
     * Wraps one of Boot's four builders of connectors for {@code WebClient}, with its customizers.
     *
     * @throws IllegalStateException for another transport, unless the timeout states no limit
     */
    public static ClientHttpConnectorBuilder<?> connectorBuilder(
            ClientHttpConnectorBuilder<?> builder, Timeout timeout) {
        ConnectorBuilders.requireSupport(builder, Enforcement.ofClient(timeout));
        return ConnectorBuilders.enforcing(builder, Enforcement.ofClient(timeout));
    }
}
