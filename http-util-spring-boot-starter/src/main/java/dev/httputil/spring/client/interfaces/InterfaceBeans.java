package dev.httputil.spring.client.interfaces;

import dev.httputil.HeaderValue;
import dev.httputil.spring.internal.PrivateState;
import dev.httputil.spring.internal.StartupException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.springframework.aop.Advisor;
import org.springframework.aop.framework.Advised;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.core.ResolvableType;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.util.StringValueResolver;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.service.annotation.HttpExchange;
import org.springframework.web.service.invoker.RequestHeaderArgumentResolver;

/** Sees to it that an HTTP interface which becomes a bean obeys what it declares, or ends start-up with the reason. */
public final class InterfaceBeans implements BeanPostProcessor {
    private final StringValueResolver placeholders;

    public InterfaceBeans(StringValueResolver placeholders) {
        this.placeholders = placeholders;
    }

    /** Before initialization, since other post-processors may then wrap the proxy in one of theirs. */
    @Override
    public Object postProcessBeforeInitialization(Object bean, String name) {
        if (bean instanceof Advised proxy && usesOurs(proxy)) {
            PrivateState.INTERFACE_BUILDER_CONVERTERS.require();
            resolversOf(proxy).ifPresent(resolvers -> inspect(proxy, proxy.getProxiedInterfaces()[0], resolvers));
        }
        return bean;
    }

    /** What a {@code FactoryBean} makes is only shown here. A second look at any other bean changes nothing. */
    @Override
    public Object postProcessAfterInitialization(Object bean, String name) {
        return postProcessBeforeInitialization(bean, name);
    }

    private void inspect(Advised proxy, Class<?> type, List<Object> resolvers) {
        boolean configured = false;
        for (Object resolver : resolvers) {
            if (resolver instanceof CallAnnotations timeouts) {
                timeouts.prepare(type, placeholders);
                configured = true;
            }
        }
        if (configured) {
            CalledInterface.track(proxy, type);
        } else if (AnnotatedMethod.firstIn(type).isPresent()) {
            throw new StartupException(
                    AnnotatedMethod.firstIn(type).get() + " in " + type.getName()
                            + " would be ignored, since its proxy factory does not know it.",
                    "Pass the factory's builder through HttpInterfaces.configure.");
        } else if (hasHeader(type, Credentials::isType)) {
            sendRealCredentials(resolvers);
        }
    }

    /** Spring's private state is left alone for any other proxy. */
    private static boolean usesOurs(Advised proxy) {
        Class<?>[] types = proxy.getProxiedInterfaces();
        return types.length > 0
                && Arrays.stream(types[0].getMethods())
                        .anyMatch(method -> AnnotatedElementUtils.hasAnnotation(method, HttpExchange.class))
                && (AnnotatedMethod.firstIn(types[0]).isPresent()
                        || hasHeader(types[0], HeaderValue.class::isAssignableFrom));
    }

    private static boolean hasHeader(Class<?> type, Predicate<Class<?>> valueType) {
        return Arrays.stream(type.getMethods())
                .flatMap(method -> Arrays.stream(method.getParameters()))
                .filter(parameter -> parameter.isAnnotationPresent(RequestHeader.class))
                .map(parameter -> ResolvableType.forType(parameter.getParameterizedType()))
                .flatMap(declared -> Stream.concat(Stream.of(declared), Arrays.stream(declared.getGenerics())))
                .anyMatch(declared -> valueType.test(declared.toClass()));
    }

    /** Spring's resolver would send them redacted. The application's own resolvers stay in front. */
    private static void sendRealCredentials(List<Object> resolvers) {
        if (resolvers.stream().noneMatch(HeaderValueArguments.class::isInstance)) {
            resolvers.stream()
                    .filter(RequestHeaderArgumentResolver.class::isInstance)
                    .findFirst()
                    .ifPresent(springs -> resolvers.add(resolvers.indexOf(springs), new HeaderValueArguments(springs)));
        }
    }

    /** Returns the list that all methods of all proxies from one factory share, if this is such a proxy. */
    @SuppressWarnings("unchecked")
    private static Optional<List<Object>> resolversOf(Advised proxy) {
        PrivateState.INTERFACE_INTERCEPTOR.require();
        return Arrays.stream(proxy.getAdvisors())
                .map(Advisor::getAdvice)
                .filter(PrivateState.INTERFACE_INTERCEPTOR::isInstance)
                .findFirst()
                .flatMap(interceptor -> PrivateState.INTERFACE_METHODS.read(interceptor, Map.class))
                .flatMap(methods -> ((Map<?, ?>) methods).values().stream().findAny())
                .flatMap(method -> PrivateState.INTERFACE_RESOLVERS.read(method, List.class))
                .map(resolvers -> (List<Object>) resolvers);
    }
}
