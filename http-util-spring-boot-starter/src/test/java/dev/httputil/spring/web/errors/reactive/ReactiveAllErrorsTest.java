package dev.httputil.spring.web.errors.reactive;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.httputil.spring.web.errors.AllErrorsContract;
import dev.httputil.spring.web.errors.Server;
import dev.httputil.spring.web.errors.Users;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.annotation.Bean;
import org.springframework.http.MediaType;
import org.springframework.http.server.reactive.ServerHttpResponse;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.method.configuration.EnableReactiveMethodSecurity;
import org.springframework.security.config.annotation.web.reactive.EnableWebFluxSecurity;
import org.springframework.security.config.web.server.ServerHttpSecurity;
import org.springframework.security.web.server.SecurityWebFilterChain;
import org.springframework.security.web.server.util.matcher.ServerWebExchangeMatchers;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.server.ServerWebExchange;
import reactor.core.publisher.Mono;

class ReactiveAllErrorsTest extends AllErrorsContract {
    @EnableWebFluxSecurity
    @EnableReactiveMethodSecurity
    static class Security {
        @Bean
        SecurityWebFilterChain basic(ServerHttpSecurity http) {
            return guarded(http, "/basic").httpBasic(Customizer.withDefaults()).build();
        }

        @Bean
        SecurityWebFilterChain bearer(ServerHttpSecurity http) {
            return guarded(http, "/bearer")
                    .oauth2ResourceServer(server -> server.authenticationManagerResolver(
                            exchange -> Mono.just(token -> Mono.fromSupplier(() -> Users.byToken(token)))))
                    .build();
        }

        @Bean
        SecurityWebFilterChain form(ServerHttpSecurity http) {
            return guarded(http, "/form").formLogin(Customizer.withDefaults()).build();
        }

        @Bean
        SecurityWebFilterChain own(ServerHttpSecurity http) {
            return guarded(http, "/own")
                    .exceptionHandling(handling ->
                            handling.authenticationEntryPoint((exchange, e) -> write(exchange, "own entry point")))
                    .build();
        }

        private static ServerHttpSecurity guarded(ServerHttpSecurity http, String prefix) {
            return http.securityMatcher(ServerWebExchangeMatchers.pathMatchers(prefix + "/*"))
                    .authenticationManager(login -> Mono.fromSupplier(() -> Users.byLogin(login)))
                    .authorizeExchange(requests -> requests.pathMatchers(prefix + "/denied")
                            .denyAll()
                            .anyExchange()
                            .authenticated());
        }
    }

    @RestController
    static class Guarded {
        @GetMapping({"/basic/method", "/bearer/method"})
        @PreAuthorize("denyAll()")
        public Mono<String> method() {
            return Mono.just("s3cret");
        }
    }

    @Override
    protected SpringApplicationBuilder application() {
        return Server.builder(WebApplicationType.REACTIVE, ReactiveSetUp.class, Security.class, Guarded.class);
    }

    @Override
    protected SpringApplicationBuilder applicationWithOwnErrors() {
        return Server.builder(WebApplicationType.REACTIVE)
                .initializers(Server.bean(
                        (proxy, method, arguments) -> write((ServerWebExchange) arguments[0], "own errors"),
                        "org.springframework.boot.webflux.error.ErrorWebExceptionHandler",
                        "org.springframework.boot.web.reactive.error.ErrorWebExceptionHandler"));
    }

    private static Mono<Void> write(ServerWebExchange exchange, String text) {
        ServerHttpResponse response = exchange.getResponse();
        response.setRawStatusCode(401);
        response.getHeaders().setContentType(MediaType.TEXT_PLAIN);
        return response.writeWith(Mono.just(response.bufferFactory().wrap(text.getBytes(UTF_8))));
    }
}
