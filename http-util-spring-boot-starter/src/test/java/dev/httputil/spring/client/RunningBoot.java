package dev.httputil.spring.client;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.lang.reflect.Method;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.aopalliance.intercept.MethodInterceptor;
import org.eclipse.jetty.http2.client.HTTP2Client;
import org.eclipse.jetty.http2.client.transport.HttpClientTransportOverHTTP2;
import org.eclipse.jetty.io.ClientConnector;
import org.eclipse.jetty.util.Promise;
import org.eclipse.jetty.util.SocketAddressResolver;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.boot.SpringBootVersion;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.context.annotation.ImportCandidates;
import org.springframework.boot.http.client.reactive.ClientHttpConnectorBuilder;
import org.springframework.context.ApplicationContext;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.MapPropertySource;
import org.springframework.http.client.reactive.ClientHttpConnector;
import org.springframework.test.util.ReflectionTestUtils;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;
import org.springframework.web.client.RestTemplate;

/** Hides what differs between the supported versions of Boot, so that the same tests compile and run on each. */
final class RunningBoot {
    static final boolean IS_3 = SpringBootVersion.getVersion().startsWith("3.");

    static final boolean CONFIGURES_COOKIES =
            ClassUtils.isPresent("org.springframework.boot.http.client.HttpCookieHandling", null);

    private static final String CLIENT_SUPPORT =
            ".*\\.(Ssl|(Imperative|Reactive)?HttpClient|ClientHttpConnector|RestClient|RestTemplate|WebClient)AutoConfiguration";

    private static final Map<String, List<String>> KEYS_ON_3 = Map.of(
            "imperative.factory", List.of("client.factory"),
            "reactive.connector", List.of("reactiveclient.connector"),
            "read-timeout", List.of("client.read-timeout", "reactiveclient.read-timeout"),
            "connect-timeout", List.of("client.connect-timeout", "reactiveclient.connect-timeout"),
            "redirects", List.of("client.redirects", "reactiveclient.redirects"),
            "ssl.bundle", List.of("client.ssl.bundle", "reactiveclient.ssl.bundle"));

    private RunningBoot() {}

    static Class<?>[] clientAutoConfigurations() {
        return ImportCandidates.load(AutoConfiguration.class, null).getCandidates().stream()
                .filter(name -> name.matches(CLIENT_SUPPORT) && !name.contains("elasticsearch"))
                .map(name -> ClassUtils.resolveClassName(name, null))
                .toArray(Class<?>[]::new);
    }

    /** Repeats the properties under {@code spring.http.clients} by the names that they have in Boot 3. */
    static void translate(ConfigurableEnvironment environment) {
        Map<String, Object> translated = new HashMap<>();
        KEYS_ON_3.forEach((key, older) -> {
            String value = environment.getProperty("spring.http.clients." + key);
            if (IS_3 && value != null) {
                older.forEach(name -> translated.put("spring.http." + name, value));
            }
        });
        environment.getPropertySources().addLast(new MapPropertySource("Boot 3", translated));
    }

    static Object onJettysHttp2(Object builder) {
        return withJettysTransport(builder, connector -> new HttpClientTransportOverHTTP2(new HTTP2Client(connector)));
    }

    static Object withJettysTransport(Object builder, Function<ClientConnector, Object> transport) {
        assumeTrue(!IS_3, "Boot 3 cannot give Jetty another transport");
        return ReflectionTestUtils.invokeMethod(builder, "withHttpClientTransportFactory", transport);
    }

    static ClientHttpConnector connectorWithReadTimeout(ClientHttpConnectorBuilder<?> builder, Duration timeout) {
        Class<?> type = ClassUtils.resolveClassName(
                "org.springframework.boot.http.client."
                        + (IS_3 ? "reactive.ClientHttpConnectorSettings" : "HttpClientSettings"),
                null);
        Object defaults = ReflectionTestUtils.invokeMethod(type, "defaults");
        Object settings = ReflectionTestUtils.invokeMethod(defaults, "withReadTimeout", timeout);
        return (ClientHttpConnector) ReflectionUtils.invokeMethod(
                ClassUtils.getMethod(ClientHttpConnectorBuilder.class, "build", type), builder, settings);
    }

    /** Boot's builder has another package in Boot 4. */
    @SuppressWarnings("removal")
    static RestTemplate templateOn(ApplicationContext context, Class<?> factory) {
        Object builder = context.getBean("restTemplateBuilder");
        Method choice = ClassUtils.getMethod(builder.getClass(), "requestFactory", Class.class);
        Object chosen = ReflectionUtils.invokeMethod(choice, builder, factory);
        return (RestTemplate) ReflectionUtils.invokeMethod(
                ClassUtils.getMethod(builder.getClass(), "build", new Class<?>[0]), chosen);
    }

    /** The resolver's method has another parameter since Jetty 12.1. The promise is the last in both. */
    @SuppressWarnings("unchecked")
    static SocketAddressResolver jettysResolver(Consumer<Promise<List<InetSocketAddress>>> resolver) {
        MethodInterceptor resolve = call -> {
            Object[] arguments = call.getArguments();
            if (call.getMethod().getName().equals("resolve")) {
                resolver.accept((Promise<List<InetSocketAddress>>) arguments[arguments.length - 1]);
            }
            return null;
        };
        return ProxyFactory.getProxy(SocketAddressResolver.class, resolve);
    }
}
