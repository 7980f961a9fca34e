package dev.httputil.spring.client.boot;

import dev.httputil.spring.client.call.Enforcing;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.WeakHashMap;

/** The factories and connectors that are still in use. Most are no beans, so nothing else would release them. */
public final class BuiltClients {
    private final Set<Enforcing> clients = Collections.newSetFromMap(new WeakHashMap<>());

    synchronized void add(Enforcing client) {
        clients.add(client);
    }

    public void release() {
        snapshot().forEach(Enforcing::release);
    }

    private synchronized List<Enforcing> snapshot() {
        return new ArrayList<>(clients);
    }
}
