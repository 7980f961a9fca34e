package dev.httputil.spring.autoconfigure;

import dev.httputil.spring.client.boot.ConnectorBuilders;
import dev.httputil.spring.client.boot.RequestFactoryBuilders;
import dev.httputil.spring.client.call.EnforcingRequestFactory;
import dev.httputil.spring.client.call.HostTimeouts;
import dev.httputil.timeout.Timeout;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.boot.http.client.ClientHttpRequestFactoryBuilder;
import org.springframework.boot.http.client.reactive.ClientHttpConnectorBuilder;
import org.springframework.context.ApplicationContext;
import org.springframework.http.client.reactive.ClientHttpConnector;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.client.RestClient;

/** Wraps the two builder beans that all of Boot's clients get their transport from, and logs what is in force. */
final class ClientBuilderPostProcessor implements BeanPostProcessor, SmartInitializingSingleton {
    private static final Log LOG = LogFactory.getLog(HttpUtilClientAutoConfiguration.class);

    private final ApplicationContext context;
    private final Supplier<HostTimeouts> timeouts = SingletonSupplier.of(this::readTimeouts);

    private volatile boolean hasOwnConnector;

    ClientBuilderPostProcessor(ApplicationContext context) {
        this.context = context;
    }

    @Override
    public Object postProcessAfterInitialization(Object bean, String name) {
        if (bean instanceof ClientHttpRequestFactoryBuilder<?> builder) {

            return RequestFactoryBuilders.enforcing(builder, timeouts.get());
        }
        if (bean instanceof ClientHttpConnectorBuilder<?> builder) {
            return ConnectorBuilders.enforcing(builder, timeouts.get());
        }
        if (bean instanceof ClientHttpConnector
                && !ConnectorBuilders.isEnforcing(bean)
                && timeouts.get().limitsAnything()) {
            hasOwnConnector = true;
            LOG.warn(
                    "WebClient does not obey http-util's timeouts on the application's own connector '" + name
                            + "'. Build it with the ClientHttpConnectorBuilder bean, or with EnforcingClients.connectorBuilder.");
        }
        if (bean instanceof RestClient.Builder builder) {
            builder.requestInitializer(EnforcingRequestFactory::seeThroughBuffering);
        }
        return bean;
    }

    @Override
    public void afterSingletonsInstantiated() {
        // Asking for the builders also checks them where beans are lazy.
        Set<String> transports = new TreeSet<>();
        context.getBeanProvider(ClientHttpRequestFactoryBuilder.class)
                .forEach(builder -> transports.add(RequestFactoryBuilders.name(builder)));
        if (context.containsBean("webClientBuilder") && !hasOwnConnector) {
            for (Object builder : context.getBeanProvider(ClientHttpConnectorBuilder.class)) {
                ConnectorBuilders.requireSupport(builder, timeouts.get());
                if (ConnectorBuilders.isSupported(builder)) {
                    transports.add("reactor for WebClient");
                }
            }
        }
        LOG.info("HTTP clients on " + String.join(" and ", transports) + " enforce "
                + (timeouts.get().limitsAnything() ? timeouts.get() : "no http-util timeout"));
    }

    /** The application's own bean overrides the properties limit by limit. Of several with no primary one, none does. */
    private HostTimeouts readTimeouts() {
        HostTimeouts properties = TimeoutProperties.read(context.getEnvironment());
        Timeout bean = context.getBeanProvider(Timeout.class).getIfUnique(Timeout::unset);
        return new HostTimeouts(bean.orElse(properties.global()), properties.byHost());
    }
}
