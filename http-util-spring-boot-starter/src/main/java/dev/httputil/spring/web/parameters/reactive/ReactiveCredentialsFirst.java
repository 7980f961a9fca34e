package dev.httputil.spring.web.parameters.reactive;

import dev.httputil.spring.internal.SpringFields;
import dev.httputil.spring.web.parameters.HttpArguments;
import dev.httputil.spring.web.parameters.LaterCredentials;
import dev.httputil.spring.web.reactive.ControllerMethods;
import dev.httputil.spring.web.reactive.ReactiveExchange;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.springframework.core.MethodParameter;
import org.springframework.web.reactive.BindingContext;
import org.springframework.web.reactive.result.method.HandlerMethodArgumentResolver;
import org.springframework.web.reactive.result.method.annotation.RequestMappingHandlerAdapter;
import org.springframework.web.server.ServerWebExchange;
import reactor.core.publisher.Mono;

/** Stands ahead of all resolvers, checks the {@link LaterCredentials}, and leaves the parameter to the others. */
final class ReactiveCredentialsFirst implements HandlerMethodArgumentResolver {
    private static final Log LOG = LogFactory.getLog(ReactiveCredentialsFirst.class);
    private static final String FIELD = "requestMappingResolvers";

    private final List<HandlerMethodArgumentResolver> others;
    private final LaterCredentials credentials;

    private ReactiveCredentialsFirst(List<HandlerMethodArgumentResolver> others, HttpArguments arguments) {
        this.others = List.copyOf(others);
        this.credentials = new LaterCredentials(
                arguments, parameter -> resolverOf(parameter).orElse(null) instanceof ReactiveArguments);
    }

    @SuppressWarnings("unchecked") // the field's declared type
    static void install(RequestMappingHandlerAdapter adapter, HttpArguments arguments) {
        if (SpringFields.read(ControllerMethods.resolverOf(adapter), FIELD, Object.class)
                        .orElse(null)
                instanceof ArrayList<?> found) {
            List<HandlerMethodArgumentResolver> resolvers = (List<HandlerMethodArgumentResolver>) found;
            resolvers.add(0, new ReactiveCredentialsFirst(resolvers, arguments));
        } else {
            LOG.warn(
                    "This version of Spring has no " + FIELD + ", so credentials are checked in the parameters' order");
        }
    }

    @Override
    public boolean supportsParameter(MethodParameter parameter) {
        return credentials.standBehind(parameter) && resolverOf(parameter).isPresent();
    }

    @Override
    public Mono<Object> resolveArgument(MethodParameter parameter, BindingContext context, ServerWebExchange exchange) {
        credentials.check(parameter, new ReactiveExchange(exchange));
        return resolverOf(parameter).orElseThrow().resolveArgument(parameter, context, exchange);
    }

    private Optional<HandlerMethodArgumentResolver> resolverOf(MethodParameter parameter) {
        return others.stream()
                .filter(resolver -> resolver.supportsParameter(parameter))
                .findFirst();
    }
}
