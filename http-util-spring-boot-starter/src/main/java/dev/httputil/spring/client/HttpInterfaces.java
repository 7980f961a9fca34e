package dev.httputil.spring.client;

import dev.httputil.spring.client.interfaces.InterfaceSupport;
import org.springframework.web.service.invoker.HttpServiceProxyFactory;

/**
 * Sets up a proxy factory that is built by hand. The HTTP service groups of Spring Boot 4 are set up already.
 *
 * <pre>{@code
 * HttpInterfaces.configure(HttpServiceProxyFactory.builderFor(RestClientAdapter.create(restClient)))
 *         .build()
 *         .createClient(Orders.class);
 * }</pre>
 */
public final class HttpInterfaces {
    private HttpInterfaces() {}

    /**
     * Adds {@link CallTimeout}, {@link CallRetry}, {@link SafeToRepeat} and the arguments {@code BasicAuth}, {@code BearerAuth}, {@code Headers}, {@code
     * CookieJar}, {@code Timeout} and {@code Deadline}, and returns the same builder. The annotations and the last three
     * need a client that the starter {@linkplain EnforcingClients enforces}.
     */
    public static HttpServiceProxyFactory.Builder configure(HttpServiceProxyFactory.Builder builder) {
        InterfaceSupport.addTo(builder);
        return builder;
    }
}
