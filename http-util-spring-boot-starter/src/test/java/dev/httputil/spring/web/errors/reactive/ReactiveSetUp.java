package dev.httputil.spring.web.errors.reactive;

import dev.httputil.auth.BearerAuth;
import dev.httputil.error.HttpStatusException;
import dev.httputil.spring.web.errors.Filters;
import dev.httputil.spring.web.errors.NotesApi;
import java.time.Instant;
import java.util.List;
import org.springframework.context.annotation.Bean;
import org.springframework.core.MethodParameter;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.web.ErrorResponse;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.reactive.BindingContext;
import org.springframework.web.reactive.config.CorsRegistry;
import org.springframework.web.reactive.config.WebFluxConfigurer;
import org.springframework.web.reactive.result.method.HandlerMethodArgumentResolver;
import org.springframework.web.reactive.result.method.annotation.ArgumentResolverConfigurer;
import org.springframework.web.server.ServerWebExchange;
import org.springframework.web.server.WebFilter;
import reactor.core.publisher.Mono;

/** WebFlux's share of both contracts. */
@RestController
class ReactiveSetUp implements WebFluxConfigurer {
    @Override
    public void addErrorResponseInterceptors(List<ErrorResponse.Interceptor> interceptors) {
        interceptors.add((problem, response) -> problem.setProperty("traceId", "t1"));
    }

    @Override
    public void configureArgumentResolvers(ArgumentResolverConfigurer resolvers) {
        resolvers.addCustomResolver(new HandlerMethodArgumentResolver() {
            @Override
            public boolean supportsParameter(MethodParameter parameter) {
                return parameter.hasParameterAnnotation(NotesApi.Vouched.class);
            }

            @Override
            public Mono<Object> resolveArgument(
                    MethodParameter parameter, BindingContext context, ServerWebExchange exchange) {
                return Mono.just(BearerAuth.of("vouched"));
            }
        });
    }

    @Override
    public void addCorsMappings(CorsRegistry registry) {
        registry.addMapping("/**")
                .allowedOrigins("https://app.example")
                .allowCredentials(true)
                .exposedHeaders("Retry-After");
    }

    @Bean
    @Order(0)
    WebFilter inner() {
        return failingOn("X-Filter");
    }

    @Bean
    @Order(Ordered.HIGHEST_PRECEDENCE)
    WebFilter outermost() {
        return failingOn("X-Outermost");
    }

    @GetMapping("/conditional/{status}")
    void conditional(@PathVariable int status, ServerWebExchange exchange) {
        exchange.checkNotModified("v1", Instant.ofEpochSecond(1));
        throw HttpStatusException.of(status, "Why");
    }

    private static WebFilter failingOn(String header) {
        return (exchange, chain) -> {
            String how = exchange.getRequest().getHeaders().getFirst(header);
            Filters.failIfAsked(how);
            if (!"empty".equals(how)) {
                return chain.filter(exchange);
            }
            exchange.getResponse().setRawStatusCode(429);
            exchange.getResponse().getHeaders().set("Retry-After", "7");
            return exchange.getResponse().setComplete();
        };
    }
}
