package dev.httputil.spring.autoconfigure;

import dev.httputil.spring.web.parameters.EarlyChecksAdvice;
import dev.httputil.spring.web.parameters.HttpArguments;
import dev.httputil.spring.web.parameters.reactive.ReactiveArguments;
import dev.httputil.spring.web.parameters.reactive.RefusalWebExceptionHandler;
import dev.httputil.spring.web.problems.reactive.AllErrorsHandler;
import dev.httputil.spring.web.problems.reactive.EmptyErrorsFilter;
import dev.httputil.spring.web.problems.reactive.ProblemWebExceptionHandler;
import dev.httputil.spring.web.problems.reactive.ReactiveProblemAdvice;
import dev.httputil.spring.web.problems.reactive.ReactiveProblems;
import dev.httputil.spring.web.problems.reactive.ReturnedExceptionHandler;
import dev.httputil.spring.web.problems.reactive.WatchedHandlers;
import org.jspecify.annotations.Nullable;
import org.springframework.aot.hint.RuntimeHints;
import org.springframework.aot.hint.RuntimeHintsRegistrar;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Conditional;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.ImportRuntimeHints;
import org.springframework.core.env.Environment;
import org.springframework.web.reactive.HandlerResultHandler;
import org.springframework.web.reactive.config.WebFluxConfigurer;
import org.springframework.web.reactive.result.method.annotation.RequestMappingHandlerAdapter;

/** Adds the controller parameters and problem responses to WebFlux. */
@AutoConfiguration(
        beforeName = {
            "org.springframework.boot.webflux.autoconfigure.error.ErrorWebFluxAutoConfiguration",
            "org.springframework.boot.autoconfigure.web.reactive.error.ErrorWebFluxAutoConfiguration"
        })
@ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.REACTIVE)
@ConditionalOnClass(WebFluxConfigurer.class)
@ImportRuntimeHints({ProblemRuntimeHints.class, HttpUtilWebFluxAutoConfiguration.Hints.class})
public final class HttpUtilWebFluxAutoConfiguration {

    HttpUtilWebFluxAutoConfiguration() {}

    @Bean
    @ConditionalOnMissingBean
    @ConditionalOnPart("arguments")
    ReactiveArguments httpUtilArguments(ConfigurableApplicationContext context) {
        return new ReactiveArguments(new HttpArguments(Realm.challenges(context.getEnvironment())), context);
    }

    @Bean
    @ConditionalOnPart("arguments")
    EarlyChecksAdvice httpUtilEarlyChecksAdvice() {
        return new EarlyChecksAdvice();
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
    ReactiveProblems httpUtilProblems(ApplicationContext context) {
        return new ReactiveProblems(ErrorProperties.problems(context.getEnvironment()), context);
    }

    @Bean
    @ConditionalOnMissingBean
    @ConditionalOnPart("errors")
    ReactiveProblemAdvice httpUtilProblemAdvice(ReactiveProblems problems) {
        return new ReactiveProblemAdvice(problems);
    }

    @Bean
    @ConditionalOnPart("errors")
    WatchedHandlers httpUtilWatchedHandlers(ReactiveProblems problems, ApplicationContext context) {
        return new WatchedHandlers(problems, context);
    }

    @Bean
    @ConditionalOnMissingBean
    @ConditionalOnPart("errors")
    ReturnedExceptionHandler httpUtilReturnedExceptionHandler(ObjectProvider<HandlerResultHandler> resultHandlers) {
        return new ReturnedExceptionHandler(resultHandlers);
    }

    @Bean
    @ConditionalOnMissingBean
    @ConditionalOnPart("errors")
    ProblemWebExceptionHandler httpUtilProblemWebExceptionHandler(
            ObjectProvider<RequestMappingHandlerAdapter> adapters,
            ObjectProvider<HandlerResultHandler> resultHandlers,
            ReactiveProblems problems) {
        return new ProblemWebExceptionHandler(adapters, resultHandlers, problems);
    }

    @Bean
    SmartInitializingSingleton httpUtilErrorWarnings(Environment environment) {
        return () -> ErrorProperties.warnOfOverridden(environment);
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnPart("errors")
    @Conditional(ErrorProperties.OnScopeAll.class)
    static class AllErrors {
        @Bean
        AllErrorsHandler httpUtilAllErrorsHandler(ReactiveProblems problems, ListableBeanFactory beans) {
            return new AllErrorsHandler(problems, beans);
        }

        @Bean
        EmptyErrorsFilter httpUtilEmptyErrorsFilter(ReactiveProblems problems) {
            return new EmptyErrorsFilter(problems);
        }

        @Bean
        EmptyErrorsFilter.Answers httpUtilAnswerHistory() {
            return new EmptyErrorsFilter.Answers();
        }
    }

    static final class Hints implements RuntimeHintsRegistrar {
        @Override
        public void registerHints(RuntimeHints hints, @Nullable ClassLoader classLoader) {
            WatchedHandlers.prepareProxyClass(hints.reflection());
        }
    }
}
