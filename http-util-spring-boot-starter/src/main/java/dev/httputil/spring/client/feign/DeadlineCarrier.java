package dev.httputil.spring.client.feign;

import dev.httputil.spring.internal.CurrentDeadline;
import dev.httputil.timeout.Deadline;
import feign.InvocationHandlerFactory.MethodHandler;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ReflectionUtils;

/** Carries the caller's deadline to the thread of a circuit breaker. The array of arguments is all that travels there. */
final class DeadlineCarrier implements InvocationHandler {

    private final Map<Object[], Deadline> byArguments = Collections.synchronizedMap(new IdentityHashMap<>());
    private final InvocationHandler delegate;

    DeadlineCarrier(
            Map<Method, MethodHandler> methods, Function<Map<Method, MethodHandler>, InvocationHandler> factory) {
        Map<Method, MethodHandler> carried = new LinkedHashMap<>();
        methods.forEach((method, handler) -> carried.put(method, arguments -> arrive(handler, arguments)));
        this.delegate = factory.apply(carried);
    }

    @Override
    public @Nullable Object invoke(Object proxy, Method method, Object @Nullable [] given) throws Throwable {
        // Feign's own handlers take only each other for equal.
        if (ReflectionUtils.isEqualsMethod(method) && given != null && given[0] == proxy) {
            return true;
        }
        Deadline deadline = CurrentDeadline.ofThread();
        if (deadline.equals(Deadline.none())) {
            return delegate.invoke(proxy, method, given);
        }
        Object[] arguments = given == null ? new Object[0] : given;
        byArguments.put(arguments, deadline);
        try {
            return delegate.invoke(proxy, method, arguments);
        } finally {
            byArguments.remove(arguments);
        }
    }

    private @Nullable Object arrive(MethodHandler handler, Object[] arguments) throws Throwable {
        Deadline outer = CurrentDeadline.replace(byArguments.getOrDefault(arguments, CurrentDeadline.ofThread()));
        try {
            return handler.invoke(arguments);
        } finally {
            CurrentDeadline.replace(outer);
        }
    }
}
