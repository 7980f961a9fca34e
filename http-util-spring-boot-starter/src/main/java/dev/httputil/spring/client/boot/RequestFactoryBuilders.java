package dev.httputil.spring.client.boot;

import dev.httputil.spring.client.blocking.Outgoing;
import dev.httputil.spring.client.blocking.Transport;
import dev.httputil.spring.client.call.Attempt;
import dev.httputil.spring.client.call.StockExceptions;
import dev.httputil.spring.client.settings.StockTimeouts;
import dev.httputil.spring.client.transport.httpcomponents.HttpComponentsTransport;
import dev.httputil.spring.client.transport.jdk.JdkTransport;
import dev.httputil.spring.client.transport.jetty.JettyTransport;
import dev.httputil.spring.client.transport.reactor.ReactorTransport;
import dev.httputil.spring.internal.StartupException;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.http.client.ClientHttpRequestFactoryBuilder;
import org.springframework.boot.http.client.HttpComponentsClientHttpRequestFactoryBuilder;
import org.springframework.boot.http.client.JdkClientHttpRequestFactoryBuilder;
import org.springframework.boot.http.client.JettyClientHttpRequestFactoryBuilder;
import org.springframework.boot.http.client.ReactorClientHttpRequestFactoryBuilder;
import org.springframework.boot.http.client.SimpleClientHttpRequestFactoryBuilder;
import org.springframework.http.client.ClientHttpRequestFactory;
import org.springframework.http.client.ClientHttpResponse;

/** Pairs each of Boot's request factory builders with its {@link Transport}. */
public final class RequestFactoryBuilders {
    private static final String FIX =
            "Set http-util.client.scope=all. Or set spring.http.clients.imperative.factory (on Boot 3, spring.http.client.factory) "
                    + "to jdk, http-components, jetty or reactor, or make the ClientHttpRequestFactoryBuilder bean one of those";

    private RequestFactoryBuilders() {}

    /** Throws an {@link IllegalStateException} if there are limits and the transport cannot enforce them. */
    public static ClientHttpRequestFactoryBuilder<?> enforcing(
            ClientHttpRequestFactoryBuilder<?> builder, Enforcement enforcement) {
        if (enforcement.needsHooks() && supportedName(BuilderProxy.unwrap(builder)) == null) {
            throw refusal(builder);
        }
        return (ClientHttpRequestFactoryBuilder<?>) BuilderProxy.create(
                ClientHttpRequestFactoryBuilder.class,
                builder,
                enforcement,
                (target, build) -> enforcement.enforcing(transport(target, build, enforcement)));
    }

    /** Returns the builder as Boot or the application made it. */
    public static Object original(Object builder) {
        return BuilderProxy.unwrap(builder);
    }

    /** Returns the name that Boot's properties have for the transport, or else the builder's class. */
    public static String name(Object builder) {
        Object target = BuilderProxy.unwrap(builder);
        String other = target instanceof SimpleClientHttpRequestFactoryBuilder
                ? "simple"
                : target.getClass().getName();
        return Objects.requireNonNullElse(supportedName(target), other);
    }

    private static @Nullable String supportedName(Object builder) {
        if (builder instanceof JdkClientHttpRequestFactoryBuilder) {
            return "jdk";
        } else if (builder instanceof HttpComponentsClientHttpRequestFactoryBuilder) {
            return "http-components";
        } else if (builder instanceof JettyClientHttpRequestFactoryBuilder) {
            return "jetty";
        }
        return builder instanceof ReactorClientHttpRequestFactoryBuilder ? "reactor" : null;
    }

    private static Transport transport(Object builder, BuildInvocation build, Enforcement enforcement) {
        Function<Object, ClientHttpRequestFactory> factory = build.as(ClientHttpRequestFactory.class);
        if (builder instanceof JdkClientHttpRequestFactoryBuilder jdk) {
            return JdkTransport.build(jdk, factory, build.timeouts());
        } else if (builder instanceof HttpComponentsClientHttpRequestFactoryBuilder httpComponents) {
            return HttpComponentsTransport.build(httpComponents, factory, build.timeouts());
        } else if (builder instanceof JettyClientHttpRequestFactoryBuilder jetty) {
            return JettyTransport.build(
                    jetty, build.withDefaultReadAs(ClientHttpRequestFactory.class), build.timeouts());
        } else if (builder instanceof ReactorClientHttpRequestFactoryBuilder reactor) {
            return ReactorTransport.build(reactor, factory, build.timeouts(), !enforcement.statesAllAttempts());
        }
        ClientHttpRequestFactory stock = factory.apply(builder);
        return enforcement.coversAll()
                ? ForeignTransports.of(stock)
                : new Unsupported(stock, build.timeouts(), builder);
    }

    private static StartupException refusal(Object builder) {
        return new StartupException(
                "http-util cannot enforce timeouts or a cookie jar on the transport '" + name(builder)
                        + "', since it has no way to abort a call there.",
                FIX + ", or set http-util.client.enabled=false.");
    }

    /** Serves calls that have nothing to obey, and refuses the others rather than let them run unenforced. */
    private record Unsupported(ClientHttpRequestFactory stock, StockTimeouts timeouts, Object builder)
            implements Transport {
        @Override
        public ClientHttpResponse send(Attempt attempt, Outgoing request) {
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
