package dev.httputil.spring.web.deadline.reactive;

import dev.httputil.spring.web.deadline.DeadlineParameter;
import org.springframework.core.MethodParameter;
import org.springframework.web.bind.annotation.InitBinder;
import org.springframework.web.reactive.BindingContext;
import org.springframework.web.reactive.config.WebFluxConfigurer;
import org.springframework.web.reactive.result.method.SyncHandlerMethodArgumentResolver;
import org.springframework.web.reactive.result.method.annotation.ArgumentResolverConfigurer;
import org.springframework.web.server.ServerWebExchange;
import reactor.core.publisher.Mono;

/** Gives a WebFlux handler its request's deadline. */
public final class ReactiveDeadlineParameter implements WebFluxConfigurer, SyncHandlerMethodArgumentResolver {

    @Override
    public void configureArgumentResolvers(ArgumentResolverConfigurer configurer) {
        configurer.addCustomResolver(this);
    }

    @Override
    public boolean supportsParameter(MethodParameter parameter) {
        return DeadlineParameter.matches(parameter);
    }

    /** WebFlux resolves all parameters at once, and the body may still move the deadline. A binder's method cannot wait. */
    @Override
    public Mono<Object> resolveArgument(MethodParameter parameter, BindingContext context, ServerWebExchange exchange) {
        Mono<Object> value = Mono.fromSupplier(() -> resolveArgumentValue(parameter, context, exchange));
        return exchange.getAttribute(ClockedExchange.ATTRIBUTE) instanceof ClockedExchange clocked
                        && !parameter.hasMethodAnnotation(InitBinder.class)
                ? clocked.bodyBeside(parameter).then(value)
                : value;
    }

    @Override
    public Object resolveArgumentValue(MethodParameter parameter, BindingContext context, ServerWebExchange exchange) {
        return DeadlineParameter.value(parameter, DeadlineWebFilter.deadlineOf(exchange));
    }
}
