package dev.httputil.spring.autoconfigure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.Module;
import dev.httputil.spring.testing.Applications;
import dev.httputil.spring.web.openapi.OpenApiParameters;
import dev.httputil.spring.web.parameters.reactive.ReactiveArguments;
import dev.httputil.spring.web.parameters.servlet.ServletArguments;
import dev.httputil.spring.web.problems.reactive.ProblemWebExceptionHandler;
import dev.httputil.spring.web.problems.reactive.ReactiveProblemAdvice;
import dev.httputil.spring.web.problems.servlet.ProblemFilter;
import dev.httputil.spring.web.problems.servlet.ServletProblemSetUp;
import dev.httputil.timeout.Timeout;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.springdoc.core.customizers.GlobalOperationCustomizer;
import org.springframework.aot.hint.RuntimeHints;
import org.springframework.aot.hint.predicate.RuntimeHintsPredicates;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.http.client.ClientHttpRequestFactoryBuilder;
import org.springframework.boot.http.client.reactive.ClientHttpConnectorBuilder;
import org.springframework.boot.test.context.FilteredClassLoader;
import org.springframework.boot.test.context.runner.AbstractApplicationContextRunner;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.boot.test.context.runner.ReactiveWebApplicationContextRunner;
import org.springframework.boot.test.context.runner.WebApplicationContextRunner;
import org.springframework.util.ReflectionUtils;
import org.springframework.web.reactive.config.WebFluxConfigurer;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import tools.jackson.databind.JacksonModule;
import tools.jackson.databind.module.SimpleModule;

/** Each auto-configuration's default, its switch, the application's own bean, and a missing class. */
class AutoConfigurationTest {
    private static final AutoConfigurations ALL = AutoConfigurations.of(
            HttpUtilClientAutoConfiguration.class,
            HttpUtilJacksonAutoConfiguration.class,
            HttpUtilOpenApiAutoConfiguration.class,
            HttpUtilTimeoutAutoConfiguration.class,
            HttpUtilWebFluxAutoConfiguration.class,
            HttpUtilWebMvcAutoConfiguration.class);
    private static final ApplicationContextRunner PLAIN = new ApplicationContextRunner().withConfiguration(ALL);
    private static final WebApplicationContextRunner SERVLET = new WebApplicationContextRunner().withConfiguration(ALL);
    private static final ReactiveWebApplicationContextRunner REACTIVE =
            new ReactiveWebApplicationContextRunner().withConfiguration(ALL);

    static Stream<Arguments> parts() {
        return Stream.of(
                Arguments.of(SERVLET, ServletArguments.class, "arguments", WebMvcConfigurer.class),
                Arguments.of(SERVLET, ServletProblemSetUp.class, "errors", WebMvcConfigurer.class),
                Arguments.of(SERVLET, ProblemFilter.class, "errors", WebMvcConfigurer.class),
                Arguments.of(SERVLET, OpenApiParameters.class, "arguments", GlobalOperationCustomizer.class),
                Arguments.of(SERVLET, JsonSchemas.class, "json", GlobalOperationCustomizer.class),
                Arguments.of(REACTIVE, ReactiveArguments.class, "arguments", WebFluxConfigurer.class),
                Arguments.of(REACTIVE, ReactiveProblemAdvice.class, "errors", WebFluxConfigurer.class),
                Arguments.of(REACTIVE, ProblemWebExceptionHandler.class, "errors", WebFluxConfigurer.class),
                Arguments.of(PLAIN, ClientBuilderPostProcessor.class, "client", ClientHttpRequestFactoryBuilder.class),
                Arguments.of(PLAIN, JacksonModule.class, "json", JacksonModule.class),
                Arguments.of(PLAIN, Module.class, "json", com.fasterxml.jackson.databind.module.SimpleModule.class));
    }

    @ParameterizedTest
    @MethodSource("parts")
    void isOnByDefaultAndOffByItsSwitchOrWithoutItsClass(
            AbstractApplicationContextRunner<?, ?, ?> runner, Class<?> bean, String part, Class<?> needed) {
        runner.run(context -> assertThat(context.getBeanNamesForType(bean)).hasSize(1));
        runner.withPropertyValues("http-util." + part + ".enabled=false")
                .run(context -> assertThat(context.getBeanNamesForType(bean)).isEmpty());
        runner.withClassLoader(new FilteredClassLoader(needed))
                .run(context -> assertThat(context.getBeanNamesForType(bean)).isEmpty());
    }

    @Test
    void aSwitchReadsEverySpellingOfABoolean() {
        for (String off : List.of("off", "no", "0", "FALSE")) {
            PLAIN.withPropertyValues("http-util.json.enabled=" + off)
                    .run(context -> assertThat(context).doesNotHaveBean(JacksonModule.class));
        }
        PLAIN.withPropertyValues("http-util.json.enabled=on")
                .run(context -> assertThat(context).hasSingleBean(JacksonModule.class));
        PLAIN.withPropertyValues("http-util.json.enabled=flase")
                .run(context -> assertThat(context).getFailure().hasStackTraceContaining("Write true or false"));
    }

    @Test
    void withoutAWebServerThereIsStillTheTimeout() {
        PLAIN.withPropertyValues("http-util.timeout.total=2s")
                .run(context -> assertThat(context)
                        .doesNotHaveBean(ServletArguments.class)
                        .doesNotHaveBean(ReactiveArguments.class)
                        .getBean(Timeout.class)
                        .isEqualTo(Timeout.normalize(2)));
        PLAIN.run(context -> assertThat(context).getBean(Timeout.class).isEqualTo(Timeout.unset()));
    }

    @Test
    void theApplicationsOwnBeansReplaceOurs() {
        SimpleModule module = new SimpleModule("own");

        SERVLET.withBean(Timeout.class, () -> Timeout.normalize(7))
                .withBean("httpUtilJacksonModule", JacksonModule.class, () -> module)
                .withBean("httpUtilOpenApiParameters", String.class, () -> "own")
                .run(context -> {
                    assertThat(context).getBean(Timeout.class).isEqualTo(Timeout.normalize(7));
                    assertThat(context).getBean(JacksonModule.class).isSameAs(module);
                    assertThat(context).doesNotHaveBean(OpenApiParameters.class);
                });
    }

    @Test
    void aMistakeStopsStartUp() {
        PLAIN.withPropertyValues("http-util.timeout.total=5000", "http-util.client.enabled=false")
                .run(context -> assertThat(context).getFailure().hasStackTraceContaining("5000ms"));
        assertThatThrownBy(() -> Applications.start(
                        WebApplicationType.NONE,
                        List.of(),
                        "spring.main.lazy-initialization=true",
                        "http-util.timeout.totl=1s"))
                .hasStackTraceContaining("no such limit");
        SERVLET.withPropertyValues("http-util.auth.realm=春")
                .run(context -> assertThat(context).getFailure().hasStackTraceContaining("http-util.auth.realm"));
    }

    @Test
    void hintsCoverTheProxiesAndTheSuffixList() {
        RuntimeHints hints = new RuntimeHints();
        new HttpUtilRuntimeHints().registerHints(hints, getClass().getClassLoader());

        assertThat(hints)
                .matches(RuntimeHintsPredicates.proxies().forInterfaces(ClientHttpRequestFactoryBuilder.class))
                .matches(RuntimeHintsPredicates.proxies().forInterfaces(ClientHttpConnectorBuilder.class))
                .matches(RuntimeHintsPredicates.resource().forResource("dev/httputil/cookie/effective_tld_names.dat"));
        assertThat(hints.reflection()
                        .typeHints()
                        .filter(type -> type.fields().findAny().isPresent()))
                .anyMatch(type -> type.getType().getSimpleName().equals("JdkClientHttpRequestFactory"))
                .anyMatch(type -> type.getType().getSimpleName().equals("HttpServiceMethod"))
                .allSatisfy(type -> assertThat(type.fields())
                        .allSatisfy(field -> assertThat(ReflectionUtils.findField(
                                        Class.forName(type.getType().getName()), field.getName()))
                                .isNotNull()));
    }
}
