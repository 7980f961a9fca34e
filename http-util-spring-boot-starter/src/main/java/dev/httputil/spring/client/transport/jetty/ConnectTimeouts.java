package dev.httputil.spring.client.transport.jetty;

import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.nio.channels.SocketChannel;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.eclipse.jetty.client.HttpClient;
import org.eclipse.jetty.client.transport.HttpDestination;
import org.eclipse.jetty.io.ClientConnector;
import org.eclipse.jetty.io.ManagedSelector;
import org.eclipse.jetty.util.component.ContainerLifeCycle;
import org.eclipse.jetty.util.thread.ScheduledExecutorScheduler;
import org.eclipse.jetty.util.thread.Scheduler;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;

/**
 * Gives each TCP connect the limit of the calls that wait for it. Jetty has one connect timeout for a client, and goes on
 * to a host's next address only when that very timer fires. So this scheduler changes the timer's delay.
 */
final class ConnectTimeouts extends ContainerLifeCycle implements Scheduler {
    /** Jetty sets the timer on the thread that began the connect. */
    private static final ThreadLocal<@Nullable Connect> BEGINNING = new ThreadLocal<>();

    private final HttpClient client;
    private final Scheduler delegate;

    private record Connect(SocketChannel socket, SocketAddress address) {}

    private ConnectTimeouts(HttpClient client) {
        this.client = client;
        this.delegate = Objects.requireNonNullElseGet(
                client.getScheduler(), () -> new ScheduledExecutorScheduler("HttpClient-scheduler", false));
    }

    static void install(HttpClient client) {
        if (ClassUtils.isPresent(
                ClientConnector.class.getName() + "$ConnectListener", ClientConnector.class.getClassLoader())) {
            ConnectTimeouts timeouts = new ConnectTimeouts(client);
            timeouts.addBean(timeouts.delegate);
            client.setScheduler(timeouts);
            client.getContainedBeans(ClientConnector.class).forEach(Listener::addTo);
        }
    }

    @Override
    public Task schedule(Runnable task, long delay, TimeUnit unit) {
        Connect connect = task instanceof ManagedSelector.SelectorUpdate ? BEGINNING.get() : null;
        if (connect == null) {
            return delegate.schedule(task, delay, unit);
        }
        BEGINNING.remove();
        return delegate.schedule(task, limitFor(connect, unit.toMillis(delay)), TimeUnit.MILLISECONDS);
    }

    /** The longest limit counts, since a failed connect fails every request that waits. The others time themselves. */
    private long limitFor(Connect connect, long stockMillis) {
        List<Optional<Conversation>> waiting = destinationsOf(connect.address()).stream()
                .flatMap(destination -> destination.getHttpExchanges().stream())
                .map(exchange -> Conversation.of(exchange.getRequest()))
                .toList();
        long longest = waiting.stream()
                .mapToLong(call -> call.flatMap(Conversation::connectTimeout)
                        .map(Duration::toMillis)
                        .orElse(stockMillis))
                .max()
                .orElse(stockMillis);
        waiting.forEach(call -> call.ifPresent(own -> own.onTimedConnect(connect.socket(), longest)));
        return longest;
    }

    /** A proxy or a resolver of the application's hides the host's name, and then any destination may be the one. */
    private List<HttpDestination> destinationsOf(SocketAddress address) {
        List<HttpDestination> all = client.getDestinations().stream()
                .filter(HttpDestination.class::isInstance)
                .map(HttpDestination.class::cast)
                .toList();
        List<HttpDestination> named = all.stream()
                .filter(destination -> address instanceof InetSocketAddress inet
                        && destination.getHost().equalsIgnoreCase(inet.getHostString())
                        && destination.getPort() == inet.getPort())
                .toList();
        return named.isEmpty() ? all : named;
    }

    /** A class of its own, since early versions of Jetty 12 lack the interface. */
    private static final class Listener implements ClientConnector.ConnectListener {
        static void addTo(ClientConnector connector) {
            connector.addEventListener(new Listener());
        }

        @Override
        public void onConnectBegin(SocketChannel socket, SocketAddress address) {
            BEGINNING.set(new Connect(socket, address));
        }

        @Override
        public void onConnectSuccess(SocketChannel socket) {
            BEGINNING.remove();
        }

        @Override
        public void onConnectFailure(SocketChannel socket, SocketAddress address, Throwable failure) {
            BEGINNING.remove();
        }
    }
}
