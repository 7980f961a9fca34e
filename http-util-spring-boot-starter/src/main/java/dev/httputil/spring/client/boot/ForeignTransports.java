package dev.httputil.spring.client.boot;

import dev.httputil.spring.client.blocking.ForeignTransport;
import dev.httputil.spring.client.blocking.Grip;
import dev.httputil.spring.client.blocking.Transport;
import dev.httputil.spring.client.reactive.ReactiveTransport;
import dev.httputil.spring.client.reactive.UnknownTransport;
import dev.httputil.spring.client.transport.httpcomponents.ForeignAsyncTransport;
import dev.httputil.spring.client.transport.httpcomponents.GrippedClient;
import dev.httputil.spring.client.transport.jdk.JdkReactiveTransport;
import dev.httputil.spring.client.transport.jdk.JdkTransport;
import dev.httputil.spring.client.transport.jetty.JettyReactiveTransport;
import dev.httputil.spring.client.transport.jetty.JettyTransport;
import dev.httputil.spring.client.transport.reactor.ReactorReactiveTransport;
import dev.httputil.spring.client.transport.reactor.ReactorTransport;
import dev.httputil.spring.client.transport.urlconnection.UrlConnectionGrip;
import dev.httputil.spring.internal.PrivateState;
import java.net.HttpURLConnection;
import java.net.URI;
import java.util.Optional;
import org.springframework.http.HttpMethod;
import org.springframework.http.client.ClientHttpRequestFactory;
import org.springframework.http.client.HttpComponentsClientHttpRequestFactory;
import org.springframework.http.client.JdkClientHttpRequestFactory;
import org.springframework.http.client.JettyClientHttpRequestFactory;
import org.springframework.http.client.ReactorClientHttpRequestFactory;
import org.springframework.http.client.SimpleClientHttpRequestFactory;
import org.springframework.http.client.reactive.ClientHttpConnector;
import org.springframework.http.client.reactive.HttpComponentsClientHttpConnector;
import org.springframework.http.client.reactive.JdkClientHttpConnector;
import org.springframework.http.client.reactive.JettyClientHttpConnector;
import org.springframework.http.client.reactive.ReactorClientHttpConnector;
import org.springframework.util.ClassUtils;

/** Pairs a factory or connector that was built without our hooks with the best way that we know to abort on it. */
public final class ForeignTransports {
    private ForeignTransports() {}

    public static Transport of(ClientHttpRequestFactory factory) {
        Optional<Transport> known = Optional.empty();
        if (makesRequestsAs(SimpleClientHttpRequestFactory.class, factory)
                && PrivateState.SIMPLE_CONNECTION.require()) {
            known = Optional.of(new ForeignTransport(
                    factory,
                    new UrlConnectionGrip(
                            request -> PrivateState.SIMPLE_CONNECTION.read(request, HttpURLConnection.class))));
        } else if (makesRequestsAs(HttpComponentsClientHttpRequestFactory.class, factory)) {
            known = Optional.of(GrippedClient.transportOf((HttpComponentsClientHttpRequestFactory) factory));
        } else if (factory.getClass() == JdkClientHttpRequestFactory.class) {
            known = JdkTransport.around(factory);
        } else if (factory.getClass() == JettyClientHttpRequestFactory.class) {
            known = JettyTransport.around(factory);
        } else if (factory.getClass() == ReactorClientHttpRequestFactory.class) {
            known = ReactorTransport.around(factory);
        }
        return known.orElseGet(() -> new ForeignTransport(factory, Grip.NONE));
    }

    /** A subclass that makes its own requests may send them in any way. */
    private static boolean makesRequestsAs(Class<?> known, ClientHttpRequestFactory factory) {
        return known.isInstance(factory)
                && Optional.ofNullable(ClassUtils.getMethodIfAvailable(
                                factory.getClass(), "createRequest", URI.class, HttpMethod.class))
                        .map(method -> method.getDeclaringClass() == known)
                        .orElse(factory.getClass() == known);
    }

    /** Hooks a factory's client up while it can be, whether or not a client of Spring's comes to use it. */
    public static void prepare(ClientHttpRequestFactory factory) {
        if (factory.getClass() == JettyClientHttpRequestFactory.class) {
            of(factory);
        }
    }

    public static ReactiveTransport of(ClientHttpConnector connector) {
        Optional<ReactiveTransport> known = Optional.empty();
        if (connector.getClass() == ReactorClientHttpConnector.class) {
            known = ReactorReactiveTransport.around(connector);
        } else if (connector.getClass() == JdkClientHttpConnector.class) {
            known = JdkReactiveTransport.around(connector);
        } else if (connector.getClass() == JettyClientHttpConnector.class) {
            known = JettyReactiveTransport.around(connector);
        } else if (connector.getClass() == HttpComponentsClientHttpConnector.class) {
            known = ForeignAsyncTransport.around(connector);
        }
        return known.orElseGet(() -> new UnknownTransport(connector));
    }
}
