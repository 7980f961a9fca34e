package dev.httputil.spring.autoconfigure;

import dev.httputil.spring.web.parameters.HttpArguments;
import dev.httputil.spring.web.problems.Problems;
import dev.httputil.spring.web.reactive.ProblemWebExceptionHandler;
import dev.httputil.spring.web.reactive.ReactiveArguments;
import dev.httputil.spring.web.reactive.ReactiveProblemAdvice;
import dev.httputil.spring.web.reactive.RefusalWebExceptionHandler;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.core.env.Environment;
import org.springframework.web.reactive.HandlerResultHandler;
import org.springframework.web.reactive.config.WebFluxConfigurer;
import org.springframework.web.reactive.result.method.annotation.RequestMappingHandlerAdapter;

/** Adds the controller parameters and problem responses to WebFlux. */
@AutoConfiguration
@ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.REACTIVE)
@ConditionalOnClass(WebFluxConfigurer.class)
public final class HttpUtilWebFluxAutoConfiguration {

    HttpUtilWebFluxAutoConfiguration() {}

    @Bean
    @ConditionalOnMissingBean
    @ConditionalOnPart("arguments")
    ReactiveArguments httpUtilArguments(Environment environment, ListableBeanFactory beans) {
        return new ReactiveArguments(new HttpArguments(Realm.challenges(environment)), beans);
    }

    @Bean
    @ConditionalOnMissingBean
    @ConditionalOnPart("arguments")
    RefusalWebExceptionHandler httpUtilRefusalWebExceptionHandler() {
        return new RefusalWebExceptionHandler();
    }

    @Bean
    @ConditionalOnMissingBean
    @ConditionalOnPart("errors")
    ReactiveProblemAdvice httpUtilProblemAdvice(Environment environment, ListableBeanFactory beans) {
        return new ReactiveProblemAdvice(new Problems(Realm.challenges(environment)), beans);
    }

    @Bean
    @ConditionalOnMissingBean
    @ConditionalOnPart("errors")
    ProblemWebExceptionHandler httpUtilProblemWebExceptionHandler(
            ObjectProvider<RequestMappingHandlerAdapter> adapters,
            ObjectProvider<HandlerResultHandler> resultHandlers) {
        return new ProblemWebExceptionHandler(adapters, resultHandlers);
    }
}
