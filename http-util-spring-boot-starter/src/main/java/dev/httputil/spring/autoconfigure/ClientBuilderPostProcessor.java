package dev.httputil.spring.autoconfigure;

import dev.httputil.spring.client.adoption.BlockingClients;
import dev.httputil.spring.client.blocking.EnforcingRequestFactory;
import dev.httputil.spring.client.boot.BuiltClients;
import dev.httputil.spring.client.boot.CalledRequests;
import dev.httputil.spring.client.boot.ConnectorBuilders;
import dev.httputil.spring.client.boot.Enforcement;
import dev.httputil.spring.client.boot.RequestFactoryBuilders;
import dev.httputil.spring.client.boot.TemplateBuilders;
import dev.httputil.spring.client.call.CallContext;
import dev.httputil.spring.client.call.ClientListener;
import dev.httputil.spring.client.call.Enforcing;
import dev.httputil.spring.client.call.Timer;
import dev.httputil.spring.client.settings.ClientSettings;
import dev.httputil.spring.client.settings.ConfiguredSettings;
import dev.httputil.timeout.Timeout;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.springframework.aop.scope.ScopedObject;
import org.springframework.beans.factory.DisposableBean;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.boot.http.client.ClientHttpRequestFactoryBuilder;
import org.springframework.boot.http.client.reactive.ClientHttpConnectorBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.http.client.reactive.ClientHttpConnector;
import org.springframework.util.ClassUtils;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.client.RestClient;
import org.springframework.web.client.RestTemplate;

/** Wraps the two builder beans that all of Boot's clients get their transport from, and logs what is in force. */
final class ClientBuilderPostProcessor implements BeanPostProcessor, SmartInitializingSingleton, DisposableBean {
    private static final Log LOG = LogFactory.getLog(HttpUtilClientAutoConfiguration.class);

    private static final String APACHES_RETRY =
            ". Unless you have turned that off, Apache's client repeats a request by itself after a 429 or 503, even a POST; http-util.retry.attempts ends that";

    private final ConfigurableApplicationContext context;
    private final boolean hasWebClient;
    private final boolean hasBalancer;
    private final Supplier<Enforcement> enforcement = SingletonSupplier.of(this::readEnforcement);

    private final BuiltClients built = new BuiltClients();
    private volatile boolean hasOwnConnector;

    ClientBuilderPostProcessor(ConfigurableApplicationContext context) {
        this.context = context;
        this.hasBalancer = ClassUtils.isPresent(
                "org.springframework.cloud.client.loadbalancer.LoadBalanced", context.getClassLoader());
        this.hasWebClient = ClassUtils.isPresent(
                "org.springframework.web.reactive.function.client.WebClient", context.getClassLoader());
    }

    Enforcement enforcement() {
        return enforcement.get();
    }

    ConfiguredSettings configured() {
        return enforcement.get().context().configured();
    }

    /** With a load balancer, even a limit of one call needs to know what else was tried for its request. */
    boolean notesRequests() {
        return hasBalancer || enforcement.get().statesAnything();
    }

    @Override
    @SuppressWarnings("removal") // RestTemplate is on its way out, and still in use
    public Object postProcessAfterInitialization(Object bean, String name) {
        if (bean instanceof ScopedObject) {
            return bean; // its scope may not be active, and each of its targets comes here when it is made
        }
        if (bean instanceof ClientHttpRequestFactoryBuilder<?> builder && canBeWrapped(name)) {
            return RequestFactoryBuilders.enforcing(builder, enforcement.get());
        }
        if (bean instanceof ClientHttpConnectorBuilder<?> builder && canBeWrapped(name)) {
            return ConnectorBuilders.enforcing(builder, enforcement.get());
        }
        if (TemplateBuilders.isBuilder(bean)
                && (notesRequests() || enforcement().coversAll())
                && !TestRestTemplates.isBeingMade(context.getBeanFactory())) {
            return TemplateBuilders.withCustomizer(bean, this::customize);
        }
        if (bean instanceof ClientHttpConnector && !(bean instanceof Enforcing)) {
            hasOwnConnector = true;
        } else if (bean instanceof RestClient.Builder builder) {
            if (notesRequests()) {
                CalledRequests.noteIn(builder);
            } else {
                builder.requestInitializer(EnforcingRequestFactory::seeThroughBuffering);
            }
        } else if (bean instanceof RestTemplate template && notesRequests()) {
            CalledRequests.noteIn(template);
        } else if (hasWebClient && CalledRequests.Reactive.isBuilder(bean) && notesRequests()) {
            CalledRequests.Reactive.noteIn(bean);
        }
        return bean;
    }

    @SuppressWarnings("removal") // RestTemplate is on its way out, and still in use
    private void customize(RestTemplate template) {
        CalledRequests.noteIn(template);
        if (enforcement().coversAll()) {
            new BlockingClients(enforcement()).adopt(template);
        }
    }

    private boolean canBeWrapped(String name) {
        return !TypedBuilders.isDeclaredByClass(context.getBeanFactory(), name);
    }

    @Override
    public void afterSingletonsInstantiated() {
        // Asking for the builders also checks them where beans are lazy.
        List<String> transports =
                new ArrayList<>(context.getBeanProvider(ClientHttpRequestFactoryBuilder.class).stream()
                        .map(RequestFactoryBuilders::name)
                        .distinct()
                        .sorted()
                        .toList());
        if (context.containsBean("webClientBuilder") && !hasOwnConnector) {
            context.getBeanProvider(ClientHttpConnectorBuilder.class).ifUnique(builder -> {
                ConnectorBuilders.requireSupport(builder, enforcement.get());
                ConnectorBuilders.supportedName(builder)
                        .ifPresent(transport -> transports.add(transport + " for WebClient"));
            });
        }
        LOG.info("HTTP clients on " + String.join(" and ", transports) + " enforce "
                + (configured().limitsAnything() ? configured() : "no http-util timeout")
                + (transports.stream().anyMatch(name -> name.startsWith("http-components"))
                                && !configured().statesAllAttempts()
                        ? APACHES_RETRY
                        : ""));
    }

    @Override
    public void destroy() {
        built.release();
    }

    /** Of several {@code Timeout} beans with no primary one, none counts. Ours only repeats the properties. */
    private Enforcement readEnforcement() {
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
