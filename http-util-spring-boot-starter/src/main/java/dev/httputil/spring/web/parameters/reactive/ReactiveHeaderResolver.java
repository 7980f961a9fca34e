package dev.httputil.spring.web.parameters.reactive;

import dev.httputil.spring.internal.SpringFields;
import dev.httputil.spring.web.parameters.ConstantNames;
import dev.httputil.spring.web.reactive.ControllerMethods;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.TypeMismatchException;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.config.ConfigurableBeanFactory;
import org.springframework.core.MethodParameter;
import org.springframework.core.ReactiveAdapterRegistry;
import org.springframework.core.convert.ConversionFailedException;
import org.springframework.web.reactive.result.method.HandlerMethodArgumentResolver;
import org.springframework.web.reactive.result.method.annotation.RequestHeaderMethodArgumentResolver;
import org.springframework.web.reactive.result.method.annotation.RequestMappingHandlerAdapter;
import org.springframework.web.server.ServerWebExchange;
import org.springframework.web.server.ServerWebInputException;

/** Spring's resolver of {@code @RequestHeader}, except that it refuses {@link ConstantNames}. */
final class ReactiveHeaderResolver extends RequestHeaderMethodArgumentResolver {
    /** MVC has one list for both kinds of method. */
    private static final List<String> FIELDS = List.of("requestMappingResolvers", "modelAttributeResolvers");

    private ReactiveHeaderResolver(ConfigurableBeanFactory beans, ReactiveAdapterRegistry adapters) {
        super(beans, adapters);
    }

    /** Takes the place of Spring's resolver, and not that of an application's subclass. */
    @SuppressWarnings("unchecked") // the fields' declared type
    static void install(RequestMappingHandlerAdapter adapter, BeanFactory beans) {
        for (String field : FIELDS) {
            Object found = SpringFields.read(ControllerMethods.resolverOf(adapter), field, Object.class)
                    .orElse(null);
            if (found instanceof ArrayList<?> && beans instanceof ConfigurableBeanFactory factory) {
                ((List<HandlerMethodArgumentResolver>) found)
                        .replaceAll(resolver -> resolver.getClass() == RequestHeaderMethodArgumentResolver.class
                                ? new ReactiveHeaderResolver(
                                        factory, ((RequestHeaderMethodArgumentResolver) resolver).getAdapterRegistry())
                                : resolver);
            }
        }
    }

    @Override
    protected @Nullable Object resolveNamedValue(String name, MethodParameter parameter, ServerWebExchange exchange) {
        Object lines = super.resolveNamedValue(name, parameter, exchange);
        try {
            ConstantNames.refuse(lines, parameter);
        } catch (ConversionFailedException e) {
            TypeMismatchException mismatch = new TypeMismatchException(lines, parameter.getParameterType(), e);
            mismatch.initPropertyName(name);
            throw new ServerWebInputException("Type mismatch.", parameter, mismatch);
        }
        return lines;
    }
}
