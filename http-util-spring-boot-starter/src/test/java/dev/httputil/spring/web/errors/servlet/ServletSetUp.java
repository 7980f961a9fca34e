package dev.httputil.spring.web.errors.servlet;

import dev.httputil.auth.BearerAuth;
import dev.httputil.error.HttpStatusException;
import dev.httputil.spring.web.errors.Filters;
import dev.httputil.spring.web.errors.NotesApi;
import jakarta.servlet.Filter;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.context.annotation.Bean;
import org.springframework.core.MethodParameter;
import org.springframework.core.Ordered;
import org.springframework.web.ErrorResponse;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.bind.support.WebDataBinderFactory;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.context.request.WebRequest;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.method.support.ModelAndViewContainer;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.config.annotation.CorsRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/** MVC's share of both contracts. */
@RestController
class ServletSetUp implements WebMvcConfigurer {
    @Override
    public void addErrorResponseInterceptors(List<ErrorResponse.Interceptor> interceptors) {
        interceptors.add((problem, response) -> problem.setProperty("traceId", "t1"));
    }

    @Override
    public void addArgumentResolvers(List<HandlerMethodArgumentResolver> resolvers) {
        resolvers.add(new HandlerMethodArgumentResolver() {
            @Override
            public boolean supportsParameter(MethodParameter parameter) {
                return parameter.hasParameterAnnotation(NotesApi.Vouched.class);
            }

            @Override
            public Object resolveArgument(
                    MethodParameter parameter,
                    ModelAndViewContainer container,
                    NativeWebRequest request,
                    WebDataBinderFactory binders) {
                return BearerAuth.of("vouched");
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
    FilterRegistrationBean<Filter> inner() {
        return failingOn("X-Filter", 0);
    }

    @Bean
    FilterRegistrationBean<Filter> outermost() {
        return failingOn("X-Outermost", Ordered.HIGHEST_PRECEDENCE);
    }

    @GetMapping("/conditional/{status}")
    void conditional(@PathVariable int status, WebRequest request) {
        request.checkNotModified("v1", 1000);
        throw HttpStatusException.of(status, "Why");
    }

    @GetMapping("/send-error/{status}")
    void sendError(@PathVariable int status, HttpServletResponse response) throws IOException {
        response.setHeader("Content-Range", "bytes */5");
        response.getWriter().write("begun");
        response.sendError(status, "s3cret");
        response.getWriter().write("ignored");
    }

    @GetMapping("/forward/{status}")
    ModelAndView forward(@PathVariable int status, HttpServletResponse response) {
        response.setStatus(status);
        return new ModelAndView("forward:/error");
    }

    private static FilterRegistrationBean<Filter> failingOn(String header, int order) {
        FilterRegistrationBean<Filter> filter = new FilterRegistrationBean<>((request, response, chain) -> {
            String how = ((HttpServletRequest) request).getHeader(header);
            Filters.failIfAsked(how);
            if ("empty".equals(how)) {
                ((HttpServletResponse) response).setStatus(429);
                ((HttpServletResponse) response).setHeader("Retry-After", "7");
            } else if ("forward".equals(how)) {
                request.setAttribute(RequestDispatcher.ERROR_STATUS_CODE, 401);
                request.getRequestDispatcher("/error").forward(request, response);
            } else {
                chain.doFilter(request, response);
            }
        });
        filter.setOrder(order);
        return filter;
    }
}
