package dev.httputil.spring.web.session;

import dev.httputil.spring.InSession;
import dev.httputil.spring.internal.PrivateMember;
import java.util.Collection;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.commons.logging.LogFactory;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.SmartInitializingSingleton;

/**
 * Deletes the fields of removed attributes. Spring Session only empties them, and loads them with each request from then
 * on. Using their names again would let two requests at once overwrite each other's cookies.
 *
 * @param <O> the stack's operations on Redis
 */
public abstract class RedisFields<O> implements SmartInitializingSingleton {
    private final ListableBeanFactory beans;
    private final Map<String, O> byNamespace = new ConcurrentHashMap<>();

    protected RedisFields(ListableBeanFactory beans) {
        this.beans = beans;
    }

    /** Calls {@link #addStores} for each of the stack's repositories. */
    protected abstract void findStores();

    @Override
    public void afterSingletonsInstantiated() {
        if (JarNames.parametersIn(beans).findAny().isPresent()) {
            findStores();
        }
    }

    protected final <R> void addStores(Class<R> repository, PrivateMember namespace, Function<R, O> operations) {
        beans.getBeanProvider(repository)
                .forEach(store -> namespace
                        .read(store, String.class)
                        .ifPresent(found -> byNamespace.put(found, operations.apply(store))));
    }

    /** Returns the session's key in each store. */
    protected final Map<String, O> keysOf(String sessionId) {
        return byNamespace.entrySet().stream()
                .collect(Collectors.toMap(store -> store.getKey() + "sessions:" + sessionId, Map.Entry::getValue));
    }

    protected static Object[] fieldsOf(Collection<String> attributes) {
        return attributes.stream().map("sessionAttr:"::concat).toArray();
    }

    /** The exception's message may have the key, and with it the session's id. */
    protected static void warnOf(Throwable failure) {
        LogFactory.getLog(InSession.class)
                .warn("The fields of deleted cookies stay on Redis, because of a "
                        + failure.getClass().getName());
    }
}
