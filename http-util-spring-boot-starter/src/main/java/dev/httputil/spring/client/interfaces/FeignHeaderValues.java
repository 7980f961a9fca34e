package dev.httputil.spring.client.interfaces;

import dev.httputil.HeaderValue;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.beans.factory.FactoryBean;
import org.springframework.core.convert.TypeDescriptor;
import org.springframework.core.convert.converter.ConditionalGenericConverter;
import org.springframework.format.FormatterRegistrar;
import org.springframework.format.FormatterRegistry;
import org.springframework.util.ClassUtils;
import org.springframework.util.ObjectUtils;
import org.springframework.web.bind.annotation.RequestHeader;

/**
 * Has Feign send a {@code @RequestHeader} that is one of our values in its wire form. Only Feign's own conversion
 * service learns how: the application's also renders pages, where credentials must stay redacted.
 *
 * <p>The bean is a proxy of Spring Cloud's marker interface, which saves a dependency on a second release train.
 */
public final class FeignHeaderValues implements FactoryBean<Object> {
    public static final String REGISTRAR = "org.springframework.cloud.openfeign.FeignFormatterRegistrar";

    private final Class<?> registrar;

    public FeignHeaderValues(@Nullable ClassLoader classLoader) {
        this.registrar = ClassUtils.resolveClassName(REGISTRAR, classLoader);
    }

    @Override
    public Class<?> getObjectType() {
        return registrar;
    }

    @Override
    public Object getObject() {
        FormatterRegistrar target = (FormatterRegistry registry) -> registry.addConverter(new WireForm());
        ProxyFactory proxy = new ProxyFactory();
        proxy.addInterface(registrar);
        proxy.setTarget(target);
        return proxy.getProxy(registrar.getClassLoader());
    }

    private static final class WireForm implements ConditionalGenericConverter {

        /** A converter for Enum would be found before one for an interface, and write the constant's name. */
        @Override
        public Set<ConvertiblePair> getConvertibleTypes() {
            return Set.of(
                    new ConvertiblePair(HeaderValue.class, String.class),
                    new ConvertiblePair(Enum.class, String.class),
                    // Spring's own converter would unwrap it and lose the parameter's annotations.
                    new ConvertiblePair(Optional.class, String.class));
        }

        @Override
        public boolean matches(TypeDescriptor source, TypeDescriptor target) {
            Class<?> type = valueType(source);
            return Credentials.isType(type)
                    || (HeaderValue.class.isAssignableFrom(type) && source.hasAnnotation(RequestHeader.class));
        }

        @Override
        public @Nullable Object convert(@Nullable Object argument, TypeDescriptor source, TypeDescriptor target) {
            Object value = ObjectUtils.unwrapOptional(argument);
            if (value != null && !source.hasAnnotation(RequestHeader.class)) {
                throw Credentials.outsideHeader(valueType(source));
            }
            return value instanceof HeaderValue ours ? ours.encode() : null;
        }

        private static Class<?> valueType(TypeDescriptor source) {
            return source.getType() == Optional.class
                    ? source.getResolvableType().getGeneric().toClass()
                    : source.getType();
        }
    }
}
