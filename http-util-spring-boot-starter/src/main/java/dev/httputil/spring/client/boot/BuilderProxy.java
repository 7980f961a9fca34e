package dev.httputil.spring.client.boot;

import static java.util.Objects.requireNonNull;

import dev.httputil.spring.client.call.BootTimeouts;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.time.Duration;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/**
 * Stands in for one of Boot's builder interfaces. A class could not: the parameter of their {@code build} method is a
 * different type in Boot 3.5 and 4.
 */
final class BuilderProxy implements InvocationHandler {

    /** Builds the enforcing product. */
    interface Enforcer {
        /** {@code build} runs the original call on a builder, such as {@code builder} with more customizers. */
        Object build(Object builder, UnaryOperator<Object> build, BootTimeouts boot);
    }

    private final Class<?> type;
    private final Object builder;
    private final Enforcer enforcer;

    private BuilderProxy(Class<?> type, Object builder, Enforcer enforcer) {
        this.type = type;
        this.builder = builder;
        this.enforcer = enforcer;
    }

    static Object create(Class<?> type, Object builder, Enforcer enforcer) {
        return Proxy.newProxyInstance(
                type.getClassLoader(), new Class<?>[] {type}, new BuilderProxy(type, unwrap(builder), enforcer));
    }

    /** Wrapping a builder again replaces its limits. */
    static Object unwrap(Object builder) {
        return Proxy.isProxyClass(builder.getClass())
                        && Proxy.getInvocationHandler(builder) instanceof BuilderProxy proxy
                ? proxy.builder
                : builder;
    }

    @Override
    public Object invoke(Object proxy, Method method, @Nullable Object @Nullable [] arguments) {
        @Nullable Object[] given = arguments == null ? new Object[0] : arguments;
        return switch (method.getName()) {
            case "build" ->
                enforcer.build(
                        builder,
                        target -> call(method, target, given),
                        timeoutsOf(given.length == 0 ? null : given[0]));
            case "withCustomizer", "withCustomizers" -> create(type, call(method, builder, given), enforcer);
            case "equals" -> given[0] == proxy;
            default -> call(method, builder, given);
        };
    }

    private static BootTimeouts timeoutsOf(@Nullable Object settings) {
        return new BootTimeouts(duration(settings, "connectTimeout"), duration(settings, "readTimeout"));
    }

    private static @Nullable Duration duration(@Nullable Object settings, String accessor) {
        return settings == null
                ? null
                : (Duration)
                        ReflectionUtils.invokeMethod(ClassUtils.getMethod(settings.getClass(), accessor), settings);
    }

    private static Object call(Method method, Object target, @Nullable Object[] arguments) {
        return requireNonNull(ReflectionUtils.invokeMethod(method, target, arguments));
    }
}
