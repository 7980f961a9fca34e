package dev.httputil.spring.autoconfigure;

import com.fasterxml.jackson.databind.module.SimpleModule;
import dev.httputil.spring.json.Jackson2;
import dev.httputil.spring.json.Jackson3;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import tools.jackson.databind.JacksonModule;

/** Provides a module for each Jackson that is present, which Boot adds to its mapper. */
@AutoConfiguration
@ConditionalOnPart("json")
public final class HttpUtilJacksonAutoConfiguration {

    HttpUtilJacksonAutoConfiguration() {}

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(JacksonModule.class)
    static class Jackson3Configuration {
        @Bean
        @ConditionalOnMissingBean(name = "httpUtilJacksonModule")
        JacksonModule httpUtilJacksonModule() {
            return Jackson3.module();
        }
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(SimpleModule.class)
    static class Jackson2Configuration {
        @Bean
        @ConditionalOnMissingBean(name = "httpUtilJackson2Module")
        SimpleModule httpUtilJackson2Module() {
            return Jackson2.module();
        }
    }
}
