package dev.httputil.spring.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.httputil.auth.BearerAuth;
import dev.httputil.error.NotFoundException;
import dev.httputil.spring.autoconfigure.HttpUtilWebFluxAutoConfiguration;
import dev.httputil.spring.autoconfigure.HttpUtilWebMvcAutoConfiguration;
import dev.httputil.spring.web.errors.CatchAllContract;
import dev.httputil.spring.web.problems.reactive.WatchedHandlers;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.aop.support.AopUtils;
import org.springframework.aot.hint.RuntimeHints;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.runner.ReactiveWebApplicationContextRunner;
import org.springframework.boot.test.context.runner.WebApplicationContextRunner;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.ApplicationContext;
import org.springframework.test.util.ReflectionTestUtils;
import org.springframework.test.web.reactive.server.WebTestClient;
import org.springframework.test.web.servlet.assertj.MockMvcTester;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.method.annotation.ExceptionHandlerMethodResolver;
import org.springframework.web.reactive.config.EnableWebFlux;
import org.springframework.web.reactive.result.method.annotation.RequestMappingHandlerAdapter;
import org.springframework.web.servlet.HandlerExceptionResolver;
import org.springframework.web.servlet.config.annotation.EnableWebMvc;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurationSupport;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.servlet.mvc.method.annotation.ExceptionHandlerExceptionResolver;

/** What the starter leaves alone in Spring, and the set-ups in which it must work all the same. */
@ExtendWith(OutputCaptureExtension.class)
class SpringsInternalsTest {
    private final WebApplicationContextRunner mvc = new WebApplicationContextRunner()
            .withConfiguration(AutoConfigurations.of(HttpUtilWebMvcAutoConfiguration.class))
            .withUserConfiguration(Api.class, CatchAllContract.Advice.class);

    private final ReactiveWebApplicationContextRunner webFlux = new ReactiveWebApplicationContextRunner()
            .withConfiguration(AutoConfigurations.of(HttpUtilWebFluxAutoConfiguration.class))
            .withUserConfiguration(Flux.class, Api.class);

    @RestController
    static class Api {
        @PostMapping("/notes")
        void write(@RequestBody String text, BearerAuth auth) {}

        @GetMapping("/{how}")
        void fail(@PathVariable String how) {
            throw switch (how) {
                case "ours" -> new NotFoundException("Why");
                case "mapped" -> new ArithmeticException();
                default -> new IllegalStateException("other");
            };
        }
    }

    @EnableWebFlux
    static class Flux {}

    @EnableWebMvc
    static class Mvc implements WebMvcConfigurer {
        @Override
        public void extendHandlerExceptionResolvers(List<HandlerExceptionResolver> resolvers) {
            resolvers.stream()
                    .filter(ExceptionHandlerExceptionResolver.class::isInstance)
                    .forEach(resolver -> ((ExceptionHandlerExceptionResolver) resolver).setWarnLogCategory("resolved"));
        }
    }

    static class WithoutConfigurers extends WebMvcConfigurationSupport {}

    @Test
    void withoutHandlersOfItsOwnWebFluxIsStock() {
        webFlux.run(context -> {
            Object methods = methodResolver(context);
            WebTestClient client =
                    WebTestClient.bindToApplicationContext(context).build();

            client.get().uri("/ours").exchange().expectStatus().isNotFound();
            client.post().uri("/notes").exchange().expectStatus().isUnauthorized();
            assertThat(AopUtils.isAopProxy(methods)).isFalse();
            assertThat(tablesOf(methods)).hasSize(2).containsOnly(ExceptionHandlerMethodResolver.class);
            assertThat(((List<?>) ReflectionTestUtils.getField(methods, "requestMappingResolvers"))
                            .stream()
                                    .filter(resolver ->
                                            resolver.getClass().getName().startsWith("dev.httputil.")))
                    .as("the one that our configurer has added")
                    .hasSize(1);
        });
    }

    @Test
    void withHandlersWebFluxGetsTheProxyClassThatIsPreparedForANativeImage() {
        RuntimeHints hints = new RuntimeHints();
        Class<?> prepared =
                WatchedHandlers.prepareProxyClass(hints.reflection()).orElseThrow();

        webFlux.withUserConfiguration(CatchAllContract.Advice.class)
                .run(context -> assertThat(methodResolver(context)).isExactlyInstanceOf(prepared));
    }

    @Test
    void whatAConfigurerSetsOnMvcsResolverHolds(CapturedOutput log) {
        mvc.withUserConfiguration(Mvc.class).run(context -> {
            assertThat(MockMvcTester.from(context).get().uri("/other")).hasBodyTextEqualTo("catch-all");
            assertThat(log).contains("Resolved [java.lang.IllegalStateException: other]");
        });
    }

    @Test
    void anApplicationThatShutsConfigurersOutStillGetsProblems() {
        mvc.withUserConfiguration(WithoutConfigurers.class).run(context -> {
            assertThat(MockMvcTester.from(context).get().uri("/ours")).hasStatus(404);
            assertThat(MockMvcTester.from(context).get().uri("/mapped")).hasStatus(409);
        });
    }

    @Test
    void aCatchAllLosesInAResolverThatIsABeanOfItsOwn() {
        mvc.withUserConfiguration(Mvc.class)
                .withBean(ExceptionHandlerExceptionResolver.class, () -> {
                    ExceptionHandlerExceptionResolver own = new ExceptionHandlerExceptionResolver();
                    own.setOrder(-1);
                    return own;
                })
                .run(context -> {
                    assertThat(MockMvcTester.from(context).get().uri("/ours")).hasStatus(404);
                    assertThat(MockMvcTester.from(context).get().uri("/other")).hasBodyTextEqualTo("catch-all");
                });
    }

    private static Object methodResolver(ApplicationContext context) {
        return ReflectionTestUtils.getField(context.getBean(RequestMappingHandlerAdapter.class), "methodResolver");
    }

    private static List<Class<?>> tablesOf(Object owner) {
        return Stream.of("exceptionHandlerCache", "exceptionHandlerAdviceCache")
                .flatMap(table -> ((Map<?, ?>) ReflectionTestUtils.getField(owner, table)).values().stream())
                .<Class<?>>map(Object::getClass)
                .toList();
    }
}
