package dev.httputil.spring.web.problems.reactive;

import static dev.httputil.spring.internal.PrivateState.WEBFLUX_HANDLER_LOOK_UP;
import static dev.httputil.spring.internal.PrivateState.WEBFLUX_METHOD_RESOLVER;

import dev.httputil.spring.web.Controllers;
import dev.httputil.spring.web.problems.HandlerChooser;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.aopalliance.intercept.MethodInterceptor;
import org.springframework.aop.framework.AopConfigException;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.aop.support.NameMatchMethodPointcutAdvisor;
import org.springframework.aot.hint.MemberCategory;
import org.springframework.aot.hint.ReflectionHints;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.context.ApplicationContext;
import org.springframework.core.annotation.AnnotatedMethod;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.method.ControllerAdviceBean;
import org.springframework.web.reactive.result.method.InvocableHandlerMethod;
import org.springframework.web.reactive.result.method.annotation.RequestMappingHandlerAdapter;

/**
 * Comes between WebFlux and the application's {@code @ExceptionHandler}s, if it has any. WebFlux chooses and calls them
 * in a package-private class, so that takes a proxy.
 */
public final class WatchedHandlers implements SmartInitializingSingleton {
    private final ReactiveProblems problems;
    private final ApplicationContext context;

    public WatchedHandlers(ReactiveProblems problems, ApplicationContext context) {
        this.problems = problems;
        this.context = context;
    }

    /** A native image cannot make the proxy's class, so this has it made while the image is prepared. */
    public static Optional<Class<?>> prepareProxyClass(ReflectionHints hints) {
        return WEBFLUX_HANDLER_LOOK_UP.owner().map(type -> {
            ProxyFactory proxy = proxyFactory(UnaryOperator.identity());
            proxy.setTargetClass(type);
            hints.registerType(type, MemberCategory.INVOKE_PUBLIC_METHODS);
            return proxy.getProxyClass(type.getClassLoader());
        });
    }

    @Override
    public void afterSingletonsInstantiated() {
        if (Controllers.methodsIn(context).anyMatch(WatchedHandlers::needsWatching)
                && WEBFLUX_HANDLER_LOOK_UP.require()) {
            List<ControllerAdviceBean> advice = ControllerAdviceBean.findAnnotatedBeans(context).stream()
                    .filter(bean -> bean.getBeanType() != ReactiveProblemAdvice.class)
                    .toList();
            HandlerChooser chooser = new HandlerChooser(advice, problems.settings());
            context.getBeansOfType(RequestMappingHandlerAdapter.class)
                    .values()
                    .forEach(adapter -> watch(adapter, chooser));
        }
    }

    /** springdoc's handler takes only an exception of its own. */
    private static boolean needsWatching(AnnotatedMethod method) {
        Class<?> owner = method.getMethod().getDeclaringClass();
        return method.hasMethodAnnotation(ExceptionHandler.class)
                && owner != ReactiveProblemAdvice.class
                && !owner.getName().startsWith("org.springdoc.");
    }

    private void watch(RequestMappingHandlerAdapter adapter, HandlerChooser chooser) {
        ProxyFactory proxy = proxyFactory(springs -> new WatchedHandler(springs, chooser, adapter, problems));
        WEBFLUX_METHOD_RESOLVER.read(adapter, Object.class).ifPresent(resolver -> {
            proxy.setTarget(resolver);
            try {
                WEBFLUX_METHOD_RESOLVER.write(
                        adapter, proxy.getProxy(resolver.getClass().getClassLoader()));
            } catch (AopConfigException e) {
                WEBFLUX_METHOD_RESOLVER.warnOfLoss("no proxy can be made here: " + e.getMessage());
            }
        });
    }

    private static ProxyFactory proxyFactory(UnaryOperator<InvocableHandlerMethod> watch) {
        MethodInterceptor onLookUp =
                lookUp -> lookUp.proceed() instanceof InvocableHandlerMethod springs ? watch.apply(springs) : null;
        NameMatchMethodPointcutAdvisor advisor = new NameMatchMethodPointcutAdvisor(onLookUp);
        advisor.setMappedName(WEBFLUX_HANDLER_LOOK_UP.name());
        ProxyFactory proxy = new ProxyFactory();
        proxy.setProxyTargetClass(true);
        proxy.addAdvisor(advisor);
        return proxy;
    }
}
