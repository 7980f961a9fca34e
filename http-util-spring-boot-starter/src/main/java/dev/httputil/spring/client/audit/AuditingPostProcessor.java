package dev.httputil.spring.client.audit;

import dev.httputil.spring.client.call.ClientListener;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.FactoryBean;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.config.BeanPostProcessor;

/**
 * Shows each bean to the audit without creating any. Singletons are shown when all exist, since one may still give
 * another its transport, and a lazy bean when it is first made.
 */
public final class AuditingPostProcessor implements BeanPostProcessor, SmartInitializingSingleton, ClientListener {
    private final ListableBeanFactory beans;
    private final Supplier<ClientAudit> audit;

    private final Set<String> seen = ConcurrentHashMap.newKeySet();
    private final Map<String, Object> singletons = new LinkedHashMap<>();
    private final List<Client> ofPrototypes = new ArrayList<>();
    private final Set<Duration> readTimeouts = new HashSet<>();

    private @Nullable ClientAudit started;
    private volatile Census census = new Census(0, 0);

    /** @param audit is asked for only once the singletons exist */
    public AuditingPostProcessor(ListableBeanFactory beans, Supplier<ClientAudit> audit) {
        this.beans = beans;
        this.audit = audit;
    }

    @Override
    public Object postProcessAfterInitialization(Object bean, String name) {
        if (beans.containsBeanDefinition(name) && !(bean instanceof FactoryBean<?>) && seen.add(name)) {
            inspect(name, bean, beans.isPrototype(name));
        }
        return bean;
    }

    @Override
    public synchronized void builtWithReadTimeout(Duration readTimeout) {
        if (started == null) {
            readTimeouts.add(readTimeout);
        }
    }

    @Override
    public void afterSingletonsInstantiated() {
        ClientAudit ready = audit.get();
        start(ready, ready.ofApplication());
    }

    /** True if there are clients, and the limits reach none of them. */
    public boolean foundThatNoneObeys() {
        return census.obeying() == 0 && census.bypassing() > 0;
    }

    private synchronized void inspect(String name, Object bean, boolean isPrototype) {
        if (started == null && isPrototype) {
            // Judged as it was handed out: what its receiver makes of it is the receiver's.
            ClientFinder.in(name, bean).stream().filter(Client::bypassesLimits).forEach(ofPrototypes::add);
        } else if (started == null) {
            singletons.put(name, bean);
        } else if (started.looksAtClients()) {
            started.ofClients(ClientFinder.in(name, bean), Set.of());
        }
    }

    private synchronized void start(ClientAudit ready, Census libraries) {
        if (ready.looksAtClients()) {
            List<Client> clients = new ArrayList<>(ofPrototypes);
            singletons.forEach((name, bean) -> clients.addAll(ClientFinder.in(name, bean)));
            census = ready.ofClients(clients, readTimeouts).plus(libraries);
            ready.report(census);
        }
        singletons.clear();
        ofPrototypes.clear();
        started = ready;
    }
}
