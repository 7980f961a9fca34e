package dev.httputil.spring.web;

import static org.assertj.core.api.Assertions.catchThrowable;

import dev.httputil.auth.BasicAuth;
import dev.httputil.auth.BearerAuth;
import dev.httputil.auth.Challenge;
import dev.httputil.cache.CacheDirectives;
import dev.httputil.content.ContentType;
import dev.httputil.cookie.Cookie;
import dev.httputil.cookie.CookieJar;
import dev.httputil.error.ConflictException;
import dev.httputil.error.ForbiddenException;
import dev.httputil.error.GoneException;
import dev.httputil.error.HttpStatusException;
import dev.httputil.error.MethodNotAllowedException;
import dev.httputil.error.NotAcceptableException;
import dev.httputil.error.NotFoundException;
import dev.httputil.error.NotImplementedException;
import dev.httputil.error.RedirectException;
import dev.httputil.error.RequestTimeoutException;
import dev.httputil.error.TooManyRequestsException;
import dev.httputil.error.UnauthorizedException;
import dev.httputil.header.HeaderBuilder;
import dev.httputil.header.Headers;
import dev.httputil.header.HttpHeader;
import dev.httputil.protocol.HttpMethod;
import dev.httputil.spring.autoconfigure.HttpUtilWebFluxAutoConfiguration;
import dev.httputil.spring.autoconfigure.HttpUtilWebMvcAutoConfiguration;
import dev.httputil.timeout.CallTimeoutException;
import dev.httputil.timeout.Timeout;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.i18n.LocaleContextHolder;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.core.codec.DecodingException;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.http.converter.HttpMessageNotReadableException;
import org.springframework.http.server.reactive.ServerHttpResponse;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.bind.annotation.RestControllerAdvice;
import org.springframework.web.context.annotation.RequestScope;
import org.springframework.web.server.ResponseStatusException;
import org.springframework.web.server.WebFilter;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.handler.MappedInterceptor;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** One set of controllers and advice for both stacks. */
final class ContractApplication {
    static final List<Class<?>> SOURCES = List.of(
            Parameters.class,
            Failures.class,
            LocalHandlers.class,
            CatchAll.class,
            Specific.class,
            LateImport.class,
            PerRequest.class,
            Servlet.class,
            Reactive.class);

    private static final Map<String, String> BEGUN = Map.of(
            "Content-Length",
            "5",
            "Content-Encoding",
            "gzip",
            "Cache-Control",
            "max-age=3600",
            "X-Kept",
            "1",
            "Content-Digest",
            "sha-256=:AA==:",
            "Repr-Digest",
            "sha-256=:AA==:");

    private ContractApplication() {}

    static final class OwnException extends RuntimeException {
        private static final long serialVersionUID = 1L;

        OwnException(Throwable cause) {
            super(cause);
        }
    }

    record Search(
            @Nullable String text,
            @Nullable BearerAuth plain,
            Optional<BearerAuth> optional,
            @RequestHeader("Authorization") @Nullable BearerAuth marked,
            @RequestHeader("Authorization") Optional<BasicAuth> basic) {}

    static class Form {
        private @Nullable BearerAuth auth;

        public void setAuth(@Nullable BearerAuth auth) {
            this.auth = auth;
        }
    }

    record Purchase(int amount) {
        Purchase {
            if (amount < 1) {
                throw HttpStatusException.of(422, "Too few");
            }
        }
    }

    @RestController
    static class Parameters {
        @GetMapping("/object")
        String object(Search search, Form form, @RequestParam(required = false) BearerAuth query) {
            return search + " " + form.auth + " " + query;
        }

        @GetMapping("/header-credentials")
        String headerCredentials(@RequestHeader("Authorization") Optional<BearerAuth> auth) {
            return auth.map(BearerAuth::token).orElse("-");
        }

        @GetMapping("/credentials-list")
        void credentialsList(@RequestHeader("Authorization") List<BearerAuth> auths) {}

        @PostMapping("/body")
        int body(@RequestBody Purchase order) {
            return order.amount();
        }

        @GetMapping("/change-twice-and-fail/{code}")
        String changeTwiceAndFail(CookieJar jar, @PathVariable int code) {
            jar.add(Cookie.of("a", "1")).add(Cookie.of("a", "2")).add(Cookie.of("a", "1"));
            throw HttpStatusException.of(code, "No");
        }

        @GetMapping("/intercepted")
        String intercepted(BasicAuth auth) {
            return auth.login();
        }

        @GetMapping("/basic-in-header")
        String basicInHeader(@RequestHeader Optional<BasicAuth> authorization) {
            throw new UnauthorizedException("Who?");
        }

        @GetMapping("/bearer")
        String bearer(BearerAuth auth) {
            if (auth.matches("revoked")) {
                throw new UnauthorizedException("Unknown token");
            }
            return auth.token();
        }

        @GetMapping("/basic")
        String basic(BasicAuth auth) {
            if (auth.matches("kit", "wrong")) {
                throw new UnauthorizedException("Wrong password");
            }
            return auth.login() + '/' + auth.password();
        }

        @GetMapping("/optional")
        String optional(Optional<BearerAuth> bearer, @Nullable BasicAuth basic) {
            return bearer.map(BearerAuth::token).orElse("-") + (basic == null ? "-" : basic.login());
        }

        @GetMapping("/cookies")
        String cookies(CookieJar jar) {
            return jar.toList().stream()
                    .map(cookie -> cookie.name() + '>' + cookie.value())
                    .collect(Collectors.joining("|"));
        }

        @GetMapping("/change")
        String change(CookieJar jar, Optional<CookieJar> again) {
            jar.add(Cookie.builder("a", "1").httpOnly(true).build()).discard("__Host-s");
            return again.orElseThrow().toString();
        }

        @GetMapping("/change-and-fail")
        String changeAndFail(CookieJar jar) {
            jar.add(Cookie.of("a", "1"));
            throw new ForbiddenException("No").addHeader(HeaderBuilder.setCookie("b=2"));
        }

        @GetMapping("/change-and-set")
        ResponseEntity<Void> changeAndSet(CookieJar jar) {
            jar.add(Cookie.of("a", "1"));
            return ResponseEntity.noContent().header("Set-Cookie", "b=2", "c=3").build();
        }

        @GetMapping("/headers")
        String headers(Headers headers) {
            return headers.getAll("x-many") + " " + headers.field(HttpHeader.AUTHORIZATION);
        }

        @GetMapping("/converted")
        String converted(
                @RequestHeader("Cache-Control") Optional<CacheDirectives> cache,
                @RequestHeader(name = "Proxy-Authorization", required = false) BasicAuth proxy,
                @RequestHeader(name = "X-Type", defaultValue = "a/b") ContentType type,
                @RequestHeader(required = false) HttpMethod method) {
            return cache.orElse(null) + " " + (proxy == null ? null : proxy.password()) + " " + type + " " + method;
        }
    }

    @RestController
    static class Failures {
        @GetMapping("/status/{code}")
        String status(@PathVariable int code, @RequestParam(defaultValue = "Why") String detail) {
            throw HttpStatusException.of(code, detail);
        }

        @GetMapping("/fail/{how}")
        String fail(@PathVariable String how) {
            CallTimeoutException timeout = new CallTimeoutException(
                    Timeout.Limit.TOTAL, Duration.ofSeconds(1), "inner.host", "http-util.timeout.total");
            throw switch (how) {
                case "limited" ->
                    new TooManyRequestsException("Slow down", Duration.ofSeconds(7))
                            .addHeader(HeaderBuilder.contentLength(1))
                            .setMember("type", "urn:limit")
                            .setMember("instance", "not a URI")
                            .setMember("left", 0)
                            .setMember("who", BearerAuth.of("s3cret"));
                case "caused" -> new NotFoundException("Why", new ArithmeticException("inner cause"));
                case "wrapped" -> new RuntimeException(new NotFoundException("Why"));
                case "own-wrapper" -> new OwnException(new NotFoundException("Why"));
                case "stated" ->
                    new ResponseStatusException(HttpStatus.PAYMENT_REQUIRED, null, new NotFoundException("Why"));
                case "no-method" -> new MethodNotAllowedException("Why");
                case "get-only" -> new MethodNotAllowedException("Why", HttpMethod.GET);
                case "stated-for-decoding" ->
                    new ResponseStatusException(
                            HttpStatus.PAYMENT_REQUIRED,
                            null,
                            new DecodingException("x", new NotFoundException("Why")));
                case "redirect" -> new RedirectException(303, null, URI.create("/there"));
                case "timeout" -> new IllegalStateException(new HttpMessageNotReadableException("x", timeout, null));
                case "received" ->
                    new UnauthorizedException("inner detail", Challenge.basic("inner realm"))
                            .addHeader(HeaderBuilder.setCookie("inner=1"))
                            .setMember("inner", 1)
                            .markReceived();
                default -> new IllegalStateException("other");
            };
        }

        @GetMapping("/later")
        CompletableFuture<String> later() {
            return CompletableFuture.supplyAsync(() -> status(404, "Why"));
        }
    }

    @RestController
    static class LocalHandlers {
        @GetMapping("/local/{code}")
        String status(@PathVariable int code) {
            throw code == 0 ? new IllegalStateException() : HttpStatusException.of(code, "Why");
        }

        @ExceptionHandler
        String catchAll(RuntimeException e) {
            return "local catch-all";
        }

        @ExceptionHandler
        String conflict(ConflictException e) {
            return "local conflict";
        }
    }

    @RestControllerAdvice
    @Order(Ordered.HIGHEST_PRECEDENCE)
    static class CatchAll {
        @ExceptionHandler
        ResponseEntity<String> any(Exception e) {
            return ResponseEntity.internalServerError()
                    .body("catch-all " + e.getClass().getSimpleName());
        }
    }

    @RestControllerAdvice
    static class Specific {
        @ExceptionHandler({GoneException.class, OwnException.class, ArithmeticException.class})
        String named() {
            return "own handler";
        }

        @ExceptionHandler
        ResponseEntity<Void> withCookies(RequestTimeoutException e) {
            return ResponseEntity.status(e.code())
                    .header("Set-Cookie", "b=2", "c=3")
                    .build();
        }
    }

    @ImportAutoConfiguration(Late.class)
    static class LateImport {}

    @AutoConfiguration(after = {HttpUtilWebMvcAutoConfiguration.class, HttpUtilWebFluxAutoConfiguration.class})
    @RestControllerAdvice
    static class Late {
        @ExceptionHandler(NotImplementedException.class)
        String named() {
            return "late handler";
        }
    }

    @RestControllerAdvice
    @RequestScope
    @ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
    static class PerRequest {
        @ExceptionHandler(NotAcceptableException.class)
        String named() {
            return "in " + LocaleContextHolder.getLocale();
        }
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
    @RestController
    static class Servlet {
        @Bean
        MappedInterceptor interceptor() {
            return new MappedInterceptor(new String[] {"/intercepted"}, new HandlerInterceptor() {
                @Override
                public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
                    throw new UnauthorizedException("Who?");
                }
            });
        }

        @Bean
        Filter inner() {
            return throwingOn("X-Inner");
        }

        @Bean
        FilterRegistrationBean<Filter> outer() {
            FilterRegistrationBean<Filter> filter = new FilterRegistrationBean<>(throwingOn("X-Outer"));
            filter.setOrder(Ordered.HIGHEST_PRECEDENCE);
            return filter;
        }

        @GetMapping("/begun")
        void begun(HttpServletResponse response) throws IOException {
            BEGUN.forEach(response::setHeader);
            response.getWriter().write("be");
            throw new NotFoundException("Why");
        }

        @GetMapping("/too-late")
        void tooLate(CookieJar jar, HttpServletResponse response) throws IOException {
            response.flushBuffer();
            response.getWriter()
                    .write(catchThrowable(() -> jar.add(Cookie.of("a", "s3cret")))
                            .toString());
        }

        private static Filter throwingOn(String header) {
            return (request, response, chain) -> {
                failIfAsked(((HttpServletRequest) request).getHeader(header));
                chain.doFilter(request, response);
            };
        }
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.REACTIVE)
    @RestController
    static class Reactive {
        @GetMapping("/mono")
        Mono<String> mono(Mono<BearerAuth> auth) {
            return auth.map(BearerAuth::token);
        }

        @Bean
        WebFilter inner() {
            return throwingOn("X-Inner");
        }

        @Bean
        @Order(Ordered.HIGHEST_PRECEDENCE)
        WebFilter outer() {
            return throwingOn("X-Outer");
        }

        @GetMapping("/begun")
        ResponseEntity<Flux<String>> begun() {
            return ResponseEntity.ok()
                    .headers(headers -> headers.setAll(BEGUN))
                    .body(Flux.error(new NotFoundException("Why")));
        }

        @GetMapping("/too-late")
        Flux<String> tooLate(CookieJar jar, ServerHttpResponse response) {
            return Flux.just(" ")
                    .concatWith(Flux.interval(Duration.ofMillis(10))
                            .onBackpressureDrop()
                            .filter(tick -> response.isCommitted())
                            .next()
                            .map(later -> catchThrowable(() -> jar.add(Cookie.of("a", "s3cret")))
                                    .toString()));
        }

        private static WebFilter throwingOn(String header) {
            return (exchange, chain) -> {
                failIfAsked(exchange.getRequest().getHeaders().getFirst(header));
                return chain.filter(exchange);
            };
        }
    }

    private static void failIfAsked(String code) {
        if (code != null) {
            throw HttpStatusException.of(Integer.parseInt(code), "Why");
        }
    }
}
