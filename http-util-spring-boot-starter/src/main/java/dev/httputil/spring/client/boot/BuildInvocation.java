package dev.httputil.spring.client.boot;

import static java.util.Objects.requireNonNull;

import dev.httputil.spring.client.settings.StockTimeouts;
import java.lang.reflect.Method;
import java.time.Duration;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ReflectionUtils;

/** One invocation of a Boot builder's {@code build} method, which can be repeated on a builder with more customizers. */
record BuildInvocation(Method method, BootSettings settings, StockTimeouts timeouts) {

    <T> Function<Object, T> as(Class<T> product) {
        return builder -> product.cast(run(builder, settings));
    }

    /** Also takes a read timeout for settings that have none. */
    <T> BiFunction<Object, Duration, T> withDefaultReadAs(Class<T> product) {
        return (builder, read) -> product.cast(run(builder, settings.withDefaultRead(read)));
    }

    private Object run(Object builder, BootSettings given) {
        return requireNonNull(ReflectionUtils.invokeMethod(method, builder, new @Nullable Object[] {given.value()}));
    }
}
