package dev.httputil.spring.autoconfigure;

import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.http.client.ClientHttpRequestFactoryBuilder;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;

/** Makes Boot's HTTP clients obey the timeouts and {@code HttpCalls}. */
@AutoConfiguration(
        after = HttpUtilTimeoutAutoConfiguration.class,
        afterName = {
            "org.springframework.boot.http.client.autoconfigure.imperative.ImperativeHttpClientAutoConfiguration",
            "org.springframework.boot.autoconfigure.http.client.HttpClientAutoConfiguration"
        })
@ConditionalOnClass(ClientHttpRequestFactoryBuilder.class)
@ConditionalOnPart("client")
public final class HttpUtilClientAutoConfiguration {

    HttpUtilClientAutoConfiguration() {}

    @Bean
    static ClientBuilderPostProcessor httpUtilClientBuilderPostProcessor(ApplicationContext context) {
        return new ClientBuilderPostProcessor(context);
    }

    /** In a reactive application Boot has no such bean, and its RestClient would make a builder that nothing wraps. */
    @Bean
    @ConditionalOnMissingBean
    ClientHttpRequestFactoryBuilder<?> httpUtilRequestFactoryBuilder(ApplicationContext context) {
        return ClientHttpRequestFactoryBuilder.detect(context.getClassLoader());
    }
}
