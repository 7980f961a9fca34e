package dev.httputil.spring.web.parameters.servlet;

import dev.httputil.spring.web.parameters.HttpArguments;
import dev.httputil.spring.web.parameters.LaterCredentials;
import dev.httputil.spring.web.servlet.ServletExchange;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.web.bind.support.WebDataBinderFactory;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.method.support.HandlerMethodArgumentResolverComposite;
import org.springframework.web.method.support.ModelAndViewContainer;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;

/** Stands ahead of all resolvers, checks the {@link LaterCredentials}, and leaves the parameter to the others. */
final class ServletCredentialsFirst implements HandlerMethodArgumentResolver {
    private final HandlerMethodArgumentResolverComposite others;
    private final LaterCredentials credentials;

    private ServletCredentialsFirst(List<HandlerMethodArgumentResolver> others, HttpArguments arguments) {
        this.others = new HandlerMethodArgumentResolverComposite().addResolvers(others);
        this.credentials = new LaterCredentials(
                arguments,
                parameter -> others.stream()
                        .filter(resolver -> resolver.supportsParameter(parameter))
                        .findFirst()
                        .filter(ServletArguments.class::isInstance)
                        .isPresent());
    }

    static void install(RequestMappingHandlerAdapter adapter, HttpArguments arguments) {
        List<HandlerMethodArgumentResolver> others = adapter.getArgumentResolvers();
        if (others != null) {
            adapter.setArgumentResolvers(
                    Stream.concat(Stream.of(new ServletCredentialsFirst(others, arguments)), others.stream())
                            .toList());
        }
    }

    @Override
    public boolean supportsParameter(MethodParameter parameter) {
        return credentials.standBehind(parameter) && others.supportsParameter(parameter);
    }

    @Override
    public @Nullable Object resolveArgument(
            MethodParameter parameter,
            @Nullable ModelAndViewContainer container,
            NativeWebRequest request,
            @Nullable WebDataBinderFactory binders)
            throws Exception {
        credentials.check(parameter, ServletExchange.of(request));
        return others.resolveArgument(parameter, container, request, binders);
    }
}
