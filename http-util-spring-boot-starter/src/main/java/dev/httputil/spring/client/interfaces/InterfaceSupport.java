package dev.httputil.spring.client.interfaces;

import org.springframework.util.ClassUtils;
import org.springframework.web.service.invoker.HttpServiceProxyFactory;

/** Adds our parts to a proxy factory, through the hooks that this version of Spring has. */
public final class InterfaceSupport {

    /** From Spring 7.0. Before it, a call is only seen through its arguments. */
    static final boolean SEES_EVERY_CALL = hasHook("httpRequestValuesProcessor");

    /** From Spring 7.1. Before it, a proxy is only seen once it becomes a bean. */
    private static final boolean SEES_EVERY_PROXY = hasHook("proxyFactoryCustomizer");

    private InterfaceSupport() {}

    public static void addTo(HttpServiceProxyFactory.Builder builder) {
        FactorySettings factory = new FactorySettings(builder);
        CallAnnotations timeouts = new CallAnnotations(factory);
        builder.customArgumentResolver(timeouts)
                .customArgumentResolver(new TypedArguments(factory))
                .customArgumentResolver(new HeaderValueArguments(builder));
        if (SEES_EVERY_CALL) {
            Spring7.addProcessor(builder, timeouts);
        }
        if (SEES_EVERY_PROXY) {
            Spring7.addCustomizer(builder);
        }
    }

    private static boolean hasHook(String name) {
        return ClassUtils.hasAtLeastOneMethodWithName(HttpServiceProxyFactory.Builder.class, name);
    }

    /** A class of its own, since reflection on a class fails if one of its methods names an absent type. */
    private static final class Spring7 {
        static void addProcessor(HttpServiceProxyFactory.Builder builder, CallAnnotations timeouts) {
            builder.httpRequestValuesProcessor(
                    (method, parameters, arguments, request) -> timeouts.apply(method, request));
        }

        static void addCustomizer(HttpServiceProxyFactory.Builder builder) {
            builder.proxyFactoryCustomizer(CalledInterface::track);
        }
    }
}
