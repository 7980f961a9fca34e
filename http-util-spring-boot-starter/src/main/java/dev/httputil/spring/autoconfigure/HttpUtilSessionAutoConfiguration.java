package dev.httputil.spring.autoconfigure;

import dev.httputil.spring.web.session.JarNames;
import dev.httputil.spring.web.session.reactive.ReactiveRedisFields;
import dev.httputil.spring.web.session.reactive.ReactiveSessionArguments;
import dev.httputil.spring.web.session.reactive.SessionJarWebFilter;
import dev.httputil.spring.web.session.servlet.PendingChangesFilter;
import dev.httputil.spring.web.session.servlet.ServletRedisFields;
import dev.httputil.spring.web.session.servlet.ServletSessionArguments;
import dev.httputil.spring.web.session.servlet.SessionJarFilter;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.web.reactive.config.WebFluxConfigurer;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/** Adds the controller parameter {@code @InSession CookieJar} to Spring MVC or WebFlux. */
@AutoConfiguration
@ConditionalOnWebApplication
@ConditionalOnPart("arguments")
public final class HttpUtilSessionAutoConfiguration {

    private static final String REDIS_STORE = "org.springframework.session.data.redis.RedisSessionRepository";

    HttpUtilSessionAutoConfiguration() {}

    @Bean
    SmartInitializingSingleton httpUtilJarNameCheck(ListableBeanFactory beans) {
        return () -> JarNames.refuseTooLong(beans);
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
    @ConditionalOnClass(WebMvcConfigurer.class)
    static final class WebMvc {

        @Bean
        @ConditionalOnMissingBean
        ServletSessionArguments httpUtilSessionArguments() {
            return new ServletSessionArguments();
        }

        @Bean
        @ConditionalOnMissingBean
        SessionJarFilter httpUtilSessionJarFilter(ObjectProvider<ServletRedisFields> redis) {
            return new SessionJarFilter(redis.getIfAvailable());
        }

        @Bean
        @ConditionalOnClass(name = REDIS_STORE)
        ServletRedisFields httpUtilRedisFields(ListableBeanFactory beans) {
            return new ServletRedisFields(beans);
        }

        @Bean
        PendingChangesFilter httpUtilPendingChangesFilter() {
            return new PendingChangesFilter();
        }
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.REACTIVE)
    @ConditionalOnClass(WebFluxConfigurer.class)
    static final class WebFlux {

        @Bean
        @ConditionalOnMissingBean
        ReactiveSessionArguments httpUtilSessionArguments(ObjectProvider<ReactiveRedisFields> redis) {
            return new ReactiveSessionArguments(redis.getIfAvailable());
        }

        @Bean
        @ConditionalOnClass(name = REDIS_STORE)
        ReactiveRedisFields httpUtilRedisFields(ListableBeanFactory beans) {
            return new ReactiveRedisFields(beans);
        }

        @Bean
        @ConditionalOnMissingBean
        SessionJarWebFilter httpUtilSessionJarFilter() {
            return new SessionJarWebFilter();
        }
    }
}
