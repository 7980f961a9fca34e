package dev.httputil.spring.web.problems.servlet;

import java.util.List;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.web.servlet.HandlerExceptionResolver;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.servlet.handler.HandlerExceptionResolverComposite;
import org.springframework.web.servlet.mvc.method.annotation.ExceptionHandlerExceptionResolver;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;

/** Gives Spring MVC the {@link ProblemResolver} and the {@link ReturnedExceptions}, through its public setters. */
@Order(Ordered.HIGHEST_PRECEDENCE)
public final class ServletProblemSetUp implements WebMvcConfigurer, SmartInitializingSingleton {
    private final ServletProblems problems;
    private final ConfigurableListableBeanFactory beans;

    public ServletProblemSetUp(ServletProblems problems, ConfigurableListableBeanFactory beans) {
        this.problems = problems;
        this.beans = beans;
    }

    /** Ahead of the other configurers, so that ours gets what they set and no getter shows, such as Boot's log category. */
    @Override
    public void extendHandlerExceptionResolvers(List<HandlerExceptionResolver> resolvers) {
        resolvers.replaceAll(resolver -> isStock(resolver) ? withOurs(resolver).get(0) : resolver);
    }

    /** For the resolvers that came later or are beans, and for an application that shuts configurers out. */
    @Override
    public void afterSingletonsInstantiated() {
        beans.getBeansOfType(HandlerExceptionResolver.class).forEach((name, resolver) -> {
            if (resolver instanceof HandlerExceptionResolverComposite composite) {
                composite.setExceptionResolvers(composite.getExceptionResolvers().stream()
                        .flatMap(each -> withOurs(each).stream())
                        .toList());
            } else if (resolver instanceof ExceptionHandlerExceptionResolver own && isSetUp(own)) {
                ProblemResolver ours = inFrontOf(own);
                ours.setOrder(Math.max(own.getOrder(), Ordered.HIGHEST_PRECEDENCE + 1) - 1);
                beans.registerSingleton(name + ".httpUtilProblemResolver", ours);
            }
        });
        beans.getBeansOfType(RequestMappingHandlerAdapter.class).values().forEach(ReturnedExceptions::throwIn);
    }

    private List<HandlerExceptionResolver> withOurs(HandlerExceptionResolver resolver) {
        if (resolver instanceof ProblemResolver
                || !(resolver instanceof ExceptionHandlerExceptionResolver springs)
                || !isSetUp(springs)) {
            return List.of(resolver);
        }
        return isStock(springs)
                ? List.of(ProblemResolver.inPlaceOf(springs, problems))
                : List.of(inFrontOf(springs), springs);
    }

    private ProblemResolver inFrontOf(ExceptionHandlerExceptionResolver own) {
        ReturnedExceptions.answerIn(own, problems);
        return ProblemResolver.inFrontOf(own, problems);
    }

    private static boolean isSetUp(ExceptionHandlerExceptionResolver resolver) {
        return resolver.getApplicationContext() != null
                && resolver.getArgumentResolvers() != null
                && resolver.getReturnValueHandlers() != null;
    }

    private static boolean isStock(Object resolver) {
        return resolver.getClass() == ExceptionHandlerExceptionResolver.class;
    }
}
