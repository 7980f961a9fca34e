package dev.httputil.spring.web.parameters.reactive;

import dev.httputil.spring.web.parameters.HeaderConverter;
import dev.httputil.spring.web.parameters.HttpArguments;
import dev.httputil.spring.web.reactive.ReactiveExchange;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.core.MethodParameter;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.format.FormatterRegistry;
import org.springframework.web.reactive.BindingContext;
import org.springframework.web.reactive.config.WebFluxConfigurer;
import org.springframework.web.reactive.result.method.SyncHandlerMethodArgumentResolver;
import org.springframework.web.reactive.result.method.annotation.ArgumentResolverConfigurer;
import org.springframework.web.reactive.result.method.annotation.RequestMappingHandlerAdapter;
import org.springframework.web.server.ServerWebExchange;
import reactor.core.publisher.Mono;

/** Gives WebFlux our parameters and header converters. An application's own resolvers come before it. */
@Order(Ordered.LOWEST_PRECEDENCE)
public final class ReactiveArguments
        implements WebFluxConfigurer, SyncHandlerMethodArgumentResolver, SmartInitializingSingleton {
    private final HttpArguments arguments;
    private final ListableBeanFactory beans;

    public ReactiveArguments(HttpArguments arguments, ListableBeanFactory beans) {
        this.arguments = arguments;
        this.beans = beans;
    }

    @Override
    public void afterSingletonsInstantiated() {
        beans.getBeansOfType(RequestMappingHandlerAdapter.class).values().forEach(adapter -> {
            ReactiveHeaderResolver.install(adapter, beans);
            ReactiveCredentialsFirst.install(adapter, arguments);
        });
    }

    @Override
    public void configureArgumentResolvers(ArgumentResolverConfigurer configurer) {
        configurer.addCustomResolver(this);
    }

    @Override
    public void addFormatters(FormatterRegistry registry) {
        HeaderConverter.addTo(registry);
    }

    @Override
    public boolean supportsParameter(MethodParameter parameter) {
        return HttpArguments.supports(parameter);
    }

    @Override
    public @Nullable Object resolveArgumentValue(
            MethodParameter parameter, BindingContext context, ServerWebExchange exchange) {
        // At once even for a Mono, so that a handler which never subscribes is not open to everyone.
        Object value = arguments.resolve(parameter, new ReactiveExchange(exchange));
        return HttpArguments.isMono(parameter) ? Mono.justOrEmpty(value) : value;
    }
}
