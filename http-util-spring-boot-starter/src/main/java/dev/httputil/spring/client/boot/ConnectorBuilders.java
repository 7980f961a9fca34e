package dev.httputil.spring.client.boot;

import dev.httputil.spring.client.call.AttributeProbe;
import dev.httputil.spring.client.call.BootTimeouts;
import dev.httputil.spring.client.call.CallOptions;
import dev.httputil.spring.client.call.HostTimeouts;
import dev.httputil.spring.client.reactor.EnforcingConnector;
import dev.httputil.timeout.Timeout;
import java.util.function.Function;
import org.springframework.boot.http.client.reactive.ClientHttpConnectorBuilder;
import org.springframework.boot.http.client.reactive.ReactorClientHttpConnectorBuilder;
import org.springframework.http.client.reactive.ClientHttpConnector;
import reactor.core.publisher.Mono;

/** Pairs Boot's Reactor connector builder with its {@link EnforcingConnector}. */
public final class ConnectorBuilders {
    private ConnectorBuilders() {}

    /** Refuses an unsupported transport only once it builds: Boot has this builder even where there is no WebClient. */
    public static ClientHttpConnectorBuilder<?> enforcing(
            ClientHttpConnectorBuilder<?> builder, HostTimeouts timeouts) {
        return (ClientHttpConnectorBuilder<?>) BuilderProxy.create(
                ClientHttpConnectorBuilder.class,
                builder,
                (target, build, boot) ->
                        connector(target, build.andThen(ClientHttpConnector.class::cast), timeouts, boot));
    }

    public static boolean isEnforcing(Object connector) {
        return connector instanceof EnforcingConnector;
    }

    public static boolean isSupported(Object builder) {
        return BuilderProxy.unwrap(builder) instanceof ReactorClientHttpConnectorBuilder;
    }

    /** Throws an {@link IllegalStateException} if there are limits and the transport cannot enforce them. */
    public static void requireSupport(Object builder, HostTimeouts timeouts) {
        if (timeouts.limitsAnything() && !isSupported(builder)) {
            throw refusal(builder);
        }
    }

    private static ClientHttpConnector connector(
            Object builder, Function<Object, ClientHttpConnector> build, HostTimeouts timeouts, BootTimeouts boot) {
        if (builder instanceof ReactorClientHttpConnectorBuilder reactor) {
            return new EnforcingConnector(reactor, build, timeouts, boot);
        }
        requireSupport(builder, timeouts);
        ClientHttpConnector stock = build.apply(builder);
        return (method, uri, callback) ->
                CallOptions.of(uri, AttributeProbe.attributes(method, uri, callback), HostTimeouts.of(Timeout.unset()))
                                .isEmpty()
                        ? stock.connect(method, uri, callback)
                        : Mono.error(refusal(builder));
    }

    private static IllegalStateException refusal(Object builder) {
        return new IllegalStateException(
                "http-util enforces WebClient's timeouts and cookie jars only on Reactor Netty, not on "
                        + BuilderProxy.unwrap(builder).getClass().getSimpleName()
                        + ". Add io.projectreactor.netty:reactor-netty-http "
                        + "and set spring.http.clients.reactive.connector (on Boot 3, spring.http.reactiveclient.connector) to reactor, "
                        + "or set http-util.client.enabled=false.");
    }
}
