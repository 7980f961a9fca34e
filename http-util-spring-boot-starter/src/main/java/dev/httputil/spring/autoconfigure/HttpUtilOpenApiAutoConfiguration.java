package dev.httputil.spring.autoconfigure;

import dev.httputil.spring.web.openapi.OpenApiParameters;
import org.springdoc.core.customizers.GlobalOperationCustomizer;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Lazy;

/** Tells springdoc what our controller parameters are. */
@AutoConfiguration
@ConditionalOnWebApplication
@ConditionalOnClass(GlobalOperationCustomizer.class)
@ConditionalOnProperty(name = "http-util.arguments.enabled", matchIfMissing = true)
public final class HttpUtilOpenApiAutoConfiguration {

    HttpUtilOpenApiAutoConfiguration() {}

    @Bean
    @Lazy(false)
    @ConditionalOnMissingBean(name = "httpUtilOpenApiParameters")
    OpenApiParameters httpUtilOpenApiParameters() {
        return new OpenApiParameters();
    }
}
