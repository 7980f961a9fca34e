package dev.httputil.spring.autoconfigure;

import dev.httputil.spring.client.boot.ConnectorBuilders;
import dev.httputil.spring.client.boot.RequestFactoryBuilders;
import dev.httputil.spring.client.call.HostTimeouts;
import dev.httputil.timeout.Timeout;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.function.Supplier;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.boot.http.client.ClientHttpRequestFactoryBuilder;
import org.springframework.boot.http.client.reactive.ClientHttpConnectorBuilder;
import org.springframework.context.ApplicationContext;
import org.springframework.util.function.SingletonSupplier;

/** Wraps the two builder beans that all of Boot's clients get their transport from, and logs what is in force. */
final class ClientBuilderPostProcessor implements BeanPostProcessor, SmartInitializingSingleton {
    private static final Log LOG = LogFactory.getLog(HttpUtilClientAutoConfiguration.class);

    private final ApplicationContext context;
    private final Supplier<HostTimeouts> timeouts = SingletonSupplier.of(this::readTimeouts);
    private final Set<String> transports = new ConcurrentSkipListSet<>();

    ClientBuilderPostProcessor(ApplicationContext context) {
        this.context = context;
    }

    @Override
    public Object postProcessAfterInitialization(Object bean, String name) {
        if (bean instanceof ClientHttpRequestFactoryBuilder<?> builder) {
            transports.add(RequestFactoryBuilders.name(builder));
            return RequestFactoryBuilders.enforcing(builder, timeouts.get());
        }
        if (bean instanceof ClientHttpConnectorBuilder<?> builder) {
            if (context.containsBean("webClientBuilder")) {
                ConnectorBuilders.requireSupport(builder, timeouts.get());
                transports.add(
                        ConnectorBuilders.isSupported(builder) ? "reactor for WebClient" : "unsupported for WebClient");
            }
            return ConnectorBuilders.enforcing(builder, timeouts.get());
        }
        return bean;
    }

    @Override
    public void afterSingletonsInstantiated() {
        if (!transports.isEmpty()) {
            LOG.info("HTTP clients on " + String.join(" and ", transports) + " enforce "
                    + (timeouts.get().limitsAnything() ? timeouts.get() : "no http-util timeout"));
        }
    }

    /** The bean, which may be the application's, gives the global limits. Of several with no primary one, none does. */
    private HostTimeouts readTimeouts() {
        HostTimeouts properties = TimeoutProperties.read(context.getEnvironment());
        return new HostTimeouts(
                context.getBeanProvider(Timeout.class).getIfUnique(properties::global), properties.byHost());
    }
}
