package dev.httputil.spring.autoconfigure;

import dev.httputil.timeout.Timeout;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.springframework.beans.factory.InitializingBean;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.ImportRuntimeHints;
import org.springframework.context.annotation.Lazy;
import org.springframework.core.env.Environment;

/** Provides {@code http-util.timeout} as the {@link Timeout} bean, and warns of properties that nothing reads. */
@AutoConfiguration
@ImportRuntimeHints(HttpUtilRuntimeHints.class)
public final class HttpUtilTimeoutAutoConfiguration {
    private static final Log LOG = LogFactory.getLog(HttpUtilTimeoutAutoConfiguration.class);

    HttpUtilTimeoutAutoConfiguration() {}

    /** Never lazy, so that a mistake stops start-up and not the first call. */
    @Bean
    @Lazy(false)
    @ConditionalOnMissingBean
    Timeout httpUtilTimeout(Environment environment) {
        return TimeoutProperties.settings(environment).global();
    }

    @Bean
    @Lazy(false)
    InitializingBean httpUtilUnknownKeys(Environment environment) {
        return () -> UnknownKeys.warnings(environment).forEach(LOG::warn);
    }
}
