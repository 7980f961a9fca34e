package dev.httputil.spring.client.adoption;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.support.AopUtils;

/** Stands in for a builder of RestClient or WebClient, whose transport anyone may replace until it builds. */
public record AdoptingBuilder(Class<?> type, Object builder, UnaryOperator<Object> adoption)
        implements InvocationHandler {
    public static boolean is(Object bean) {
        return Proxy.isProxyClass(bean.getClass()) && Proxy.getInvocationHandler(bean) instanceof AdoptingBuilder;
    }

    static Object around(Class<?> type, Object builder, UnaryOperator<Object> adoption) {
        boolean isSpringsOwn =
                builder.getClass().getPackage().equals(type.getPackage()) && !Proxy.isProxyClass(builder.getClass());
        return isSpringsOwn
                ? Proxy.newProxyInstance(
                        type.getClassLoader(), new Class<?>[] {type}, new AdoptingBuilder(type, builder, adoption))
                : builder;
    }

    @Override
    public @Nullable Object invoke(Object proxy, Method method, Object @Nullable [] given) throws Throwable {
        Object[] arguments = Objects.requireNonNullElse(given, new Object[0]);
        if (method.getName().equals("equals") && arguments[0] == proxy) {
            return true;
        }
        Object result = AopUtils.invokeJoinpointUsingReflection(builder, method, arguments);
        if (result == builder) {
            return proxy;
        }
        if (type.isInstance(result)) {
            return around(type, requireNonNull(result), adoption);
        }
        return method.getName().equals("build") ? adoption.apply(requireNonNull(result)) : result;
    }
}
