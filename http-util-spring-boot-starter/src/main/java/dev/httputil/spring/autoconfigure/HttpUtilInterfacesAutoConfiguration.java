package dev.httputil.spring.autoconfigure;

import dev.httputil.spring.client.interfaces.FeignHeaderValues;
import dev.httputil.spring.client.interfaces.InterfaceBeans;
import dev.httputil.spring.client.interfaces.InterfaceHints;
import dev.httputil.spring.client.interfaces.InterfaceSupport;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.ImportRuntimeHints;
import org.springframework.core.env.Environment;
import org.springframework.web.client.support.RestClientHttpServiceGroupConfigurer;
import org.springframework.web.reactive.function.client.support.WebClientHttpServiceGroupConfigurer;

/** Has HTTP interfaces take our values and obey {@code @CallTimeout}. One that uses neither stays as it is. */
@AutoConfiguration
@ImportRuntimeHints(InterfaceHints.class)
public final class HttpUtilInterfacesAutoConfiguration {

    HttpUtilInterfacesAutoConfiguration() {}

    @Bean
    static InterfaceBeans httpUtilInterfaceBeans(Environment environment) {
        return new InterfaceBeans(environment::resolveRequiredPlaceholders);
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(RestClientHttpServiceGroupConfigurer.class)
    static class RestClientGroups {
        @Bean
        RestClientHttpServiceGroupConfigurer httpUtilRestClientInterfaces() {
            return groups -> groups.forEachProxyFactory((group, factory) -> InterfaceSupport.addTo(factory));
        }
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(WebClientHttpServiceGroupConfigurer.class)
    static class WebClientGroups {
        @Bean
        WebClientHttpServiceGroupConfigurer httpUtilWebClientInterfaces() {
            return groups -> groups.forEachProxyFactory((group, factory) -> InterfaceSupport.addTo(factory));
        }
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(name = FeignHeaderValues.REGISTRAR)
    static class Feign {
        @Bean
        static FeignHeaderValues httpUtilFeignHeaderValues(ApplicationContext application) {
            return new FeignHeaderValues(application.getClassLoader());
        }
    }
}
