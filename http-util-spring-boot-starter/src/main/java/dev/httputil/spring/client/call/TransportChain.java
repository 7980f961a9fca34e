package dev.httputil.spring.client.call;

import dev.httputil.spring.internal.InstanceFields;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.springframework.http.client.ClientHttpRequestFactory;
import org.springframework.http.client.reactive.ClientHttpConnector;

/** Looks through the wrappers around a request factory or a connector, Spring's and the application's alike. */
public final class TransportChain {
    private TransportChain() {}

    public static Optional<Enforcing> enforcingWithin(Object transport) {
        return of(transport).stream()
                .filter(Enforcing.class::isInstance)
                .map(Enforcing.class::cast)
                .findFirst();
    }

    /** False for one that obeys already, and for a test's double, which makes no calls. */
    public static boolean needsEnforcing(Object transport) {
        return of(transport).stream()
                .noneMatch(link ->
                        link instanceof Enforcing || link.getClass().getName().startsWith("org.springframework.test."));
    }

    private static List<Object> of(Object outermost) {
        List<Object> chain = new ArrayList<>(List.of(outermost));
        for (int next = 0; next < chain.size() && !(chain.get(next) instanceof Enforcing); next++) {
            for (Object value : InstanceFields.of(chain.get(next)).values()) {
                boolean isTransport = value instanceof ClientHttpRequestFactory || value instanceof ClientHttpConnector;
                if (isTransport && chain.stream().noneMatch(known -> known == value)) {
                    chain.add(value);
                }
            }
        }
        return chain;
    }
}
