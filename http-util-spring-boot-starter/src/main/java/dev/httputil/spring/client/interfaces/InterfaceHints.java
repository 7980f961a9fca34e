package dev.httputil.spring.client.interfaces;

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
    @Override
    public void registerHints(RuntimeHints hints, @Nullable ClassLoader classLoader) {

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
