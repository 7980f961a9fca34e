package dev.httputil.spring.autoconfigure;

import dev.httputil.spring.client.adoption.AdoptingPostProcessor;
import dev.httputil.spring.client.adoption.GroupAdoption;
import dev.httputil.spring.client.boot.GroupLimits;
import dev.httputil.spring.client.feign.EnforcingCapability;
import io.micrometer.core.instrument.MeterRegistry;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.http.client.ClientHttpRequestFactoryBuilder;
import org.springframework.boot.http.client.reactive.ClientHttpConnectorBuilder;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Conditional;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Lazy;
import org.springframework.core.env.Environment;
import org.springframework.web.client.support.RestClientHttpServiceGroupConfigurer;
import org.springframework.web.reactive.function.client.support.WebClientHttpServiceGroupConfigurer;

/** Makes Boot's HTTP clients obey the timeouts and {@code HttpCalls}. The connector builder is new in Boot 3.5. */
@AutoConfiguration(
        after = HttpUtilTimeoutAutoConfiguration.class,
        afterName = {
            "org.springframework.boot.http.client.autoconfigure.imperative.ImperativeHttpClientAutoConfiguration",
            "org.springframework.boot.autoconfigure.http.client.HttpClientAutoConfiguration"
        })
@ConditionalOnClass({ClientHttpRequestFactoryBuilder.class, ClientHttpConnectorBuilder.class})
@ConditionalOnPart("client")
public final class HttpUtilClientAutoConfiguration {

    HttpUtilClientAutoConfiguration() {}

    /** Before the next, whose line at start-up counts the clients that this has adopted. */
    @Bean
    @Conditional(ClientScope.class)
    static AdoptingPostProcessor httpUtilAdoptingPostProcessor(ObjectProvider<ClientBuilderPostProcessor> builders) {
        return new AdoptingPostProcessor(() -> builders.getObject().enforcement());
    }

    @Bean
    static ClientBuilderPostProcessor httpUtilClientBuilderPostProcessor(ConfigurableApplicationContext context) {
        return new ClientBuilderPostProcessor(context);
    }

    @Bean
    static TypedBuilders httpUtilTypedBuilders() {
        return new TypedBuilders();
    }

    @Bean
    static TestRestTemplates httpUtilTestRestTemplates() {
        return new TestRestTemplates();
    }

    /** In a reactive application Boot has no such bean, and its RestClient would make a builder that nothing wraps. */
    @Bean
    @ConditionalOnMissingBean
    ClientHttpRequestFactoryBuilder<?> httpUtilRequestFactoryBuilder(ApplicationContext context) {
        return ClientHttpRequestFactoryBuilder.detect(context.getClassLoader());
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(RestClientHttpServiceGroupConfigurer.class)
    static class RestClientGroupsConfiguration {
        @Bean
        RestClientHttpServiceGroupConfigurer httpUtilRestClientGroupLimits(ClientBuilderPostProcessor builders) {
            return new GroupLimits.Blocking(builders.configured(), builders.notesRequests());
        }

        @Bean
        @Conditional(ClientScope.class)
        RestClientHttpServiceGroupConfigurer httpUtilRestClientGroupAdoption(ClientBuilderPostProcessor builders) {
            return new GroupAdoption.Blocking(builders.enforcement());
        }
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(WebClientHttpServiceGroupConfigurer.class)
    static class WebClientGroupsConfiguration {
        @Bean
        WebClientHttpServiceGroupConfigurer httpUtilWebClientGroupLimits(
                ClientBuilderPostProcessor builders, Environment environment) {
            return new GroupLimits.Reactive(builders.configured(), builders.notesRequests(), Binder.get(environment));
        }

        @Bean
        @Conditional(ClientScope.class)
        WebClientHttpServiceGroupConfigurer httpUtilWebClientGroupAdoption(ClientBuilderPostProcessor builders) {
            return new GroupAdoption.Reactive(builders.enforcement());
        }
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(name = "feign.Capability")
    @Conditional(ClientScope.class)
    static class FeignConfiguration {

        @Bean
        EnforcingCapability httpUtilFeignCapability(ClientBuilderPostProcessor builders, Environment environment) {
            return new EnforcingCapability(builders.enforcement().context(), environment::resolveRequiredPlaceholders);
        }
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(MeterRegistry.class)
    static class MetricsConfiguration {
        @Bean
        @Lazy(false)
        CallCounters httpUtilTimeoutCounter(ObjectProvider<MeterRegistry> registries) {
            return new CallCounters(registries);
        }
    }
}
