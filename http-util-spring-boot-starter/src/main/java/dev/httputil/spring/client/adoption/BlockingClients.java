package dev.httputil.spring.client.adoption;

import dev.httputil.spring.client.boot.CalledRequests;
import dev.httputil.spring.client.boot.Enforcement;
import dev.httputil.spring.client.boot.ForeignTransports;
import dev.httputil.spring.client.call.TransportChain;
import dev.httputil.spring.internal.PrivateState;
import java.net.URI;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import org.springframework.http.HttpMethod;
import org.springframework.http.client.AbstractClientHttpRequestFactoryWrapper;
import org.springframework.http.client.BufferingClientHttpRequestFactory;
import org.springframework.http.client.ClientHttpRequestFactory;
import org.springframework.http.client.ClientHttpRequestInterceptor;
import org.springframework.http.client.InterceptingClientHttpRequestFactory;
import org.springframework.web.client.RestClient;
import org.springframework.web.client.RestTemplate;

/** Gives a RestClient or a RestTemplate an enforcing factory around the one that it has. */
@SuppressWarnings("removal") // RestTemplate is on its way out, and still in use
public record BlockingClients(Enforcement enforcement) {
    /** Returns a copy, or the same client if it obeys already or is not of Spring's own class. */
    public RestClient adopt(RestClient client) {
        return enforcingFactoryOf(client)
                .map(factory -> adopt(client.mutate(), factory).build())
                .orElse(client);
    }

    /** For a builder that something else is about to build from. */
    public void adoptTransportOf(RestClient.Builder builder) {
        enforcingFactoryOf(builder.build()).ifPresent(factory -> adopt(builder, factory));
    }

    public void adopt(RestTemplate template) {
        PrivateState.REST_TEMPLATE_FACTORY
                .read(template, ClientHttpRequestFactory.class)
                .filter(BlockingClients::needsAdopting)
                .ifPresent(factory -> {
                    template.setRequestFactory(enforcing(factory));
                    CalledRequests.noteIn(template);
                });
    }

    private Optional<ClientHttpRequestFactory> enforcingFactoryOf(RestClient client) {
        return PrivateState.REST_CLIENT_FACTORY
                .read(client, ClientHttpRequestFactory.class)
                .filter(BlockingClients::needsAdopting)
                .map(this::enforcing);
    }

    private static boolean needsAdopting(ClientHttpRequestFactory factory) {
        return TransportChain.needsEnforcing(factory) || buffers(factory);
    }

    private static boolean buffers(ClientHttpRequestFactory factory) {
        return factory.getClass() == InterceptingClientHttpRequestFactory.class
                ? buffers(((InterceptingClientHttpRequestFactory) factory).getDelegate())
                : factory.getClass() == BufferingClientHttpRequestFactory.class;
    }

    private static RestClient.Builder adopt(RestClient.Builder builder, ClientHttpRequestFactory enforcing) {
        CalledRequests.noteIn(builder);
        return builder.requestFactory(enforcing);
    }

    /** Below any buffering, which would read a whole response before we could count or time it, and below interceptors. */
    @SuppressWarnings("unchecked") // the fields have the types that the factories' constructors take
    private ClientHttpRequestFactory enforcing(ClientHttpRequestFactory factory) {
        if (factory.getClass() == BufferingClientHttpRequestFactory.class) {
            BiPredicate<URI, HttpMethod> when =
                    PrivateState.BUFFERING_RULE.read(factory, BiPredicate.class).orElse((uri, method) -> true);
            return new AttributeKeepingBuffering(enforcingDelegateOf(factory), when);
        }
        if (factory.getClass() == InterceptingClientHttpRequestFactory.class && PrivateState.INTERCEPTORS.require()) {
            ClientHttpRequestFactory inner = enforcingDelegateOf(factory);
            List<ClientHttpRequestInterceptor> interceptors =
                    PrivateState.INTERCEPTORS.read(factory, List.class).orElseThrow();
            Optional<BiPredicate<URI, HttpMethod>> when = PrivateState.INTERCEPTED_BUFFERING_RULE
                    .read(factory, BiPredicate.class)
                    .map(rule -> rule);
            return when.isPresent()
                    ? new InterceptingClientHttpRequestFactory(inner, interceptors, when.get())
                    : new InterceptingClientHttpRequestFactory(inner, interceptors);
        }
        return TransportChain.needsEnforcing(factory) ? enforcement.enforcing(ForeignTransports.of(factory)) : factory;
    }

    private ClientHttpRequestFactory enforcingDelegateOf(ClientHttpRequestFactory wrapper) {
        return enforcing(((AbstractClientHttpRequestFactoryWrapper) wrapper).getDelegate());
    }
}
