package dev.httputil.spring.autoconfigure;

import dev.httputil.spring.client.adoption.BlockingClients;
import dev.httputil.spring.client.audit.AuditingPostProcessor;
import dev.httputil.spring.client.boot.CalledRequests;
import dev.httputil.spring.client.boot.ConnectorBuilders;
import dev.httputil.spring.client.boot.RequestFactoryBuilders;
import dev.httputil.spring.client.boot.TemplateBuilders;
import dev.httputil.spring.client.call.Enforcing;
import dev.httputil.spring.client.settings.ConfiguredSettings;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.springframework.aop.scope.ScopedObject;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.boot.http.client.ClientHttpRequestFactoryBuilder;
import org.springframework.boot.http.client.reactive.ClientHttpConnectorBuilder;
import org.springframework.context.ApplicationListener;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.event.ContextRefreshedEvent;
import org.springframework.http.client.reactive.ClientHttpConnector;
import org.springframework.util.ClassUtils;
import org.springframework.web.client.RestClient;
import org.springframework.web.client.RestTemplate;

/** Wraps the two builder beans that all of Boot's clients get their transport from, and logs what is in force. */
@SuppressWarnings("removal") // RestTemplate is on its way out, and still in use
final class ClientBuilderPostProcessor
        implements BeanPostProcessor, SmartInitializingSingleton, ApplicationListener<ContextRefreshedEvent> {

    private static final Log LOG = LogFactory.getLog(HttpUtilClientAutoConfiguration.class);

    private static final String APACHES_RETRY =
            ". Unless you have turned that off, Apache's client repeats a request by itself"
                    + " after a 429 or 503, even a POST; http-util.retry.attempts ends that";

    private final ConfigurableApplicationContext context;
    private final ClientEnforcement enforcement;
    private final boolean hasWebClient;
    private final List<String> transports = new CopyOnWriteArrayList<>();
    private volatile boolean hasOwnConnector;

    ClientBuilderPostProcessor(ConfigurableApplicationContext context, ClientEnforcement enforcement) {
        this.context = context;
        this.enforcement = enforcement;
        this.hasWebClient = ClassUtils.isPresent(
                "org.springframework.web.reactive.function.client.WebClient", context.getClassLoader());
    }

    @Override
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
                && (enforcement.notesRequests() || enforcement.get().coversAll())
                && !TestRestTemplates.isBeingMade(context.getBeanFactory())) {
            return TemplateBuilders.withCustomizer(bean, this::customize);
        }
        if (bean instanceof ClientHttpConnector && !(bean instanceof Enforcing)) {
            hasOwnConnector = true;
        } else if (bean instanceof RestClient.Builder builder) {
            CalledRequests.noteIn(builder);
        } else if (bean instanceof RestTemplate template && enforcement.notesRequests()) {
            CalledRequests.noteIn(template);
        } else if (hasWebClient && CalledRequests.Reactive.isBuilder(bean) && enforcement.notesRequests()) {
            CalledRequests.Reactive.noteIn(bean);
        }
        return bean;
    }

    private void customize(RestTemplate template) {
        CalledRequests.noteIn(template);
        if (enforcement.get().coversAll()) {
            new BlockingClients(enforcement.get()).adopt(template);
        }
    }

    private boolean canBeWrapped(String name) {
        return !TypedBuilders.isDeclaredByClass(context.getBeanFactory(), name);
    }

    /** Asking for the builders also checks them where beans are lazy. */
    @Override
    public void afterSingletonsInstantiated() {
        context.getBeanProvider(ClientHttpRequestFactoryBuilder.class).stream()
                .map(RequestFactoryBuilders::name)
                .distinct()
                .sorted()
                .forEach(transports::add);
        if (context.containsBean("webClientBuilder") && !hasOwnConnector) {
            context.getBeanProvider(ClientHttpConnectorBuilder.class).ifUnique(builder -> {
                ConnectorBuilders.requireSupport(builder, enforcement.get());
                ConnectorBuilders.supportedName(builder)
                        .ifPresent(transport -> transports.add(transport + " for WebClient"));
            });
        }
    }

    /** After the audit, which may have found that no client makes use of all this. */
    @Override
    public void onApplicationEvent(ContextRefreshedEvent event) {
        if (event.getApplicationContext() != context
                || context.getBeanProvider(AuditingPostProcessor.class).stream()
                        .anyMatch(AuditingPostProcessor::foundThatNoneObeys)) {
            return;
        }
        ConfiguredSettings configured = enforcement.configured();
        boolean apacheRetries = transports.stream().anyMatch(name -> name.startsWith("http-components"))
                && !configured.statesAllAttempts();
        LOG.info("HTTP clients on " + String.join(" and ", transports) + " enforce "
                + (configured.limitsAnything() ? configured : "no http-util timeout")
                + (apacheRetries ? APACHES_RETRY : ""));
    }
}
