package dev.httputil.spring.client.boot;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ReflectionUtils;

/**
 * Stands in for one of Boot's builder interfaces. A class could not: the parameter of their {@code build} method is a
 * different type in Boot 3.5 and 4.
 */
final class BuilderProxy implements InvocationHandler {
    private final Class<?> type;
    private final Object builder;
    private final Enforcement enforcement;

    /** Makes the enforcing product of a builder. */
    private final BiFunction<Object, BuildInvocation, Object> enforcer;

    private BuilderProxy(
            Class<?> type,
            Object builder,
            Enforcement enforcement,
            BiFunction<Object, BuildInvocation, Object> enforcer) {
        this.type = type;
        this.builder = builder;
        this.enforcement = enforcement;
        this.enforcer = enforcer;
    }

    static Object create(
            Class<?> type,
            Object builder,
            Enforcement enforcement,
            BiFunction<Object, BuildInvocation, Object> enforcer) {
        return Proxy.newProxyInstance(
                type.getClassLoader(),
                new Class<?>[] {type},
                new BuilderProxy(type, unwrap(builder), enforcement, enforcer));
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
            case "build" -> enforcer.apply(builder, build(given.length == 0 ? null : given[0]));
            case "withCustomizer", "withCustomizers" -> create(type, call(method, given), enforcement, enforcer);
            case "equals" -> given[0] == proxy;
            default -> call(method, given);
        };
    }

    /** {@code build()} is {@code build(null)}. */
    private BuildInvocation build(@Nullable Object argument) {
        Method method = Arrays.stream(type.getMethods())
                .filter(candidate -> candidate.getName().equals("build") && candidate.getParameterCount() == 1)
                .findFirst()
                .orElseThrow();
        Class<?> settingsType = method.getParameterTypes()[0];
        BootSettings settings = new BootSettings(settingsType, argument);
        BootSettings global = new BootSettings(
                settingsType,
                argument == null ? null : enforcement.globalSettings().apply(settingsType));
        return new BuildInvocation(method, settings, settings.timeouts(global));
    }

    private Object call(Method method, @Nullable Object[] arguments) {
        return requireNonNull(ReflectionUtils.invokeMethod(method, builder, arguments));
    }
}
