package dev.httputil.spring.testing;

import dev.httputil.spring.web.errors.Server;
import java.util.List;
import java.util.stream.Collectors;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.context.annotation.ImportCandidates;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ConfigurableApplicationContext;

/** Starts real applications on a random port of loopback: MVC on Tomcat, or WebFlux on Netty. */
public final class Applications {
    private Applications() {}

    @EnableAutoConfiguration
    static class AutoConfigured {}

    /** Leaves out Spring Security, which is on the class path for the tests that ask for it. */
    public static ConfigurableApplicationContext start(
            WebApplicationType stack, List<Class<?>> sources, String... properties) {
        String security = ImportCandidates.load(AutoConfiguration.class, null).getCandidates().stream()
                .filter(name -> name.contains(".security."))
                .collect(Collectors.joining(","));
        return builder(stack, sources)
                .properties("spring.autoconfigure.exclude=" + security)
                .properties(properties)
                .run();
    }

    public static ConfigurableApplicationContext startWithSecurity(
            WebApplicationType stack, List<Class<?>> sources, String... properties) {
        return builder(stack, sources).properties(properties).run();
    }

    public static int port(ApplicationContext application) {
        return application.getEnvironment().getRequiredProperty("local.server.port", Integer.class);
    }

    private static SpringApplicationBuilder builder(WebApplicationType stack, List<Class<?>> sources) {
        return new SpringApplicationBuilder(sources.toArray(Class<?>[]::new))
                .sources(AutoConfigured.class)
                .web(stack)
                .properties("server.port=0", "server.address=127.0.0.1", "server.shutdown=immediate")
                .properties("spring.main.banner-mode=off", "springdoc.api-docs.enabled=false")
                .initializers(Server.netty(stack));
    }
}
