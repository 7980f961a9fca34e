package dev.httputil.spring.internal;

import static dev.httputil.spring.internal.PrivateMember.intercepted;
import static dev.httputil.spring.internal.PrivateMember.matched;
import static dev.httputil.spring.internal.PrivateMember.read;
import static dev.httputil.spring.internal.PrivateMember.written;
import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import org.springframework.util.ReflectionUtils;

/**
 * Every use of another library's private state, with the feature that it buys. A constant here is all that it takes to
 * get the warning, the hints for a native image and the test on each Boot. docs/existing-service.md tells users of these.
 */
public final class PrivateState {
    private static final String WEBFLUX = "org.springframework.web.reactive.result.method.annotation.";
    private static final String WEBFLUX_HANDLERS =
            "WebFlux keeps our exceptions from a catch-all @ExceptionHandler, and answers those that a handler throws";

    public static final PrivateMember WEBFLUX_METHOD_RESOLVER =
            written(WEBFLUX + "RequestMappingHandlerAdapter", "methodResolver", WEBFLUX_HANDLERS);
    public static final PrivateMember WEBFLUX_HANDLER_LOOK_UP =
            intercepted(WEBFLUX + "ControllerMethodResolver", "getExceptionHandlerMethod", WEBFLUX_HANDLERS);
    public static final PrivateMember GSON_OF_ENCODER = read(
                    "org.springframework.http.codec.json.GsonEncoder",
                    "gson",
                    "problems are written with the application's Gson")
            .sinceBoot("4.0");

    private static final String REACTOR = "reactor.core.publisher.";
    private static final String RETURNED = "org.springframework.web.servlet.mvc.method.annotation.ReactiveTypeHandler$";
    private static final String AWAITED = "an MVC request's deadline reaches the Mono or Flux that it waits for";

    public static final PrivateMember BLOCK = matched(REACTOR + "BlockingSingleSubscriber", AWAITED);
    public static final PrivateMember BLOCK_OPTIONAL = matched(REACTOR + "BlockingOptionalMonoSubscriber", AWAITED);
    public static final PrivateMember TO_STREAM = matched(REACTOR + "BlockingIterable$SubscriberIterator", AWAITED);
    public static final PrivateMember TO_FUTURE = matched(REACTOR + "MonoToCompletableFuture", AWAITED);
    public static final PrivateMember RETURNED_VALUE = matched(RETURNED + "DeferredResultSubscriber", AWAITED);
    public static final PrivateMember RETURNED_STREAM = matched(RETURNED + "AbstractEmitterSubscriber", AWAITED);

    private static final String REDIS = "org.springframework.session.data.redis.";
    private static final String REDIS_FIELDS =
            "a cookie that is deleted from an @InSession jar leaves no field on Redis";

    public static final PrivateMember REDIS_NAMESPACE =
            read(REDIS + "RedisSessionRepository", "keyNamespace", REDIS_FIELDS);
    public static final PrivateMember INDEXED_REDIS_NAMESPACE =
            read(REDIS + "RedisIndexedSessionRepository", "namespace", REDIS_FIELDS);
    public static final PrivateMember REACTIVE_REDIS_NAMESPACE =
            read(REDIS + "ReactiveRedisSessionRepository", "namespace", REDIS_FIELDS);
    public static final PrivateMember REACTIVE_INDEXED_REDIS_NAMESPACE =
            read(REDIS + "ReactiveRedisIndexedSessionRepository", "namespace", REDIS_FIELDS);

    private static final String INVOKER = "org.springframework.web.service.invoker.";
    private static final String BUILDER = INVOKER + "HttpServiceProxyFactory$Builder";
    private static final String INTERCEPTOR = INVOKER + "HttpServiceProxyFactory$HttpServiceMethodInterceptor";
    private static final String INTERFACE_BEANS =
            "HTTP interface beans are checked at start-up, and send credentials without HttpInterfaces.configure";
    private static final String CONVERTERS = "an HTTP interface's own converters decide how our values are sent";

    public static final PrivateMember INTERFACE_INTERCEPTOR = matched(INTERCEPTOR, INTERFACE_BEANS);
    public static final PrivateMember INTERFACE_METHODS = read(INTERCEPTOR, "httpServiceMethods", INTERFACE_BEANS);
    public static final PrivateMember INTERFACE_RESOLVERS =
            written(INVOKER + "HttpServiceMethod", "argumentResolvers", INTERFACE_BEANS);
    public static final PrivateMember INTERFACE_ADAPTER =
            read(BUILDER, "exchangeAdapter", "an HTTP interface is refused if its adapter would ignore its limits");
    public static final PrivateMember INTERFACE_PLACEHOLDERS = read(
            BUILDER,
            "embeddedValueResolver",
            "an HTTP interface's annotations use its factory's embeddedValueResolver");
    public static final PrivateMember INTERFACE_BUILDER_CONVERTERS = read(BUILDER, "conversionService", CONVERTERS);
    public static final PrivateMember INTERFACE_RESOLVER_CONVERTERS =
            read(INVOKER + "AbstractNamedValueArgumentResolver", "conversionService", CONVERTERS);

    private PrivateState() {}

    public static List<PrivateMember> all() {
        return Arrays.stream(PrivateState.class.getFields())
                .map(constant -> (PrivateMember) requireNonNull(ReflectionUtils.getField(constant, null)))
                .toList();
    }
}
