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
    private static final String AWAITED = "a thread's deadline reaches the Mono or Flux that it waits for";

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

    private static final String BLOCKING = "org.springframework.http.client.";
    private static final String REACTIVE = BLOCKING + "reactive.";
    private static final String JDK_FACTORY = BLOCKING + "JdkClientHttpRequestFactory";
    private static final String JDK_CONNECTOR = REACTIVE + "JdkClientHttpConnector";
    private static final String JDK_SETTINGS = "a call with a limit keeps what was set on the jdk transport";

    public static final PrivateMember JDK_FACTORY_CLIENT = read(JDK_FACTORY, "httpClient", JDK_SETTINGS);
    public static final PrivateMember JDK_FACTORY_EXECUTOR = read(JDK_FACTORY, "executor", JDK_SETTINGS);
    public static final PrivateMember JDK_FACTORY_TIMEOUT = read(JDK_FACTORY, "readTimeout", JDK_SETTINGS);
    public static final PrivateMember JDK_FACTORY_COMPRESSION =
            read(JDK_FACTORY, "compression", JDK_SETTINGS).sinceBoot("4.0");
    public static final PrivateMember JDK_CONNECTOR_CLIENT = read(JDK_CONNECTOR, "httpClient", JDK_SETTINGS);
    public static final PrivateMember JDK_CONNECTOR_TIMEOUT = read(JDK_CONNECTOR, "readTimeout", JDK_SETTINGS);
    public static final PrivateMember JDK_CONNECTOR_BUFFERS = read(JDK_CONNECTOR, "bufferFactory", JDK_SETTINGS);
    public static final PrivateMember JDK_CONNECTOR_COOKIES =
            read(JDK_CONNECTOR, "cookieParser", JDK_SETTINGS).sinceBoot("4.0");

    public static final PrivateMember JETTY_FACTORY_TIMEOUT = read(
            BLOCKING + "JettyClientHttpRequestFactory",
            "readTimeout",
            "a call with a limit keeps the read timeout that was set on Jetty's factory");

    private static final String BUFFERING = "HttpCalls works on a client that buffers its content";

    public static final PrivateMember BUFFERING_REQUEST =
            matched(BLOCKING + "BufferingClientHttpRequestWrapper", BUFFERING);
    public static final PrivateMember BUFFERED_REQUEST =
            read(BLOCKING + "BufferingClientHttpRequestWrapper", "request", BUFFERING);

    private static final String APACHE = "org.apache.hc.client5.http.impl.";
    private static final String APACHES_RETRY =
            "Apache's client does not repeat a request beside our retries, or sleep beyond a limit";

    public static final PrivateMember APACHE_RETRY =
            read(APACHE + "classic.HttpClientBuilder", "retryStrategy", APACHES_RETRY);
    public static final PrivateMember APACHE_ASYNC_RETRY =
            read(APACHE + "async.HttpAsyncClientBuilder", "retryStrategy", APACHES_RETRY);
    public static final PrivateMember APACHE_TLS = read(
            APACHE + "io.PoolingHttpClientConnectionManagerBuilder",
            "tlsConfigResolver",
            "sock-connect leaves the TLS handshake of Apache's client alone");

    public static final PrivateMember APACHE_CONFIG = read(
            APACHE + "classic.HttpClientBuilder",
            "defaultRequestConfig",
            "a call has its limits where a customizer has replaced Apache's client");

    private static final String BY_HAND = "clients that were built by hand obey the limits";
    private static final String WEB_CLIENT = "org.springframework.web.reactive.function.client.";

    public static final PrivateMember REST_CLIENT_FACTORY =
            read("org.springframework.web.client.DefaultRestClient", "clientRequestFactory", BY_HAND);
    public static final PrivateMember REST_TEMPLATE_FACTORY =
            read(BLOCKING + "support.HttpAccessor", "requestFactory", BY_HAND);
    public static final PrivateMember BUFFERING_RULE = read(
                    BLOCKING + "BufferingClientHttpRequestFactory", "bufferingPredicate", BY_HAND)
            .sinceBoot("4.0");
    public static final PrivateMember INTERCEPTORS =
            read(BLOCKING + "InterceptingClientHttpRequestFactory", "interceptors", BY_HAND);
    public static final PrivateMember INTERCEPTED_BUFFERING_RULE = read(
                    BLOCKING + "InterceptingClientHttpRequestFactory", "bufferingPredicate", BY_HAND)
            .sinceBoot("4.0");
    public static final PrivateMember WEB_CLIENT_GIVEN_EXCHANGE =
            read(WEB_CLIENT + "DefaultWebClientBuilder", "exchangeFunction", BY_HAND);
    public static final PrivateMember WEB_CLIENT_STRATEGIES =
            read(WEB_CLIENT + "ExchangeFunctions$DefaultExchangeFunction", "strategies", BY_HAND);
    public static final PrivateMember WEB_CLIENT_EXCHANGE =
            read(WEB_CLIENT + "DefaultWebClient", "exchangeFunction", BY_HAND);
    public static final PrivateMember WEB_CLIENT_CONNECTOR =
            read(WEB_CLIENT + "ExchangeFunctions$DefaultExchangeFunction", "connector", BY_HAND);

    private static final String ABORTED = "a limit closes the connection of a client that was built by hand";
    private static final String APACHE_CONNECTOR = REACTIVE + "HttpComponentsClientHttpConnector";

    public static final PrivateMember SIMPLE_CONNECTION =
            read(BLOCKING + "SimpleClientHttpRequest", "connection", ABORTED);
    public static final PrivateMember JETTY_FACTORY_CLIENT =
            read(BLOCKING + "JettyClientHttpRequestFactory", "httpClient", ABORTED);
    public static final PrivateMember JETTY_CONNECTOR_CLIENT =
            read(REACTIVE + "JettyClientHttpConnector", "httpClient", ABORTED);
    public static final PrivateMember REACTOR_REQUEST_CLIENT =
            read(BLOCKING + "ReactorClientHttpRequest", "httpClient", ABORTED);
    public static final PrivateMember REACTOR_REQUEST_EXECUTOR =
            read(BLOCKING + "ReactorClientHttpRequest", "executor", ABORTED);
    public static final PrivateMember REACTOR_CONNECTOR_CLIENT =
            read(REACTIVE + "ReactorClientHttpConnector", "httpClient", ABORTED);
    public static final PrivateMember APACHE_CONNECTOR_CLIENT = read(APACHE_CONNECTOR, "client", ABORTED);
    public static final PrivateMember APACHE_CONNECTOR_CONTEXTS = read(APACHE_CONNECTOR, "contextProvider", ABORTED);
    public static final PrivateMember APACHE_CONNECTOR_BUFFERS = read(APACHE_CONNECTOR, "dataBufferFactory", ABORTED);

    private static final String FEIGN = "OpenFeign's clients obey the limits";
    private static final String FEIGN_DEFAULT = "feign.Client$Default";
    private static final String FEIGN_BALANCERS = "org.springframework.cloud.openfeign.loadbalancer.";
    private static final String BALANCER = FEIGN_BALANCERS + "FeignBlockingLoadBalancerClient";
    private static final String RETRYING = FEIGN_BALANCERS + "RetryableFeignBlockingLoadBalancerClient";

    public static final PrivateMember FEIGN_SOCKETS = read(FEIGN_DEFAULT, "sslContextFactory", FEIGN);
    public static final PrivateMember FEIGN_VERIFIER = read(FEIGN_DEFAULT, "hostnameVerifier", FEIGN);
    public static final PrivateMember FEIGN_STREAMS = read(FEIGN_DEFAULT, "disableRequestBuffering", FEIGN);
    public static final PrivateMember FEIGN_APACHE_CLIENT = read("feign.hc5.ApacheHttp5Client", "client", FEIGN);
    public static final PrivateMember BALANCER_CLIENT = read(BALANCER, "loadBalancerClient", FEIGN);
    public static final PrivateMember BALANCER_FACTORY = read(BALANCER, "loadBalancerClientFactory", FEIGN);
    public static final PrivateMember BALANCER_TRANSFORMERS = read(BALANCER, "transformers", FEIGN);
    public static final PrivateMember RETRYING_CLIENT = read(RETRYING, "loadBalancerClient", FEIGN);
    public static final PrivateMember RETRYING_POLICIES = read(RETRYING, "loadBalancedRetryFactory", FEIGN);
    public static final PrivateMember RETRYING_FACTORY = read(RETRYING, "loadBalancerClientFactory", FEIGN);
    public static final PrivateMember RETRYING_TRANSFORMERS = read(RETRYING, "transformers", FEIGN);

    private PrivateState() {}

    public static List<PrivateMember> all() {
        return Arrays.stream(PrivateState.class.getFields())
                .map(constant -> (PrivateMember) requireNonNull(ReflectionUtils.getField(constant, null)))
                .toList();
    }
}
