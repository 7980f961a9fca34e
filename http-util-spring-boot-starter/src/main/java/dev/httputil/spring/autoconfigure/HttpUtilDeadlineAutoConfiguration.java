package dev.httputil.spring.autoconfigure;

import dev.httputil.spring.RequestDeadline;
import dev.httputil.spring.web.deadline.RequestDeadlines;
import dev.httputil.spring.web.deadline.reactive.DeadlineWebFilter;
import dev.httputil.spring.web.deadline.reactive.ReactiveDeadlineParameter;
import dev.httputil.spring.web.deadline.servlet.DeadlineFilter;
import dev.httputil.spring.web.deadline.servlet.DeadlineInterceptor;
import dev.httputil.spring.web.deadline.servlet.ServletDeadlineParameter;
import dev.httputil.spring.web.deadline.servlet.ServletReactorHooks;
import dev.httputil.spring.web.problems.reactive.ProblemWebExceptionHandler;
import dev.httputil.spring.web.problems.servlet.ProblemFilter;
import org.jspecify.annotations.Nullable;
import org.springframework.aot.hint.MemberCategory;
import org.springframework.aot.hint.RuntimeHints;
import org.springframework.aot.hint.RuntimeHintsRegistrar;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.ImportRuntimeHints;
import org.springframework.web.reactive.config.WebFluxConfigurer;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.servlet.handler.MappedInterceptor;
import reactor.core.publisher.Hooks;

/** Gives requests their deadline. It has no switch, since its beans do nothing until a deadline is stated. */
@AutoConfiguration
@ConditionalOnWebApplication
@ImportRuntimeHints(HttpUtilDeadlineAutoConfiguration.Hints.class)
public final class HttpUtilDeadlineAutoConfiguration {

    HttpUtilDeadlineAutoConfiguration() {}

    @Bean
    RequestDeadlines httpUtilRequestDeadlines(ApplicationContext application) {
        DeadlineProperties properties = DeadlineProperties.read(application.getEnvironment());
        return new RequestDeadlines(properties.request(), properties.accepted(), application);
    }

    private static boolean has(ListableBeanFactory beans, Class<?> type) {
        return beans.getBeanNamesForType(type, false, false).length > 0;
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
    static class Servlet {
        @Bean
        DeadlineFilter httpUtilDeadlineFilter(RequestDeadlines deadlines, ListableBeanFactory beans) {
            return new DeadlineFilter(deadlines, has(beans, ProblemFilter.class));
        }
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
    @ConditionalOnClass(WebMvcConfigurer.class)
    static class WebMvc {

        /** Every handler mapping finds this bean, also where the application has turned Boot's MVC set-up off. */
        @Bean
        MappedInterceptor httpUtilDeadlineInterceptor(RequestDeadlines deadlines) {
            return new MappedInterceptor(null, new DeadlineInterceptor(deadlines));
        }

        @Bean
        @ConditionalOnPart("arguments")
        ServletDeadlineParameter httpUtilDeadlineParameter() {
            return new ServletDeadlineParameter();
        }
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
    @ConditionalOnClass(Hooks.class)
    static class Reactor {
        @Bean
        ServletReactorHooks httpUtilAwaitedSubscriptions(RequestDeadlines deadlines) {
            return new ServletReactorHooks(deadlines);
        }
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.REACTIVE)
    @ConditionalOnClass(WebFluxConfigurer.class)
    static class WebFlux {
        @Bean
        DeadlineWebFilter httpUtilDeadlineWebFilter(RequestDeadlines deadlines, ListableBeanFactory beans) {
            return new DeadlineWebFilter(deadlines, has(beans, ProblemWebExceptionHandler.class));
        }

        @Bean
        @ConditionalOnPart("arguments")
        ReactiveDeadlineParameter httpUtilDeadlineParameter() {
            return new ReactiveDeadlineParameter();
        }
    }

    static final class Hints implements RuntimeHintsRegistrar {
        @Override
        public void registerHints(RuntimeHints hints, @Nullable ClassLoader classLoader) {
            hints.reflection().registerType(RequestDeadline.class, MemberCategory.INVOKE_PUBLIC_METHODS);
        }
    }
}
