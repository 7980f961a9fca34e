package dev.httputil.spring.autoconfigure;

import dev.httputil.spring.web.cookies.servlet.JarCookiesFilter;
import dev.httputil.spring.web.parameters.EarlyChecksAdvice;
import dev.httputil.spring.web.parameters.HttpArguments;
import dev.httputil.spring.web.parameters.servlet.MismatchRedactor;
import dev.httputil.spring.web.parameters.servlet.ServletArguments;
import dev.httputil.spring.web.problems.servlet.AllErrorsFilter;
import dev.httputil.spring.web.problems.servlet.ErrorPathFilter;
import dev.httputil.spring.web.problems.servlet.ProblemFilter;
import dev.httputil.spring.web.problems.servlet.RequestHistory;
import dev.httputil.spring.web.problems.servlet.ServletProblemSetUp;
import dev.httputil.spring.web.problems.servlet.ServletProblems;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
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
import org.springframework.web.servlet.HandlerExceptionResolver;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/** Adds the controller parameters and problem responses to Spring MVC. */
@AutoConfiguration
@ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
@ConditionalOnClass(WebMvcConfigurer.class)
@ImportRuntimeHints(ProblemRuntimeHints.class)
public final class HttpUtilWebMvcAutoConfiguration {

    HttpUtilWebMvcAutoConfiguration() {}

    /** Has no switch: it is needed most where the other parts are off, and touches only parameters of our types. */
    @Bean
    @ConditionalOnMissingBean
    MismatchRedactor httpUtilMismatchRedactor(ObjectProvider<HandlerExceptionResolver> resolvers) {
        return new MismatchRedactor(resolvers);
    }

    @Bean
    @ConditionalOnMissingBean
    @ConditionalOnPart("arguments")
    ServletArguments httpUtilArguments(ConfigurableApplicationContext context) {
        return new ServletArguments(new HttpArguments(Realm.challenges(context.getEnvironment())), context);
    }

    @Bean
    @ConditionalOnPart("arguments")
    EarlyChecksAdvice httpUtilEarlyChecksAdvice() {
        return new EarlyChecksAdvice();
    }

    @Bean
    @ConditionalOnMissingBean
    @ConditionalOnPart("arguments")
    JarCookiesFilter httpUtilJarCookiesFilter() {
        return new JarCookiesFilter();
    }

    @Bean
    @ConditionalOnMissingBean
    @ConditionalOnPart("errors")
    ServletProblems httpUtilProblems(ApplicationContext context) {
        return new ServletProblems(ErrorProperties.problems(context.getEnvironment()), context);
    }

    @Bean
    @ConditionalOnMissingBean
    @ConditionalOnPart("errors")
    ServletProblemSetUp httpUtilProblemSetUp(ServletProblems problems, ConfigurableListableBeanFactory beans) {
        return new ServletProblemSetUp(problems, beans);
    }

    @Bean
    @ConditionalOnMissingBean
    @ConditionalOnPart("errors")
    ProblemFilter httpUtilProblemFilter(ObjectProvider<HandlerExceptionResolver> resolvers, ServletProblems problems) {
        return new ProblemFilter(resolvers, problems);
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
        AllErrorsFilter httpUtilAllErrorsFilter(ServletProblems problems) {
            return new AllErrorsFilter(problems);
        }

        @Bean
        RequestHistory.Exceptions httpUtilExceptionHistory() {
            return new RequestHistory.Exceptions();
        }

        @Bean
        ErrorPathFilter httpUtilErrorPathFilter(ServletProblems problems) {
            return new ErrorPathFilter(problems);
        }

        @Bean
        RequestHistory.Answers httpUtilAnswerHistory() {
            return new RequestHistory.Answers();
        }
    }
}
