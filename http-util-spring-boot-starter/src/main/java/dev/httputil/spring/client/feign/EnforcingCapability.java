package dev.httputil.spring.client.feign;

import dev.httputil.spring.client.call.CallContext;
import dev.httputil.spring.client.call.EnforcedInterfaces;
import dev.httputil.spring.client.interfaces.AnnotatedMethod;
import feign.Capability;
import feign.Client;
import feign.InvocationHandlerFactory;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import org.springframework.core.Ordered;

/** Spring Cloud gives this to each Feign client, after it has chosen between a URL and its load balancer. */
public final class EnforcingCapability implements Capability, Ordered, EnforcedInterfaces {
    private final Set<Class<?>> enforced = ConcurrentHashMap.newKeySet();

    private final CallContext context;
    private final UnaryOperator<String> placeholders;

    public EnforcingCapability(CallContext context, UnaryOperator<String> placeholders) {
        this.context = context;
        this.placeholders = placeholders;
    }

    @Override
    public Client enrich(Client client) {
        return Balancers.below(client, transport -> new EnforcingClient(transport, context, placeholders));
    }

    @Override
    public InvocationHandlerFactory enrich(InvocationHandlerFactory factory) {
        return (target, methods) -> {
            // An annotation that cannot be read stops start-up, and not the first call.
            methods.keySet().forEach(method -> AnnotatedMethod.attributes(target.type(), method, placeholders));
            enforced.add(target.type());
            return new DeadlineCarrier(methods, carried -> factory.create(target, carried));
        };
    }

    @Override
    public boolean includes(Class<?> type) {
        return enforced.contains(type);
    }

    /** First, while the client is still Feign's own and not another capability's wrapper. */
    @Override
    public int getOrder() {
        return HIGHEST_PRECEDENCE;
    }
}
