package dev.httputil.spring.client.interfaces;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.aot.hint.MemberCategory;
import org.springframework.aot.hint.RuntimeHints;
import org.springframework.aot.hint.RuntimeHintsRegistrar;
import org.springframework.format.FormatterRegistrar;
import org.springframework.util.ClassUtils;
import org.springframework.web.service.invoker.HttpServiceProxyFactory;

/** Declares this package's reflection and its proxy to a native image. */
public final class InterfaceHints implements RuntimeHintsRegistrar {
    private static final Map<String, List<String>> FIELDS = Map.of(
            "HttpServiceProxyFactory$Builder",
            List.of("exchangeAdapter", "embeddedValueResolver", "conversionService"),
            "AbstractNamedValueArgumentResolver",
            List.of("conversionService"),
            "HttpServiceProxyFactory$HttpServiceMethodInterceptor",
            List.of("httpServiceMethods"),
            "HttpServiceMethod",
            List.of("argumentResolvers"));

    @Override
    public void registerHints(RuntimeHints hints, @Nullable ClassLoader classLoader) {
        String invoker = HttpServiceProxyFactory.class.getPackageName() + ".";
        FIELDS.forEach((type, fields) -> hints.reflection()
                .registerTypeIfPresent(classLoader, invoker + type, hint -> fields.forEach(hint::withField)));
        hints.reflection().registerType(HttpServiceProxyFactory.Builder.class, MemberCategory.INVOKE_DECLARED_METHODS);
        AnnotatedMethod.ANNOTATIONS.forEach(name -> hints.reflection()
                .registerTypeIfPresent(
                        classLoader, AnnotatedMethod.PACKAGE + name, MemberCategory.INVOKE_PUBLIC_METHODS));
        if (ClassUtils.isPresent(FeignHeaderValues.REGISTRAR, classLoader)) {
            hints.reflection().registerType(FormatterRegistrar.class, MemberCategory.INVOKE_PUBLIC_METHODS);
            hints.proxies()
                    .registerJdkProxy(AopProxyUtils.completeJdkProxyInterfaces(
                            ClassUtils.resolveClassName(FeignHeaderValues.REGISTRAR, classLoader)));
        }
    }
}
