package dev.httputil.spring.web.parameters.servlet;

import dev.httputil.spring.web.parameters.HeaderConverter;
import dev.httputil.spring.web.parameters.HttpArguments;
import dev.httputil.spring.web.servlet.ServletExchange;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.core.MethodParameter;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.format.FormatterRegistry;
import org.springframework.web.bind.support.WebDataBinderFactory;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.method.support.ModelAndViewContainer;
import org.springframework.web.servlet.HandlerExceptionResolver;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;

/** Gives Spring MVC our parameters and header converters. An application's own resolvers come before it. */
@Order(Ordered.LOWEST_PRECEDENCE)
public final class ServletArguments
        implements WebMvcConfigurer, HandlerMethodArgumentResolver, SmartInitializingSingleton {
    private final HttpArguments arguments;
    private final ListableBeanFactory beans;

    public ServletArguments(HttpArguments arguments, ListableBeanFactory beans) {
        this.arguments = arguments;
        this.beans = beans;
    }

    @Override
    public void afterSingletonsInstantiated() {
        beans.getBeansOfType(RequestMappingHandlerAdapter.class).values().forEach(adapter -> {
            ServletHeaderResolver.install(adapter, beans);
            ServletCredentialsFirst.install(adapter, arguments);
        });
    }

    @Override
    public void addArgumentResolvers(List<HandlerMethodArgumentResolver> resolvers) {
        resolvers.add(this);
    }

    @Override
    public void addFormatters(FormatterRegistry registry) {
        HeaderConverter.addTo(registry);
    }

    @Override
    public void extendHandlerExceptionResolvers(List<HandlerExceptionResolver> resolvers) {
        resolvers.add(new RefusalResolver());
    }

    @Override
    public boolean supportsParameter(MethodParameter parameter) {
        return HttpArguments.supports(parameter) && !HttpArguments.isMono(parameter);
    }

    @Override
    public @Nullable Object resolveArgument(
            MethodParameter parameter,
            @Nullable ModelAndViewContainer container,
            NativeWebRequest request,
            @Nullable WebDataBinderFactory binders) {
        return arguments.resolve(parameter, ServletExchange.of(request));
    }
}
