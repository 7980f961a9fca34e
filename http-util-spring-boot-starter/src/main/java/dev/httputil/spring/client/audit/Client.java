package dev.httputil.spring.client.audit;

import dev.httputil.spring.client.adoption.AdoptingBuilder;
import dev.httputil.spring.client.boot.CalledRequests;
import dev.httputil.spring.client.call.Enforcing;
import dev.httputil.spring.client.call.TransportChain;
import dev.httputil.spring.internal.InstanceFields;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.http.client.ClientHttpRequestFactory;
import org.springframework.http.client.reactive.ClientHttpConnector;

/**
 * One of Spring's HTTP clients, a builder of one, or a transport.
 *
 * @param bean the name of the bean that it is or belongs to
 * @param field the class and field that hold it, unless it is known by its bean
 * @param isBean whether it is that bean itself, and not something that the bean holds or stands in for
 */
record Client(
        Kind kind,
        Object instance,
        Use use,
        String bean,
        @Nullable String field,
        boolean isBean) {

    /** What a client is for, which decides how to mend it. */
    enum Use {
        APPLICATION,
        HTTP_INTERFACE,
        JWKS,
        INTROSPECTION,
        TOKENS,
        USER_INFO
    }

    /** Known by name, since an application has only some of these classes. */
    enum Kind {
        REST_CLIENT("web.client.DefaultRestClient", "clientRequestFactory"),
        REST_CLIENT_BUILDER("web.client.DefaultRestClientBuilder", "requestFactory"),
        REST_TEMPLATE("web.client.RestTemplate", "requestFactory"),
        WEB_CLIENT("web.reactive.function.client.DefaultWebClient", "exchangeFunction"),
        WEB_CLIENT_BUILDER("web.reactive.function.client.DefaultWebClientBuilder", "connector"),
        ADOPTING_BUILDER("", ""),
        REQUEST_FACTORY("", ""),
        CONNECTOR("", "");

        private final String className;
        private final String transportField;

        Kind(String className, String transportField) {
            this.className = "org.springframework." + className;
            this.transportField = transportField;
        }

        static Optional<Kind> of(Object candidate) {
            if (AdoptingBuilder.is(candidate)) {
                return Optional.of(ADOPTING_BUILDER);
            }
            if (candidate instanceof ClientHttpRequestFactory) {
                return Optional.of(REQUEST_FACTORY);
            }
            if (candidate instanceof ClientHttpConnector) {
                return Optional.of(CONNECTOR);
            }
            return of(candidate.getClass());
        }

        private static Optional<Kind> of(@Nullable Class<?> type) {
            return type == null
                    ? Optional.empty()
                    : Arrays.stream(values())
                            .filter(known -> known.className.equals(type.getName()))
                            .findFirst()
                            .or(() -> of(type.getSuperclass()));
        }
    }

    String place() {
        return field != null ? field : "bean '" + bean + "'";
    }

    boolean isTransport() {
        return kind == Kind.REQUEST_FACTORY || kind == Kind.CONNECTOR;
    }

    boolean obeys() {
        if (kind != Kind.ADOPTING_BUILDER) {
            return enforcing().isPresent();
        }
        // An exchange function of the application's own has no connector that could obey.
        return read(((AdoptingBuilder) Proxy.getInvocationHandler(instance)).builder(), "exchangeFunction")
                .map(exchange -> read(exchange, "connector").isPresent())
                .orElse(true);
    }

    /** True for what {@code scope: all} reaches: a bean, and what a builder bean has built. */
    boolean isWithinReach() {
        return isBean
                || (kind == Kind.WEB_CLIENT
                        ? CalledRequests.Reactive.areNotedIn(instance)
                        : CalledRequests.areNotedIn(instance));
    }

    /** False where that cannot be told, as for a mock or for a later Spring that has renamed the field. */
    boolean bypassesLimits() {
        Map<String, @Nullable Object> fields = InstanceFields.of(instance);
        boolean isBuilder = kind == Kind.REST_CLIENT_BUILDER || kind == Kind.WEB_CLIENT_BUILDER;
        if (isBuilder && fields.get("exchangeFunction") != null) {
            return false;
        }
        // A builder that was given no transport makes a plain one.
        return transport()
                .map(transport -> TransportChain.needsEnforcing(transport))
                .orElse(isBuilder && fields.containsKey(kind.transportField));
    }

    Optional<Enforcing> enforcing() {
        return transport().flatMap(TransportChain::enforcingWithin);
    }

    /** Whether the other is this client's transport, so that mending it mends both. */
    boolean runsOn(Client other) {
        return instance != other.instance
                && transport().filter(own -> own == other.instance).isPresent();
    }

    private Optional<Object> transport() {
        return switch (kind) {
            case REQUEST_FACTORY, CONNECTOR -> Optional.of(instance);
            case WEB_CLIENT -> read(instance, kind.transportField).flatMap(exchange -> read(exchange, "connector"));
            default -> read(instance, kind.transportField);
        };
    }

    private static Optional<Object> read(Object owner, String name) {
        return Optional.ofNullable(InstanceFields.of(owner).get(name));
    }
}
