package dev.httputil.spring.client.boot;

import dev.httputil.spring.client.call.Attempt;
import dev.httputil.spring.client.call.StockExceptions;
import dev.httputil.spring.client.reactive.ExchangeGuard;
import dev.httputil.spring.client.reactive.ReactiveTransport;
import dev.httputil.spring.client.settings.StockTimeouts;
import dev.httputil.spring.client.transport.httpcomponents.HttpComponentsReactiveTransport;
import dev.httputil.spring.client.transport.jdk.JdkReactiveTransport;
import dev.httputil.spring.client.transport.jetty.JettyReactiveTransport;
import dev.httputil.spring.client.transport.reactor.ReactorReactiveTransport;
import dev.httputil.spring.internal.StartupException;
import java.net.URI;
import java.util.Optional;
import java.util.function.Function;
import org.springframework.boot.http.client.reactive.ClientHttpConnectorBuilder;
import org.springframework.boot.http.client.reactive.HttpComponentsClientHttpConnectorBuilder;
import org.springframework.boot.http.client.reactive.JdkClientHttpConnectorBuilder;
import org.springframework.boot.http.client.reactive.JettyClientHttpConnectorBuilder;
import org.springframework.boot.http.client.reactive.ReactorClientHttpConnectorBuilder;
import org.springframework.http.HttpMethod;
import org.springframework.http.client.reactive.ClientHttpConnector;
import org.springframework.http.client.reactive.ClientHttpRequest;
import org.springframework.http.client.reactive.ClientHttpResponse;
import reactor.core.publisher.Mono;

/** Pairs each of Boot's connector builders with its {@link ReactiveTransport}. */
public final class ConnectorBuilders {
    private ConnectorBuilders() {}

    /** Refuses an unsupported transport only once it builds: Boot has this builder even where there is no WebClient. */
    public static ClientHttpConnectorBuilder<?> enforcing(
            ClientHttpConnectorBuilder<?> builder, Enforcement enforcement) {
        return (ClientHttpConnectorBuilder<?>)
                BuilderProxy.create(ClientHttpConnectorBuilder.class, builder, enforcement, (target, build) -> {
                    requireSupport(target, enforcement);
                    return enforcement.enforcing(transport(target, build, enforcement));
                });
    }

    /** Returns the name that Boot's properties have for the transport, if it is one that we support. */
    public static Optional<String> supportedName(Object builder) {
        Object target = BuilderProxy.unwrap(builder);
        if (target instanceof ReactorClientHttpConnectorBuilder) {
            return Optional.of("reactor");
        } else if (target instanceof JdkClientHttpConnectorBuilder) {
            return Optional.of("jdk");
        } else if (target instanceof JettyClientHttpConnectorBuilder) {
            return Optional.of("jetty");
        }
        return target instanceof HttpComponentsClientHttpConnectorBuilder
                ? Optional.of("http-components")
                : Optional.empty();
    }

    /** Throws an {@link IllegalStateException} if there are limits and the transport cannot enforce them. */
    public static void requireSupport(Object builder, Enforcement enforcement) {
        if (enforcement.needsHooks() && supportedName(builder).isEmpty()) {
            throw refusal(builder);
        }
    }

    private static ReactiveTransport transport(Object builder, BuildInvocation build, Enforcement enforcement) {
        Function<Object, ClientHttpConnector> connector = build.as(ClientHttpConnector.class);
        if (builder instanceof ReactorClientHttpConnectorBuilder reactor) {
            return ReactorReactiveTransport.build(
                    reactor, connector, build.timeouts(), !enforcement.statesAllAttempts());
        } else if (builder instanceof JdkClientHttpConnectorBuilder jdk) {
            return JdkReactiveTransport.build(jdk, connector, build.timeouts());
        } else if (builder instanceof JettyClientHttpConnectorBuilder jetty) {
            return JettyReactiveTransport.build(jetty, connector, build.timeouts(), enforcement.limitsAnything());
        } else if (builder instanceof HttpComponentsClientHttpConnectorBuilder httpComponents) {
            return new HttpComponentsReactiveTransport(httpComponents, connector, build.timeouts());
        }
        ClientHttpConnector stock = connector.apply(builder);
        return enforcement.coversAll()
                ? ForeignTransports.of(stock)
                : new Unsupported(stock, build.timeouts(), builder);
    }

    private static StartupException refusal(Object builder) {
        return new StartupException(
                "http-util cannot enforce timeouts or a cookie jar on the connectors of "
                        + BuilderProxy.unwrap(builder).getClass().getName()
                        + ", since it has no way to abort a call there.",
                "Set http-util.client.scope=all. Or make the ClientHttpConnectorBuilder bean one of Boot's reactor(), jdk(), jetty() and httpComponents(), or set http-util.client.enabled=false.");
    }

    /** Serves calls that have nothing to obey, and refuses the others rather than let them run unenforced. */
    private record Unsupported(ClientHttpConnector stock, StockTimeouts timeouts, Object builder)
            implements ReactiveTransport {
        @Override
        public ExchangeGuard<ClientHttpResponse> connect(
                Attempt attempt, HttpMethod method, URI uri, Function<? super ClientHttpRequest, Mono<Void>> callback) {
            throw refusal(builder);
        }

        @Override
        public boolean canEnforce() {
            return false;
        }

        @Override
        public StockExceptions exceptions() {
            return StockExceptions.NONE;
        }
    }
}
