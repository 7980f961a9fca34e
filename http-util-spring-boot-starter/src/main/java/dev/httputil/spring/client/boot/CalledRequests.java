package dev.httputil.spring.client.boot;

import dev.httputil.spring.client.call.CalledRequest;
import org.springframework.http.client.ClientHttpRequest;
import org.springframework.web.client.RestClient;
import org.springframework.web.client.RestTemplate;
import org.springframework.web.reactive.function.client.ClientRequest;
import org.springframework.web.reactive.function.client.ClientResponse;
import org.springframework.web.reactive.function.client.ExchangeFilterFunction;
import org.springframework.web.reactive.function.client.ExchangeFunction;
import org.springframework.web.reactive.function.client.WebClient;
import reactor.core.publisher.Mono;

/** Notes each request as the application makes it, before a load balancer replaces its host or tries it twice. */
public final class CalledRequests {
    private CalledRequests() {}

    public static void noteIn(RestClient.Builder builder) {
        builder.requestInitializer(CalledRequests::note);
    }

    @SuppressWarnings("removal") // RestTemplate is on its way out, and still in use
    public static void noteIn(RestTemplate template) {
        template.getClientHttpRequestInitializers().add(CalledRequests::note);
    }

    private static void note(ClientHttpRequest request) {
        CalledRequest.note(request.getAttributes(), request.getURI());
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

        private enum Filter implements ExchangeFilterFunction {
            INSTANCE;

            @Override
            public Mono<ClientResponse> filter(ClientRequest request, ExchangeFunction next) {
                return next.exchange(ClientRequest.from(request)
                        .attributes(all -> CalledRequest.note(all, request.url()))
                        .build());
            }
        }
    }
}
