package dev.httputil.spring.client.boot;

import dev.httputil.spring.client.settings.CallAttributes;
import dev.httputil.spring.client.settings.ConfiguredSettings;
import org.springframework.http.client.ClientHttpRequest;
import org.springframework.web.client.RestClient;
import org.springframework.web.client.RestTemplate;
import org.springframework.web.reactive.function.client.ClientRequest;
import org.springframework.web.reactive.function.client.WebClient;

/**
 * Notes the host that the application calls, if it has settings. A load balancer replaces a service's name with an
 * instance's address before the request reaches the transport.
 */
public record CalledHosts(ConfiguredSettings configured) {

    public void watch(RestClient.Builder builder) {
        builder.requestInitializer(this::note);
    }

    @SuppressWarnings("removal") // RestTemplate is on its way out, and still in use
    public void watch(RestTemplate template) {
        template.getClientHttpRequestInitializers().add(this::note);
    }

    private void note(ClientHttpRequest request) {
        if (configured.namesHostOf(request.getURI())) {
            CallAttributes.putCalledUri(request.getAttributes(), request.getURI());
        }
    }

    /** A class of its own, since WebFlux may be absent. */
    public record Reactive(ConfiguredSettings configured) {

        public static boolean isBuilder(Object bean) {
            return bean instanceof WebClient.Builder;
        }

        public void watch(Object builder) {
            ((WebClient.Builder) builder)
                    .filters(filters -> filters.add(0, (request, next) -> next.exchange(noted(request))));
        }

        private ClientRequest noted(ClientRequest request) {
            return configured.namesHostOf(request.url())
                    ? ClientRequest.from(request)
                            .attributes(all -> CallAttributes.putCalledUri(all, request.url()))
                            .build()
                    : request;
        }
    }
}
