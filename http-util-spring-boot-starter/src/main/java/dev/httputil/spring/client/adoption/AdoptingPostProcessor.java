package dev.httputil.spring.client.adoption;

import dev.httputil.spring.client.boot.Enforcement;
import dev.httputil.spring.client.boot.ForeignTransports;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Supplier;
import org.springframework.aop.scope.ScopedObject;
import org.springframework.aop.support.AopUtils;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.http.client.ClientHttpRequestFactory;
import org.springframework.util.ClassUtils;
import org.springframework.web.client.RestClient;
import org.springframework.web.client.RestTemplate;

/** Has every bean that is a client or a builder of one obey the limits. */
@SuppressWarnings("removal") // RestTemplate is on its way out, and still in use
public final class AdoptingPostProcessor implements BeanPostProcessor, SmartInitializingSingleton {
    private static final boolean HAS_WEB_CLIENT = ClassUtils.isPresent(
            "org.springframework.web.reactive.function.client.WebClient", AdoptingPostProcessor.class.getClassLoader());

    private final Supplier<Enforcement> enforcement;
    private final Queue<RestTemplate> templates = new ConcurrentLinkedQueue<>();
    private volatile boolean started;

    public AdoptingPostProcessor(Supplier<Enforcement> enforcement) {
        this.enforcement = enforcement;
    }

    /** Before any proxy is put around the bean, and before a factory starts its Jetty client. */
    @Override
    public Object postProcessBeforeInitialization(Object bean, String name) {
        if (bean instanceof ScopedObject) {
            return bean; // each of its targets comes here when it is made
        }
        if (bean instanceof RestTemplate template && !AopUtils.isAopProxy(bean)) {
            blocking().adopt(template);
            if (!started) {
                templates.add(template);
            }
        } else if (bean instanceof RestClient client) {
            return blocking().adopt(client);
        } else if (bean instanceof RestClient.Builder builder) {
            return AdoptingBuilder.around(
                    RestClient.Builder.class, builder, client -> blocking().adopt((RestClient) client));
        } else if (bean instanceof ClientHttpRequestFactory factory) {
            ForeignTransports.prepare(factory);
        } else if (HAS_WEB_CLIENT && ReactiveClients.concerns(bean)) {
            return new ReactiveClients(enforcement.get()).adoptBean(bean);
        }
        return bean;
    }

    /** What a {@code FactoryBean} makes is only shown here. A second look at any other bean changes nothing. */
    @Override
    public Object postProcessAfterInitialization(Object bean, String name) {
        return postProcessBeforeInitialization(bean, name);
    }

    /** Another bean may have given a template a new factory. */
    @Override
    public void afterSingletonsInstantiated() {
        started = true;
        for (RestTemplate template = templates.poll(); template != null; template = templates.poll()) {
            blocking().adopt(template);
        }
    }

    private BlockingClients blocking() {
        return new BlockingClients(enforcement.get());
    }
}
