package dev.httputil.spring.client.interfaces;

import java.lang.reflect.Method;
import java.util.Arrays;
import org.aopalliance.intercept.MethodInterceptor;
import org.aopalliance.intercept.MethodInvocation;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.framework.Advised;

/**
 * Tells through which interface an inherited method is being called. Spring's hooks show only the method, and with it
 * the interface that declares it, while the annotation may be on one that extends that.
 */
final class CalledInterface implements MethodInterceptor {
    private static final ThreadLocal<@Nullable Call> CURRENT = new ThreadLocal<>();

    private record Call(Class<?> type, Method method) {}

    private final Class<?> type;

    private CalledInterface(Class<?> type) {
        this.type = type;
    }

    static void track(Advised proxy, Class<?> type) {
        boolean tracked =
                Arrays.stream(proxy.getAdvisors()).anyMatch(advisor -> advisor.getAdvice() instanceof CalledInterface);
        if (!tracked
                && type.getInterfaces().length > 0
                && AnnotatedMethod.firstOn(type).isPresent()) {
            proxy.addAdvice(0, new CalledInterface(type));
        }
    }

    static Class<?> of(Method method) {
        Call call = CURRENT.get();
        return call != null && call.method().equals(method) ? call.type() : method.getDeclaringClass();
    }

    @Override
    public @Nullable Object invoke(MethodInvocation invocation) throws Throwable {
        Call outer = CURRENT.get();
        CURRENT.set(new Call(type, invocation.getMethod()));
        try {
            return invocation.proceed();
        } finally {
            CURRENT.set(outer);
        }
    }
}
