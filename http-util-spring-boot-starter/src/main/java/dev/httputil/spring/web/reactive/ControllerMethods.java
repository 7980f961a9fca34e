package dev.httputil.spring.web.reactive;

import dev.httputil.spring.internal.SpringFields;
import java.util.Objects;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.web.reactive.result.method.annotation.RequestMappingHandlerAdapter;

/** Reaches WebFlux's package-private {@code ControllerMethodResolver}, which has what MVC has getters for. */
public final class ControllerMethods {
    public static final String FIELD = "methodResolver";

    private ControllerMethods() {}

    /** Returns it from beneath any proxy of ours, or else the adapter, in which no field will be found. */
    public static Object resolverOf(RequestMappingHandlerAdapter adapter) {
        Object resolver = SpringFields.read(adapter, FIELD, Object.class).orElse(adapter);
        return Objects.requireNonNullElse(AopProxyUtils.getSingletonTarget(resolver), resolver);
    }
}
