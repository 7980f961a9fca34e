package dev.httputil.spring.autoconfigure;

import dev.httputil.spring.web.openapi.OpenApiParameters;
import dev.httputil.spring.web.openapi.OpenApiProblems;
import org.springdoc.core.customizers.GlobalOperationCustomizer;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.AutoConfigureOrder;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Conditional;
import org.springframework.context.annotation.Lazy;
import org.springframework.core.Ordered;

/**
 * Tells springdoc what our parameters and JSON forms are. It comes last because customizers run as they were registered,
 * and springdoc's own drops the schemes of {@code springdoc.open-api} if it finds any declared.
 */
@AutoConfiguration
@AutoConfigureOrder(Ordered.LOWEST_PRECEDENCE)
@ConditionalOnWebApplication
@ConditionalOnClass(GlobalOperationCustomizer.class)
public final class HttpUtilOpenApiAutoConfiguration {

    HttpUtilOpenApiAutoConfiguration() {}

    @Bean
    @Lazy(false)
    @ConditionalOnPart("arguments")
    @ConditionalOnMissingBean(name = "httpUtilOpenApiParameters")
    OpenApiParameters httpUtilOpenApiParameters() {
        return new OpenApiParameters();
    }

    @Bean
    @Lazy(false)
    @ConditionalOnPart("json")
    @ConditionalOnMissingBean(name = "httpUtilJsonSchemas")
    JsonSchemas httpUtilJsonSchemas() {
        return new JsonSchemas();
    }

    @Bean
    @ConditionalOnPart("errors")
    @Conditional(ErrorProperties.OnScopeAll.class)
    @ConditionalOnMissingBean(name = "httpUtilOpenApiProblems")
    OpenApiProblems httpUtilOpenApiProblems() {
        return new OpenApiProblems();
    }
}
