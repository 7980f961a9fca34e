package dev.httputil.spring.web.session.reactive;

import dev.httputil.spring.web.parameters.HttpArguments;
import dev.httputil.spring.web.session.SessionJars;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.web.reactive.BindingContext;
import org.springframework.web.reactive.config.WebFluxConfigurer;
import org.springframework.web.reactive.result.method.HandlerMethodArgumentResolver;
import org.springframework.web.reactive.result.method.annotation.ArgumentResolverConfigurer;
import org.springframework.web.server.ServerWebExchange;
import reactor.core.publisher.Mono;

/** Gives WebFlux the parameter {@code @InSession CookieJar}. */
@Order(Ordered.LOWEST_PRECEDENCE)
public final class ReactiveSessionArguments implements WebFluxConfigurer, HandlerMethodArgumentResolver {

    private final @Nullable ReactiveRedisFields redis;

    public ReactiveSessionArguments(@Nullable ReactiveRedisFields redis) {
        this.redis = redis;
    }

    @Override
    public void configureArgumentResolvers(ArgumentResolverConfigurer configurer) {
        configurer.addCustomResolver(this);
    }

    @Override
    public boolean supportsParameter(MethodParameter parameter) {
        return SessionJars.supports(parameter);
    }

    @Override
    public Mono<Object> resolveArgument(MethodParameter parameter, BindingContext context, ServerWebExchange exchange) {
        return exchange.getSession()
                .map(session -> ReactiveSession.jarsOf(exchange, session, redis).resolve(parameter))
                .map(jar -> HttpArguments.isMono(parameter) ? Mono.just(jar) : jar);
    }
}
