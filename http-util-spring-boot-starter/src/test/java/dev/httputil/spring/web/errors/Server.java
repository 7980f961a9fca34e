package dev.httputil.spring.web.errors;

import static org.assertj.core.api.Assertions.assertThat;

import com.jayway.jsonpath.JsonPath;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.springframework.beans.factory.config.RuntimeBeanReference;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.context.annotation.ImportCandidates;
import org.springframework.context.ApplicationContextInitializer;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.core.Ordered;
import org.springframework.http.client.ReactorResourceFactory;
import org.springframework.util.ClassUtils;

/**
 * A real application on loopback. The outside projects compile this package against Boot 3.5 too, so it uses nothing
 * else of the tests, and nothing that only one version has.
 */
public record Server(ConfigurableApplicationContext context) implements AutoCloseable {
    private static final HttpClient CLIENT =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private static final String NETTY = "org.springframework.boot.reactor.netty.NettyReactiveWebServerFactory";

    @EnableAutoConfiguration
    static class AutoConfigured {}

    public static SpringApplicationBuilder builder(WebApplicationType stack, Class<?>... sources) {
        return new SpringApplicationBuilder(sources)
                .sources(AutoConfigured.class)
                .web(stack)
                .initializers(netty(stack))
                // Even without the starter, a connection to Netty that is reused after an empty response may stall.
                .properties("server.netty.max-keep-alive-requests=1")
                .properties("server.port=0", "server.address=127.0.0.1", "server.shutdown=immediate")
                .properties("spring.main.banner-mode=off", "springdoc.api-docs.enabled=false");
    }

    /**
     * Serves WebFlux on event loops of the application's own. A global one keeps the class loader of whoever needed it
     * first, which may be that of a Tomcat that has stopped since.
     */
    public static ApplicationContextInitializer<GenericApplicationContext> netty(WebApplicationType stack) {
        return context -> {
            if (stack == WebApplicationType.REACTIVE && ClassUtils.isPresent(NETTY, null)) {
                context.registerBean(
                        ClassUtils.resolveClassName(NETTY, null),
                        factory -> factory.getPropertyValues()
                                .add("resourceFactory", new RuntimeBeanReference(ReactorResourceFactory.class)));
            }
            if (ClassUtils.isPresent("reactor.netty.http.HttpResources", null)) {
                context.registerBean(ReactorResourceFactory.class, Server::ownResources);
            }
        };
    }

    /**
     * Boot's would end the global event loops as it closes, and with them each other application's server. It also closes
     * the pool at the same time, which without a quiet period of two seconds may hang.
     */
    public static ReactorResourceFactory ownResources() {
        ReactorResourceFactory resources = new ReactorResourceFactory();
        resources.setUseGlobalResources(false);
        resources.setShutdownQuietPeriod(Duration.ZERO);
        return resources;
    }

    public static String withoutSecurity() {
        return ImportCandidates.load(AutoConfiguration.class, null).getCandidates().stream()
                .filter(name -> name.contains(".security."))
                .collect(Collectors.joining(",", "spring.autoconfigure.exclude=", ""));
    }

    /** Registers a bean, with the order 0, of an interface that has moved between Boot 3.5 and 4. */
    public static ApplicationContextInitializer<GenericApplicationContext> bean(
            InvocationHandler behaviour, String... names) {
        Class<?> type = firstPresent(names);
        InvocationHandler handler = (proxy, method, arguments) -> method.getDeclaringClass() == Object.class
                ? method.invoke(behaviour, arguments)
                : method.getDeclaringClass() == Ordered.class ? 0 : behaviour.invoke(proxy, method, arguments);
        return context -> register(
                context,
                type,
                () -> Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type, Ordered.class}, handler));
    }

    public static Class<?> firstPresent(String... names) {
        return Arrays.stream(names)
                .filter(name -> ClassUtils.isPresent(name, null))
                .findFirst()
                .map(name -> ClassUtils.resolveClassName(name, null))
                .orElseThrow();
    }

    private static <T> void register(GenericApplicationContext context, Class<T> type, Supplier<Object> bean) {
        context.registerBean("own" + type.getSimpleName(), type, () -> type.cast(bean.get()));
    }

    public Answer get(String path, String... headers) {
        return send("GET", path, "", headers);
    }

    public Answer postJson(String path, String json, String... headers) {
        String[] all = Arrays.copyOf(headers, headers.length + 1);
        all[headers.length] = "Content-Type: application/json";
        return send("POST", path, json.replace('\'', '"'), all);
    }

    public Answer send(String method, String path, String body, String... headers) {
        URI uri = URI.create("http://127.0.0.1:" + context.getEnvironment().getProperty("local.server.port") + path);
        HttpRequest.Builder request = HttpRequest.newBuilder(uri)
                .timeout(Duration.ofSeconds(60))
                .method(method, HttpRequest.BodyPublishers.ofString(body));
        Arrays.stream(headers).map(line -> line.split(": ", 2)).forEach(line -> request.header(line[0], line[1]));
        try {
            return new Answer(CLIENT.send(request.build(), HttpResponse.BodyHandlers.ofString()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    @Override
    public void close() {
        context.close();
    }

    public record Answer(HttpResponse<String> response) {
        public int status() {
            return response.statusCode();
        }

        public String body() {
            return response.body();
        }

        public String header(String name) {
            return String.join(", ", response.headers().allValues(name));
        }

        /** Asserts that this is a problem with that status, which shows nothing of the inside. Returns its members. */
        public Map<String, Object> problem(int status) {
            assertThat(status()).as(toString()).isEqualTo(status);
            assertThat(header("Content-Type")).as(toString()).isEqualTo("application/problem+json");
            assertThat(toString())
                    .doesNotContain("s3cret", "Exception", "java.", "dev.httputil", "springframework", "stackTrace");
            Map<String, Object> members = JsonPath.read(body(), "$");
            members.remove("type", "about:blank"); // Spring 6 states the default
            assertThat(members)
                    .containsEntry("status", status)
                    .containsEntry("instance", response.uri().getRawPath())
                    .containsKey("title");
            return members;
        }

        /** Returns each entry as its values: {@code pointer #/name is required}. */
        public List<String> errors() {
            problem(400);
            List<Map<String, String>> entries = JsonPath.read(body(), "$.errors");
            return entries.stream()
                    .map(entry -> entry.entrySet().stream()
                            .map(member -> member.getKey().equals("detail")
                                    ? member.getValue()
                                    : member.getKey() + " " + member.getValue())
                            .collect(Collectors.joining(" ")))
                    .toList();
        }

        @Override
        public String toString() {
            return status() + " " + response.headers().map() + " " + body();
        }
    }
}
