package dev.httputil.spring.web.parameters.servlet;

import dev.httputil.spring.web.parameters.EarlyChecks;
import dev.httputil.spring.web.parameters.EarlyChecksAdvice;
import dev.httputil.spring.web.parameters.HeaderConverter;
import dev.httputil.spring.web.parameters.HttpArguments;
import dev.httputil.spring.web.servlet.ServletExchange;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.MethodParameter;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.core.convert.ConversionFailedException;
import org.springframework.format.FormatterRegistry;
import org.springframework.web.bind.support.WebDataBinderFactory;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.method.annotation.MethodArgumentTypeMismatchException;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.method.support.ModelAndViewContainer;
import org.springframework.web.servlet.HandlerExceptionResolver;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/** Gives Spring MVC our parameters and header converters. An application's own resolvers come before it. */
@Order(Ordered.LOWEST_PRECEDENCE)
public final class ServletArguments implements WebMvcConfigurer, HandlerMethodArgumentResolver, EarlyChecks.Stack {
    private final HttpArguments arguments;
    private final EarlyChecks checks;
    private List<HandlerMethodArgumentResolver> earlier = List.of();

    public ServletArguments(HttpArguments arguments, ConfigurableApplicationContext context) {
        this.arguments = arguments;
        this.checks = new EarlyChecks(arguments, context, this);
    }

    @Override
    public void addArgumentResolvers(List<HandlerMethodArgumentResolver> resolvers) {
        earlier = List.copyOf(resolvers);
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
        return EarlyChecksAdvice.isTrigger(parameter)
                || (HttpArguments.supports(parameter) && !HttpArguments.isMono(parameter));
    }

    @Override
    public @Nullable Object resolveArgument(
            MethodParameter parameter,
            @Nullable ModelAndViewContainer container,
            NativeWebRequest request,
            @Nullable WebDataBinderFactory binders) {
        if (EarlyChecksAdvice.isTrigger(parameter)) {
            checks.run(ServletExchange.of(request));
            return null;
        }
        return arguments.resolve(parameter, ServletExchange.of(request));
    }

    @Override
    public boolean hasEarlierResolverFor(MethodParameter parameter) {
        return earlier.stream().anyMatch(resolver -> resolver.supportsParameter(parameter));
    }

    @Override
    public RuntimeException mismatch(String name, MethodParameter parameter, ConversionFailedException cause) {
        return new MethodArgumentTypeMismatchException(
                cause.getValue(), parameter.getParameterType(), name, parameter, cause);
    }
}
