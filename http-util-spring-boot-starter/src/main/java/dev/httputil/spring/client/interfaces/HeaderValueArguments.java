package dev.httputil.spring.client.interfaces;

import static java.util.Objects.requireNonNull;

import dev.httputil.HeaderValue;
import dev.httputil.spring.internal.PrivateState;
import java.util.Arrays;
import java.util.Collection;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.core.convert.ConversionService;
import org.springframework.format.support.DefaultFormattingConversionService;
import org.springframework.util.ObjectUtils;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.bind.annotation.CookieValue;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.service.invoker.AbstractNamedValueArgumentResolver;
import org.springframework.web.service.invoker.HttpRequestValues;

/**
 * Sends a {@code @RequestHeader} that is one of our values in its wire form, where Spring would send {@code
 * toString()}. It is no converter, because Spring writes what a converter returns to its trace log.
 */
final class HeaderValueArguments extends AbstractNamedValueArgumentResolver {
    private final SingletonSupplier<ConversionService> conversions;

    /** {@code owner} is the builder or resolver that holds the application's conversion service, if it set one. */
    HeaderValueArguments(Object owner) {
        this.conversions = SingletonSupplier.of(() -> PrivateState.INTERFACE_BUILDER_CONVERTERS
                .read(owner, ConversionService.class)
                .or(() -> PrivateState.INTERFACE_RESOLVER_CONVERTERS.read(owner, ConversionService.class))
                .orElseGet(DefaultFormattingConversionService::new));
    }

    @Override
    public boolean resolve(@Nullable Object argument, MethodParameter parameter, HttpRequestValues.Builder request) {
        if (parameter.hasParameterAnnotation(RequestHeader.class)) {
            return valuesIn(argument).anyMatch(this::needsEncoding) && super.resolve(argument, parameter, request);
        }
        if (parameter.hasParameterAnnotation(RequestParam.class)
                || parameter.hasParameterAnnotation(PathVariable.class)
                || parameter.hasParameterAnnotation(CookieValue.class)) {
            valuesIn(argument).map(Object::getClass).filter(Credentials::isType).forEach(type -> {
                throw Credentials.outsideHeader(type);
            });
        }
        return false;
    }

    @Override
    protected NamedValueInfo createNamedValueInfo(MethodParameter parameter) {
        RequestHeader header = requireNonNull(parameter.getParameterAnnotation(RequestHeader.class));
        return new NamedValueInfo(header.name(), header.required(), header.defaultValue(), "request header", true);
    }

    /** A map of headers may have values of other types beside ours. */
    @Override
    protected void addRequestValue(
            String name, Object value, MethodParameter parameter, HttpRequestValues.Builder request) {
        request.addHeader(name, needsEncoding(value) ? ((HeaderValue) value).encode() : converted(value));
    }

    /** A converter that the application has written for the type still decides. */
    private boolean needsEncoding(Object value) {
        if (!(value instanceof HeaderValue)) {
            return false;
        }
        String byDefault = value instanceof Enum<?> constant ? constant.name() : value.toString();
        return !conversions.obtain().canConvert(value.getClass(), String.class)
                || converted(value).equals(byDefault);
    }

    private String converted(Object value) {
        return Objects.requireNonNullElse(conversions.obtain().convert(value, String.class), "");
    }

    private static Stream<Object> valuesIn(@Nullable Object argument) {
        Object value = ObjectUtils.unwrapOptional(argument);
        if (value instanceof Map<?, ?> map) {
            return valuesIn(map.values());
        }
        if (value instanceof Object[] array) {
            return valuesIn(Arrays.asList(array));
        }
        return value instanceof Collection<?> values
                ? values.stream().flatMap(HeaderValueArguments::valuesIn)
                : Stream.ofNullable(value);
    }
}
