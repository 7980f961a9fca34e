package dev.httputil.spring.client.boot;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import org.aopalliance.intercept.MethodInterceptor;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;
import org.springframework.web.client.RestTemplate;

/** Has Boot's {@code RestTemplateBuilder} show us what it builds. Its package differs between Boot 3.5 and 4. */
public final class TemplateBuilders {
    public static final List<String> PACKAGES =
            List.of("org.springframework.boot.restclient", "org.springframework.boot.web.client");

    private TemplateBuilders() {}

    public static boolean isBuilder(Object bean) {
        return bean.getClass().getName().endsWith(".RestTemplateBuilder")
                && PACKAGES.contains(bean.getClass().getPackageName());
    }

    /** Returns a copy, since the builder is immutable. */
    @SuppressWarnings("removal") // RestTemplate is on its way out, and still in use
    public static Object withCustomizer(Object builder, Consumer<RestTemplate> customizer) {
        Class<?> type = builder.getClass();
        Class<?> customizerType =
                ClassUtils.resolveClassName(type.getPackageName() + ".RestTemplateCustomizer", type.getClassLoader());
        MethodInterceptor customize = call -> {
            if (call.getMethod().getName().equals("customize")) {
                customizer.accept((RestTemplate) requireNonNull(call.getArguments()[0]));
                return null;
            }
            return "http-util's customizer";
        };
        return requireNonNull(ReflectionUtils.invokeMethod(
                ClassUtils.getMethod(type, "additionalCustomizers", Collection.class),
                builder,
                List.of(new ProxyFactory(customizerType, customize).getProxy(type.getClassLoader()))));
    }
}
