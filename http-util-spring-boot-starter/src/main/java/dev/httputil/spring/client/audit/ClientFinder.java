package dev.httputil.spring.client.audit;

import dev.httputil.spring.client.audit.Client.Kind;
import dev.httputil.spring.client.audit.Client.Use;
import dev.httputil.spring.internal.InstanceFields;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.Advisor;
import org.springframework.aop.framework.Advised;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.util.ClassUtils;

/** Finds the clients that a bean is, or has in its own fields. */
final class ClientFinder {
    private static final String SPRING = "org.springframework.";

    /** The packages whose objects keep a client somewhere inside. */
    private static final Map<String, Use> HOLDERS = Map.of(
            SPRING + "web.service.invoker.",
            Use.HTTP_INTERFACE,
            SPRING + "security.oauth2.jwt.",
            Use.JWKS,
            SPRING + "security.oauth2.server.resource.introspection.",
            Use.INTROSPECTION,
            SPRING + "security.oauth2.client.endpoint.",
            Use.TOKENS,
            SPRING + "security.oauth2.client.userinfo.",
            Use.USER_INFO,
            SPRING + "security.oauth2.client.oidc.userinfo.",
            Use.USER_INFO);

    /** The packages that lie between a holder and its client. */
    private static final List<String> ON_THE_WAY =
            List.of(SPRING + "web.client.support.", SPRING + "web.reactive.function.client.support.", "com.nimbusds.");

    private final String bean;
    private final Object instance;
    private final List<Client> found = new ArrayList<>();
    private final Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());

    private ClientFinder(String bean, Object instance) {
        this.bean = bean;
        this.instance = instance;
    }

    static List<Client> in(String name, Object bean) {
        ClientFinder finder = new ClientFinder(name, bean);
        Object target = target(bean);
        finder.search(target, Use.APPLICATION, null);
        Class<?> type = ClassUtils.getUserClass(target);
        // Spring's own beans hold clients that the application cannot mend, or has as beans already.
        if (finder.found.isEmpty() && !type.getName().startsWith(SPRING)) {
            // What a lambda or an anonymous class has captured has no name that a user would know.
            boolean hasNames = !type.isSynthetic() && !type.isAnonymousClass();
            InstanceFields.of(target)
                    .forEach((field, value) -> finder.search(
                            value, Use.APPLICATION, hasNames ? ClassUtils.getShortName(type) + "." + field : null));
        }
        return finder.found;
    }

    private void search(@Nullable Object value, Use use, @Nullable String field) {
        if (value == null || !seen.add(value)) {
            return;
        }
        String className = value.getClass().getName();
        Optional<Kind> kind = Kind.of(value);
        Optional<Use> holder = HOLDERS.entrySet().stream()
                .filter(entry -> className.startsWith(entry.getKey()))
                .map(Map.Entry::getValue)
                .findFirst();
        if (value instanceof Advised proxy) {
            // An HTTP interface is a proxy whose advice makes the calls.
            Arrays.stream(proxy.getAdvisors()).map(Advisor::getAdvice).forEach(advice -> search(advice, use, field));
        } else if (kind.isPresent()) {
            found.add(new Client(kind.get(), value, use, bean, field, value == instance));
        } else if (holder.isPresent() || (use != Use.APPLICATION && isOnTheWay(className))) {
            InstanceFields.of(value).values().forEach(inner -> search(inner, holder.orElse(use), field));
        } else if (use == Use.HTTP_INTERFACE && value instanceof Map<?, ?> methods) {
            methods.values().forEach(method -> search(method, use, field));
        }
    }

    private static boolean isOnTheWay(String className) {
        return ON_THE_WAY.stream().anyMatch(className::startsWith);
    }

    /** Looks behind the proxies of transactions, caching and the like. */
    private static Object target(Object bean) {
        Object target = AopProxyUtils.getSingletonTarget(bean);
        return target == null ? bean : target(target);
    }
}
