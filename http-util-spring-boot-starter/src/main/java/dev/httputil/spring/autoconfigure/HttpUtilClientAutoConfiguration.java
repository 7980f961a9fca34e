package dev.httputil.spring.autoconfigure;

import dev.httputil.spring.client.adoption.AdoptingPostProcessor;
import dev.httputil.spring.client.adoption.GroupAdoption;
import dev.httputil.spring.client.boot.GroupLimits;
import dev.httputil.spring.client.feign.EnforcingCapability;
import io.micrometer.core.instrument.MeterRegistry;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.AnyNestedCondition;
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
import org.springframework.context.annotation.Role;
import org.springframework.core.env.Environment;
import org.springframework.web.client.support.RestClientHttpServiceGroupConfigurer;
import org.springframework.web.reactive.function.client.support.WebClientHttpServiceGroupConfigurer;

/** Makes HTTP clients obey the limits and {@code HttpCalls}. The connector builder is new in Boot 3.5. */
@AutoConfiguration(
        after = HttpUtilTimeoutAutoConfiguration.class,
        afterName = {
            "org.springframework.boot.http.client.autoconfigure.imperative.ImperativeHttpClientAutoConfiguration",
            "org.springframework.boot.autoconfigure.http.client.HttpClientAutoConfiguration"
        })
@Conditional(HttpUtilClientAutoConfiguration.OnAnyClient.class)
@ConditionalOnPart("client")
public final class HttpUtilClientAutoConfiguration {

    HttpUtilClientAutoConfiguration() {}

    @Bean
    @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
    static ClientEnforcement httpUtilClientEnforcement(ApplicationContext context) {
        return new ClientEnforcement(context);
    }

    @Bean
    @Conditional(ClientScope.class)
    static AdoptingPostProcessor httpUtilAdoptingPostProcessor(ClientEnforcement enforcement) {
        return new AdoptingPostProcessor(enforcement::get);
    }

    @Bean
    CallObservations httpUtilCallObservations() {
        return new CallObservations();
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass({ClientHttpRequestFactoryBuilder.class, ClientHttpConnectorBuilder.class})
    static class BootsBuildersConfiguration {

        @Bean
        static ClientBuilderPostProcessor httpUtilClientBuilderPostProcessor(
                ConfigurableApplicationContext context, ClientEnforcement enforcement) {
            return new ClientBuilderPostProcessor(context, enforcement);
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
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(RestClientHttpServiceGroupConfigurer.class)
    static class RestClientGroupsConfiguration {

        @Bean
        RestClientHttpServiceGroupConfigurer httpUtilRestClientGroupLimits(ClientEnforcement enforcement) {
            return new GroupLimits.Blocking(enforcement.configured());
        }

        @Bean
        @Conditional(ClientScope.class)
        RestClientHttpServiceGroupConfigurer httpUtilRestClientGroupAdoption(ClientEnforcement enforcement) {
            return new GroupAdoption.Blocking(enforcement.get());
        }
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(WebClientHttpServiceGroupConfigurer.class)
    static class WebClientGroupsConfiguration {

        @Bean
        WebClientHttpServiceGroupConfigurer httpUtilWebClientGroupLimits(
                ClientEnforcement enforcement, Environment environment) {
            return new GroupLimits.Reactive(
                    enforcement.configured(), enforcement.notesRequests(), Binder.get(environment));
        }

        @Bean
        @Conditional(ClientScope.class)
        WebClientHttpServiceGroupConfigurer httpUtilWebClientGroupAdoption(ClientEnforcement enforcement) {
            return new GroupAdoption.Reactive(enforcement.get());
        }
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(name = "feign.Capability")
    @Conditional(ClientScope.class)
    static class FeignConfiguration {

        @Bean
        EnforcingCapability httpUtilFeignCapability(ClientEnforcement enforcement, Environment environment) {
            return new EnforcingCapability(enforcement.get().context(), environment::resolveRequiredPlaceholders);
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

    /** An application on Boot 4 that builds all its clients by hand may lack Boot's client module. */
    static final class OnAnyClient extends AnyNestedCondition {

        OnAnyClient() {
            super(ConfigurationPhase.PARSE_CONFIGURATION);
        }

        @ConditionalOnClass({ClientHttpRequestFactoryBuilder.class, ClientHttpConnectorBuilder.class})
        static final class BootsBuilders {}

        @Conditional(ClientScope.class)
        @ConditionalOnClass(RestClientHttpServiceGroupConfigurer.class)
        static final class AllOnBoot4 {}
    }
}
