package dev.httputil.spring.client.boot;

import dev.httputil.spring.client.settings.StockTimeouts;
import java.lang.reflect.Method;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/**
 * The argument of a Boot builder's {@code build} method. Its type is not the same in Boot 3.5 and 4, but the methods that
 * we need are.
 */
record BootSettings(Class<?> type, @Nullable Object value) {

    /**
     * A client's settings are a copy of the application's with some values replaced. So a timeout that is the very same
     * object as the application's is Boot's global one, and any other was set for this client, be it equal.
     */
    @SuppressWarnings("ReferenceEquality")
    StockTimeouts timeouts(BootSettings global) {
        Duration connect = duration("connectTimeout");
        Duration read = duration("readTimeout");
        StockTimeouts timeouts = connect == global.duration("connectTimeout")
                ? StockTimeouts.NONE.withBootsConnect(connect)
                : StockTimeouts.NONE.withOwnConnect(connect);
        return read == global.duration("readTimeout") ? timeouts.withBootsRead(read) : timeouts.withOwnRead(read);
    }

    BootSettings withDefaultRead(Duration read) {
        if (duration("readTimeout") != null) {
            return this;
        }
        Object settings = value == null ? invoke(ClassUtils.getMethod(type, "defaults"), null) : value;
        return new BootSettings(
                type, invoke(ClassUtils.getMethod(type, "withReadTimeout", Duration.class), settings, read));
    }

    private @Nullable Duration duration(String accessor) {
        return value == null ? null : (Duration) invoke(ClassUtils.getMethod(type, accessor), value);
    }

    private static @Nullable Object invoke(Method method, @Nullable Object target, Object... arguments) {
        return ReflectionUtils.invokeMethod(method, target, arguments);
    }
}
