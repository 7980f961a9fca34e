package dev.httputil.spring.web.parameters.servlet;

import dev.httputil.spring.web.parameters.ConstantNames;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.config.ConfigurableBeanFactory;
import org.springframework.core.MethodParameter;
import org.springframework.core.convert.ConversionFailedException;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.method.annotation.MethodArgumentTypeMismatchException;
import org.springframework.web.method.annotation.RequestHeaderMethodArgumentResolver;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;

/** Spring's resolver of {@code @RequestHeader}, except that it refuses {@link ConstantNames}. */
final class ServletHeaderResolver extends RequestHeaderMethodArgumentResolver {

    private ServletHeaderResolver(ConfigurableBeanFactory beans) {
        super(beans);
    }

    /** Takes the place of Spring's resolver, and not that of an application's subclass. */
    static void install(RequestMappingHandlerAdapter adapter, BeanFactory beans) {
        List<HandlerMethodArgumentResolver> resolvers = adapter.getArgumentResolvers();
        if (resolvers != null && beans instanceof ConfigurableBeanFactory factory) {
            adapter.setArgumentResolvers(resolvers.stream()
                    .map(resolver -> resolver.getClass() == RequestHeaderMethodArgumentResolver.class
                            ? new ServletHeaderResolver(factory)
                            : resolver)
                    .toList());
        }
    }

    @Override
    protected @Nullable Object resolveName(String name, MethodParameter parameter, NativeWebRequest request)
            throws Exception {
        Object lines = super.resolveName(name, parameter, request);
        try {
            ConstantNames.refuse(lines, parameter);
        } catch (ConversionFailedException e) {
            throw new MethodArgumentTypeMismatchException(lines, parameter.getParameterType(), name, parameter, e);
        }
        return lines;
    }
}
