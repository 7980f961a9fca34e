package dev.httputil.spring.client.boot;

import dev.httputil.spring.client.call.Call;
import dev.httputil.spring.client.call.EnforcingRequestFactory;
import dev.httputil.spring.client.call.HostTimeouts;
import dev.httputil.spring.client.call.Outgoing;
import dev.httputil.spring.client.call.Transport;
import dev.httputil.spring.client.httpcomponents.HttpComponentsTransport;
import dev.httputil.spring.client.jdk.JdkTransport;
import dev.httputil.spring.client.jetty.JettyTransport;
import dev.httputil.spring.client.reactor.ReactorTransport;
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
            "Set spring.http.clients.imperative.factory (on Boot 3, spring.http.client.factory) "
                    + "to jdk, http-components, jetty or reactor, or make the ClientHttpRequestFactoryBuilder bean one of those";

    private RequestFactoryBuilders() {}

    /** Throws an {@link IllegalStateException} if there are limits and the transport cannot enforce them. */
    public static ClientHttpRequestFactoryBuilder<?> enforcing(
            ClientHttpRequestFactoryBuilder<?> builder, HostTimeouts timeouts) {
        if (timeouts.limitsAnything() && supportedName(BuilderProxy.unwrap(builder)) == null) {
            throw refusal(builder);
        }
        return (ClientHttpRequestFactoryBuilder<?>) BuilderProxy.create(
                ClientHttpRequestFactoryBuilder.class,
                builder,
                (target, build, boot) -> new EnforcingRequestFactory(
                        transport(target, build.andThen(ClientHttpRequestFactory.class::cast), timeouts),
                        timeouts,
                        boot));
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

    private static Transport transport(
            Object builder, Function<Object, ClientHttpRequestFactory> build, HostTimeouts timeouts) {
        if (builder instanceof JdkClientHttpRequestFactoryBuilder jdk) {
            return new JdkTransport(jdk, build);
        } else if (builder instanceof HttpComponentsClientHttpRequestFactoryBuilder httpComponents) {
            return new HttpComponentsTransport(httpComponents, build);
        } else if (builder instanceof JettyClientHttpRequestFactoryBuilder jetty) {
            return new JettyTransport(jetty, build, timeouts);
        } else if (builder instanceof ReactorClientHttpRequestFactoryBuilder reactor) {
            return new ReactorTransport(reactor, build);
        }
        return new Unsupported(build.apply(builder), builder);
    }

    private static IllegalStateException refusal(Object builder) {
        return new IllegalStateException("http-util cannot enforce timeouts or a cookie jar on the transport '"
                + name(builder) + "', since it has no way to abort a call there. " + FIX
                + ", or set http-util.client.enabled=false.");
    }

    /** Serves calls that have nothing to obey, and refuses the others rather than let them run unenforced. */
    private record Unsupported(ClientHttpRequestFactory stock, Object builder) implements Transport {
        @Override
        public ClientHttpResponse send(Call call, Outgoing request) {
            throw refusal(builder);
        }
    }
}
