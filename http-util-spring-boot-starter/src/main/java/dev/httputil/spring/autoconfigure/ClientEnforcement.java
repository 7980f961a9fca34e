package dev.httputil.spring.autoconfigure;

import dev.httputil.spring.client.boot.BuiltClients;
import dev.httputil.spring.client.boot.Enforcement;
import dev.httputil.spring.client.call.CallContext;
import dev.httputil.spring.client.call.ClientListener;
import dev.httputil.spring.client.call.Timer;
import dev.httputil.spring.client.settings.ClientSettings;
import dev.httputil.spring.client.settings.ConfiguredSettings;
import dev.httputil.timeout.Timeout;
import org.springframework.beans.factory.DisposableBean;
import org.springframework.context.ApplicationContext;
import org.springframework.util.ClassUtils;
import org.springframework.util.function.SingletonSupplier;

/** What all clients of an application share. It is read when the first needs it, since it depends on other beans. */
final class ClientEnforcement implements DisposableBean {

    private final ApplicationContext context;
    private final boolean hasBalancer;
    private final BuiltClients built = new BuiltClients();
    private final SingletonSupplier<Enforcement> enforcement = SingletonSupplier.of(this::read);

    ClientEnforcement(ApplicationContext context) {
        this.context = context;
        this.hasBalancer = ClassUtils.isPresent(
                "org.springframework.cloud.client.loadbalancer.LoadBalanced", context.getClassLoader());
    }

    Enforcement get() {
        return enforcement.obtain();
    }

    ConfiguredSettings configured() {
        return get().context().configured();
    }

    /** With a load balancer, even a limit of one call needs to know what else was tried for its request. */
    boolean notesRequests() {
        return hasBalancer || get().statesAnything();
    }

    @Override
    public void destroy() {
        built.release();
    }

    /** Of several {@code Timeout} beans with no primary one, none counts. Ours only repeats the properties. */
    private Enforcement read() {
        ClientSettings settings = TimeoutProperties.settings(context.getEnvironment());
        Timeout bean = context.getBeanProvider(Timeout.class).getIfUnique(Timeout::unset);
        ConfiguredSettings configured =
                ConfiguredSettings.ofApplication(settings, bean.equals(settings.global()) ? Timeout.unset() : bean);
        ClientListener listener = ClientListener.all(
                context.getBeanProvider(ClientListener.class).stream().toList());
        return new Enforcement(
                new CallContext(configured, listener, Timer.SYSTEM),
                DeadlineProperties.read(context.getEnvironment()).statesAny(),
                ClientScope.isAll(context.getEnvironment()),
                type -> context.getBeanProvider(type).getIfUnique(),
                built);
    }
}
