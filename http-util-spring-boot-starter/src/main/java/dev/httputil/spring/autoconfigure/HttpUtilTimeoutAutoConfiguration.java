package dev.httputil.spring.autoconfigure;

import dev.httputil.timeout.Timeout;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.ImportRuntimeHints;
import org.springframework.context.annotation.Lazy;
import org.springframework.core.env.Environment;

/** Provides {@code http-util.timeout} as the {@link Timeout} bean. */
@AutoConfiguration
@ImportRuntimeHints(HttpUtilRuntimeHints.class)
public final class HttpUtilTimeoutAutoConfiguration {

    HttpUtilTimeoutAutoConfiguration() {}

    /** Never lazy, so that a mistake stops start-up and not the first call. */
    @Bean
    @Lazy(false)
    @ConditionalOnMissingBean
    Timeout httpUtilTimeout(Environment environment) {
        return TimeoutProperties.read(environment).global();
    }
}
