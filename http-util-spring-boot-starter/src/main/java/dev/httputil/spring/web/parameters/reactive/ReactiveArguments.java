package dev.httputil.spring.web.parameters.reactive;

import dev.httputil.spring.web.parameters.EarlyChecks;
import dev.httputil.spring.web.parameters.EarlyChecksAdvice;
import dev.httputil.spring.web.parameters.HeaderConverter;
import dev.httputil.spring.web.parameters.HttpArguments;
import dev.httputil.spring.web.reactive.ReactiveExchange;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.TypeMismatchException;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.MethodParameter;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.core.convert.ConversionFailedException;
import org.springframework.format.FormatterRegistry;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.reactive.BindingContext;
import org.springframework.web.reactive.config.WebFluxConfigurer;
import org.springframework.web.reactive.result.method.HandlerMethodArgumentResolver;
import org.springframework.web.reactive.result.method.SyncHandlerMethodArgumentResolver;
import org.springframework.web.reactive.result.method.annotation.ArgumentResolverConfigurer;
import org.springframework.web.server.ServerWebExchange;
import org.springframework.web.server.ServerWebInputException;
import reactor.core.publisher.Mono;

/** Gives WebFlux our parameters and header converters. An application's own resolvers come before it. */
@Order(Ordered.LOWEST_PRECEDENCE)
public final class ReactiveArguments implements WebFluxConfigurer, EarlyChecks.Stack {
    private final HttpArguments arguments;
    private final EarlyChecks checks;
    private final SingletonSupplier<List<HandlerMethodArgumentResolver>> custom;

    public ReactiveArguments(HttpArguments arguments, ConfigurableApplicationContext context) {
        this.arguments = arguments;
        this.checks = new EarlyChecks(arguments, context, this);
        this.custom = SingletonSupplier.of(() -> customResolvers(context));
    }

    @Override
    public void configureArgumentResolvers(ArgumentResolverConfigurer configurer) {
        configurer.addCustomResolver(new Resolver());
    }

    @Override
    public void addFormatters(FormatterRegistry registry) {
        HeaderConverter.addTo(registry);
    }

    @Override
    public boolean hasEarlierResolverFor(MethodParameter parameter) {
        return custom.obtain().stream()
                .takeWhile(resolver -> !(resolver instanceof Resolver))
                .anyMatch(resolver -> resolver.supportsParameter(parameter));
    }

    @Override
    public RuntimeException mismatch(String name, MethodParameter parameter, ConversionFailedException cause) {
        TypeMismatchException mismatch =
                new TypeMismatchException(cause.getValue(), parameter.getParameterType(), cause);
        mismatch.initPropertyName(name);
        return new ServerWebInputException("Type mismatch.", parameter, mismatch);
    }

    /** WebFlux does not show its list, so the configurers are asked as it asked them. */
    private static List<HandlerMethodArgumentResolver> customResolvers(ListableBeanFactory beans) {
        List<HandlerMethodArgumentResolver> all = new ArrayList<>();
        ArgumentResolverConfigurer collecting = new ArgumentResolverConfigurer() {
            @Override
            public void addCustomResolver(HandlerMethodArgumentResolver... resolvers) {
                all.addAll(List.of(resolvers));
            }
        };
        beans.getBeanProvider(WebFluxConfigurer.class)
                .orderedStream()
                .forEach(configurer -> configurer.configureArgumentResolvers(collecting));
        return all;
    }

    /** No bean itself, since Boot would put that ahead of the resolvers that configurers add. */
    private final class Resolver implements SyncHandlerMethodArgumentResolver {
        @Override
        public boolean supportsParameter(MethodParameter parameter) {
            return EarlyChecksAdvice.isTrigger(parameter) || HttpArguments.supports(parameter);
        }

        @Override
        public @Nullable Object resolveArgumentValue(
                MethodParameter parameter, BindingContext context, ServerWebExchange exchange) {
            if (EarlyChecksAdvice.isTrigger(parameter)) {
                checks.run(new ReactiveExchange(exchange));
                return null;
            }
            // At once even for a Mono, so that a handler which never subscribes is not open to everyone.
            Object value = arguments.resolve(parameter, new ReactiveExchange(exchange));
            return HttpArguments.isMono(parameter) ? Mono.justOrEmpty(value) : value;
        }
    }
}
