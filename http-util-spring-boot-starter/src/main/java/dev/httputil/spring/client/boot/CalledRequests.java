package dev.httputil.spring.client.boot;

import dev.httputil.spring.client.blocking.EnforcingRequestFactory;
import dev.httputil.spring.client.reactive.ObservedBody;
import dev.httputil.spring.internal.CalledRequest;
import java.util.ArrayList;
import java.util.List;
import org.springframework.http.client.ClientHttpRequest;
import org.springframework.http.client.ClientHttpRequestInitializer;
import org.springframework.web.client.RestClient;
import org.springframework.web.client.RestTemplate;
import org.springframework.web.reactive.function.client.ClientRequest;
import org.springframework.web.reactive.function.client.ClientResponse;
import org.springframework.web.reactive.function.client.ExchangeFilterFunction;
import org.springframework.web.reactive.function.client.ExchangeFunction;
import org.springframework.web.reactive.function.client.WebClient;
import reactor.core.publisher.Mono;

/** Notes each request as the application makes it, before a load balancer replaces its host or tries it twice. */
@SuppressWarnings("removal") // RestTemplate is on its way out, and still in use
public final class CalledRequests {
    private enum Initializer implements ClientHttpRequestInitializer {
        INSTANCE;

        @Override
        public void initialize(ClientHttpRequest request) {
            new CalledRequest(request.getURI()).noteIn(request.getAttributes());
            EnforcingRequestFactory.seeThroughBuffering(request);
        }
    }

    private CalledRequests() {}

    public static void noteIn(RestClient.Builder builder) {
        builder.requestInitializers(CalledRequests::addOnce);
    }

    public static void noteIn(RestTemplate template) {
        addOnce(template.getClientHttpRequestInitializers());
    }

    /** True for a client from a builder that we have seen, and so for one that {@code scope: all} would reach. */
    public static boolean areNotedIn(Object client) {
        List<ClientHttpRequestInitializer> initializers = new ArrayList<>();
        if (client instanceof RestTemplate template) {
            initializers.addAll(template.getClientHttpRequestInitializers());
        } else if (client instanceof RestClient restClient) {
            restClient.mutate().requestInitializers(initializers::addAll);
        }
        return initializers.contains(Initializer.INSTANCE);
    }

    private static void addOnce(List<ClientHttpRequestInitializer> initializers) {
        if (!initializers.contains(Initializer.INSTANCE)) {
            initializers.add(Initializer.INSTANCE);
        }
    }

    /** A class of its own, since WebFlux may be absent. */
    public static final class Reactive {
        private Reactive() {}

        public static boolean isBuilder(Object bean) {
            return bean instanceof WebClient.Builder;
        }

        /** The filter comes first, and only once. */
        public static void noteIn(Object builder) {
            ((WebClient.Builder) builder).filters(filters -> {
                filters.remove(Filter.INSTANCE);
                filters.add(0, Filter.INSTANCE);
            });
        }

        public static boolean areNotedIn(Object client) {
            List<ExchangeFilterFunction> filters = new ArrayList<>();
            ((WebClient) client).mutate().filters(filters::addAll);
            return filters.contains(Filter.INSTANCE);
        }

        private enum Filter implements ExchangeFilterFunction {
            INSTANCE;

            @Override
            public Mono<ClientResponse> filter(ClientRequest request, ExchangeFunction next) {
                return Mono.deferContextual(context -> {
                    CalledRequest called = new CalledRequest(request.url());
                    return ObservedBody.during(
                            next.exchange(ClientRequest.from(request)
                                    .attributes(called::noteIn)
                                    .build()),
                            called,
                            context);
                });
            }
        }
    }
}
