package dev.httputil.spring.web.session.servlet;

import static java.util.Objects.requireNonNull;

import dev.httputil.spring.web.parameters.HttpArguments;
import dev.httputil.spring.web.session.SessionJars;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.web.bind.support.WebDataBinderFactory;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.method.support.ModelAndViewContainer;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/** Gives Spring MVC the parameter {@code @InSession CookieJar}. */
@Order(Ordered.LOWEST_PRECEDENCE)
public final class ServletSessionArguments implements WebMvcConfigurer, HandlerMethodArgumentResolver {

    @Override
    public void addArgumentResolvers(List<HandlerMethodArgumentResolver> resolvers) {
        resolvers.add(this);
    }

    @Override
    public boolean supportsParameter(MethodParameter parameter) {
        return SessionJars.supports(parameter);
    }

    @Override
    public Object resolveArgument(
            MethodParameter parameter,
            @Nullable ModelAndViewContainer container,
            NativeWebRequest request,
            @Nullable WebDataBinderFactory binders) {
        if (HttpArguments.isMono(parameter)) {
            throw SessionJars.wrongType(parameter);
        }
        return ServletSession.jarsOf(
                        requireNonNull(request.getNativeRequest(HttpServletRequest.class)),
                        requireNonNull(request.getNativeResponse(HttpServletResponse.class)))
                .resolve(parameter);
    }
}
